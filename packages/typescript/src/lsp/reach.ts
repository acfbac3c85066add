// Which files the types in one file can come from. It errs towards more, and gives up where it cannot follow an import.
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { ModuleResolver } from "@lombok-ts/checker";

const SPECIFIER =
  /(?:\b(?:from|import|require|module)(?:\s*\()?|<reference\s+path\s*=)(?:\s|\/\*[^]*?\*\/|\/\/.*\n)*["'`]([^"'`\n]+)["'`]/g;
const MODULE = /^\s*(import\s*[^\s(]|export\b)/m;
const AUGMENTATION = /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b/;
const SCRIPT = /(\.d)?\.[cm]?[jt]sx?$/;
const ASSET = /\.(css|s[ac]ss|less|json|svg|png|jpe?g|gif|webp|html|md|txt)$|\?/;

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

export class Reach {
  readonly #resolver = new ModuleResolver();
  readonly #byStem = new Map<string, string[]>();

  /** @param texts The files of the programs, but for the declarations of libraries. */
  constructor(private readonly texts: ReadonlyMap<string, string>) {
    for (const path of texts.keys()) {
      const stem = path.replace(SCRIPT, "");
      this.#byStem.set(stem, [...(this.#byStem.get(stem) ?? []), path]);
    }
  }

  /** Nothing if it could be any. */
  from(start: string): ReadonlySet<string> | undefined {
    if (!this.texts.has(start)) return undefined;
    // What these declare, every file sees without an import.
    const ambient = [...this.texts].filter(([, text]) => !MODULE.test(text) || AUGMENTATION.test(text));
    const reached = new Set([start, ...ambient.map(([path]) => path)]);
    const followed = new Set<string>();
    for (const path of reached) {
      for (const [, specifier = ""] of this.texts.get(path)?.matchAll(SPECIFIER) ?? []) {
        if (followed.size === followed.add(`${specifier} ${dirname(path)}`).size) continue;
        const targets = this.#targetsOf(path, specifier);
        if (!targets) return undefined;
        for (const target of targets) reached.add(target);
      }
    }
    return reached;
  }

  #targetsOf(importer: string, specifier: string): readonly string[] | undefined {
    if (specifier.startsWith(".")) {
      const stem = join(dirname(importer), specifier).replace(SCRIPT, "");
      const found = [stem, join(stem, "index")].flatMap((each) => this.#byStem.get(each) ?? []);
      if (found.length > 0) return found;
    }
    if (isBuiltin(specifier) || ASSET.test(specifier) || /^lombok-ts(\/|$)/.test(specifier)) return [];
    const path = this.#resolver.resolve(importer, specifier);
    if (path === undefined) return this.#resolver.resolve(importer, `@types/${specifier}`) ? [] : undefined;
    // Anything else may be the output of a referenced project, for which TypeScript reads the sources.
    return this.texts.has(path) ? [path] : isInstalled(path) ? [] : undefined;
  }
}
