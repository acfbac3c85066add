// Before the dev server starts, Vite scans the source for packages to pre-bundle, and runs no Vite plugin for that.
// An import that only generated code has would be found late, which reloads the page.
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { SOURCE_ID, sourceFileOf } from "./files";

/** The expanded text of a file; nothing if it has no markers, or an error that the real transform will report. */
export type Expand = (text: string, filename: string) => string | undefined;

interface EsbuildBuild {
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (module: { path: string }) => Promise<{ contents: string; loader: string } | undefined>,
  ): void;
}

const NAME = "lombok-ts:scan";

/** For Vite 8. */
export function rolldownScanOptions(expand: Expand): object {
  const handler = (text: string, id: string): string | undefined => {
    const filename = sourceFileOf(id);
    return filename && expand(text, filename);
  };
  return { rolldownOptions: { plugins: [{ name: NAME, transform: { filter: { id: SOURCE_ID }, handler } }] } };
}

/** For Vite 7. */
export function esbuildScanOptions(expand: Expand): object {
  const setup = (build: EsbuildBuild): void =>
    build.onLoad({ filter: SOURCE_ID, namespace: "file" }, async ({ path }) => {
      if (!sourceFileOf(path)) return undefined;
      const text = await readFile(path, "utf8");
      // Only one plugin can load a file, and only Vite's own follows a glob.
      const contents = text.includes("import.meta.glob") ? undefined : expand(text, path);
      return contents === undefined ? undefined : { contents, loader: extname(path).replace(/^\.[cm]?/, "") };
    });
  return { esbuildOptions: { plugins: [{ name: NAME, setup }] } };
}
