// No one spelling of a relative import suits every tool: Node and `nodenext` need an extension, and webpack and Jest
// by default find no .ts file under a .js name. So the helper file is imported the way the project imports its own.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";

/** How a TypeScript file is named in an import: with its own extension, with that of its output, or with none. */
export type ImportEnding = ".ts" | ".js" | "";

/** How a file imports TypeScript files, if it imports any. */
export function importEndingOf(text: string, filename: string): ImportEnding | undefined {
  for (const [, specifier = ""] of text.matchAll(/\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g)) {
    const path = resolve(dirname(filename), specifier);
    if (/\.[cm]?tsx?$/.test(path)) return ".ts";
    if (/\.[cm]?jsx?$/.test(path) && !existsSync(path)) return ".js";
    if ([".ts", ".tsx", "/index.ts", "/index.tsx"].some((end) => existsSync(path + end))) return "";
  }
  return undefined;
}

/** The ending that most files use. Where none tells, the one that `tsc` accepts under every setting. */
export function usualEnding(endings: readonly (ImportEnding | undefined)[]): ImportEnding {
  const count = (ending: ImportEnding): number => endings.filter((each) => each === ending).length;
  return ([".js", "", ".ts"] as const).reduce((best, ending) => (count(ending) > count(best) ? ending : best));
}
