// Plugins that write declarations read the sources through TypeScript, and so never see what this one makes of them.
import type { Transformed } from "@lombok-ts/transform";

export type Bundle = Record<string, { readonly code?: string; readonly source?: string | Uint8Array }>;

export const USE_EXEC = 'Put "lombok-ts exec" before the command of the build.';

/** Those that write their files past the bundle. */
export const WRITES_DECLARATIONS = /^(vite:dts|unplugin-dts)$/;

const WORD = /[\p{ID_Continue}$]+/gu;

export class DeclarationCheck {
  /** For each file, its classes and the names that only its generated code has. */
  readonly #files = new Map<string, { readonly classes: string[]; readonly names: string[] }>();

  note(filename: string, source: string, { text, segments }: Transformed): void {
    const classes = [...source.matchAll(/\bclass\s+([\p{ID_Continue}$]+)/gu)].map(([, name = ""]) => name);
    const names = segments.flatMap(({ kind, start, end }) => (kind === "name" ? text.slice(start, end) : []));
    const written = new Set(source.match(WORD));
    this.#files.set(filename, { classes, names: names.filter((name) => !name.startsWith("#") && !written.has(name)) });
  }

  /** A file that has a class in the declarations, though none of its generated names is. */
  lacking(bundle: Bundle): string | undefined {
    const text = Object.entries(bundle)
      .flatMap(([name, { code, source }]) =>
        /\.d\.[cm]?ts$/.test(name) ? (code ?? Buffer.from(source ?? "").toString()) : [],
      )
      .join("\n");
    const words = new Set(text.match(WORD));
    const isLacking = ({ classes, names }: { classes: string[]; names: string[] }): boolean =>
      classes.some((name) => text.includes(`class ${name}`) && words.has(name)) &&
      names.length > 0 &&
      !names.some((name) => words.has(name));
    return [...this.#files].find(([, file]) => isLacking(file))?.[0];
  }
}
