// The options that a project gives the preset or the Vite plugin, for the tools that are not part of the build.
//
// The files are read, never run: running them in an editor would be slow, and could not be done synchronously.
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "@lombok-ts/syntax";
import { foldersFrom } from "./folders";
import type { InlineOptions } from "./options";
import { optionStatements } from "./options";
import { readBuildFile } from "./written-options";

const BUILD_FILE =
  /^(\.babelrc|package|(babel|vite|vitest|webpack|rollup|jest|tsup|tsdown)\.config)(\.json|\.[cm]?[jt]s)?$/;

export interface BuildOptions {
  readonly options: readonly InlineOptions[];
  readonly diagnostics: readonly Diagnostic[];
  readonly paths: readonly string[];
}

const cached = new Map<string, { stamp: string; value: unknown }>();

/** Computes something from a file or folder again only when that has changed. */
function untilChanged<Value>(path: string, compute: () => Value, missing: Value): Value {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path);
    const stamp = `${mtimeMs} ${ctimeMs} ${size}`;
    if (cached.get(path)?.stamp !== stamp) cached.set(path, { stamp, value: compute() });
    return cached.get(path)?.value as Value;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return missing;
  }
}

/** From the nearest folder, at or above `directory`, whose build files use lombok-ts. */
export function findBuildOptions(directory: string): BuildOptions {
  const paths: string[] = [];
  for (const folder of foldersFrom(directory)) {
    const names = untilChanged(folder, () => readdirSync(folder).filter((name) => BUILD_FILE.test(name)), []);
    const candidates = names.map((name) => join(folder, name));
    paths.push(...candidates);
    const files = candidates.flatMap(
      (path) => untilChanged(path, () => readBuildFile(path, readFileSync(path, "utf8")), undefined) ?? [],
    );
    const [first] = files;
    if (first) {
      const diagnostics = [
        ...files.flatMap((file) => file.diagnostics),
        ...disagreements(files.map((file) => file.options)),
      ];
      return { options: first.options, diagnostics, paths };
    }
  }
  return { options: [], diagnostics: [], paths };
}

/** Every key that two build files, or two places in one, set differently. */
function disagreements(files: readonly (readonly InlineOptions[])[]): Diagnostic[] {
  const valuesOf = (use: InlineOptions, key: string): string =>
    optionStatements(use)
      .flatMap((statement) => (statement.key.toLowerCase() === key.toLowerCase() ? statement.value : []))
      .join("\n");
  const statements = files.flat().flatMap(optionStatements);
  const byKey = new Map(statements.map((statement) => [statement.key.toLowerCase(), statement]));
  return [...byKey.values()].flatMap(({ key, filename }): Diagnostic[] => {
    const values = files.flatMap((uses) => {
      const set = uses.map((use) => valuesOf(use, key)).filter((value) => value !== "");
      return set.length > 0 ? set : [""];
    });
    if (new Set(values).size === 1) return [];
    const message = `The build files in this folder do not agree on ${key}, so other tools cannot tell which value holds. Move it to lombok.config.`;
    return [{ severity: "error", message, filename, text: "", start: 0, end: 0 }];
  });
}
