import { existsSync, lstatSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { isTypeScriptFile } from "@lombok-ts/syntax";
import type { HelperKind } from "./helpers";
import { exportsOfHelperFile, helperFileText } from "./helpers";
import type { ImportEnding } from "./import-style";

const STEM = "lombok-helpers";

/** A helper file at the top of the result. */
class HelperFile {
  /** What the result takes from it. */
  readonly used = new Set<string>();
  /** Whether anything imports it, be it only for its side effects. */
  isImported = false;

  /** @param inherited What it exported after an earlier run, which files of that run may still import. */
  constructor(
    private readonly stem: string,
    private readonly kind: HelperKind,
    private readonly inherited: readonly string[],
  ) {}

  get name(): string {
    return this.stem + this.kind;
  }

  get text(): string {
    return helperFileText(new Set([...this.inherited, ...this.used]), this.kind);
  }

  /** How the file that has the path `importer` in the result imports it. */
  specifierIn(importer: string, ending: ImportEnding): string {
    const path = relative(dirname(importer), this.stem).replaceAll(sep, "/");
    const extension = this.kind !== ".ts" ? this.kind : ending === "" && importer.endsWith(".mts") ? ".js" : ending;
    return (path.startsWith("../") ? path : `./${path}`) + extension;
  }
}

/** The helper files of a run: one for TypeScript, and one for each kind of plain JavaScript module that needs any. */
export class HelperFiles {
  readonly #files = new Map<HelperKind, HelperFile>();
  readonly #taken: string[];

  /** @param names The paths of the other files in the result. */
  constructor(
    names: readonly string[],
    private readonly outDir?: string,
  ) {
    this.#taken = names.map((name) => name.split(sep)[0] as string);
  }

  get imported(): HelperFile[] {
    return [...this.#files.values()].filter(({ isImported }) => isImported);
  }

  for(filename: string, text: string): HelperFile {
    const kind = kindFor(filename, text);
    let file = this.#files.get(kind);
    for (let number = 1; !file; number++) {
      const stem = STEM + (kind === ".ts" ? "" : `-${kind.slice(1)}`) + (number > 1 ? `-${number}` : "");
      file = this.#claim(stem, kind);
    }
    this.#files.set(kind, file);
    return file;
  }

  /** Nothing if the user has a file of that name, or one that an import of that name could mean. */
  #claim(stem: string, kind: HelperKind): HelperFile | undefined {
    const isLike = (name: string): boolean => `${name.toLowerCase()}.`.startsWith(`${stem}.`);
    if (this.#taken.some(isLike)) return undefined;
    const { outDir } = this;
    const isFolder = outDir !== undefined && existsSync(join(outDir, sep));
    if (!isFolder || !readdirSync(outDir).some(isLike)) return new HelperFile(stem, kind, []);
    const path = join(outDir, stem + kind);
    const inherited =
      lstatSync(path, { throwIfNoEntry: false })?.isFile() && exportsOfHelperFile(readFileSync(path, "utf8"));
    return inherited ? new HelperFile(stem, kind, inherited) : undefined;
  }
}

function kindFor(filename: string, text: string): HelperKind {
  if (isTypeScriptFile(filename)) return ".ts";
  if (filename.endsWith(".mjs")) return ".mjs";
  if (filename.endsWith(".cjs")) return ".cjs";
  return /^[ \t]*(import[\s{*"']|export[\s{*])/m.test(text) ? ".js" : ".cjs";
}
