import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { resolveFrom } from "@lombok-ts/checker";

/** A mistake in how a command is set up or called. Printed without a stack. */
export class UsageError extends Error {}

/** The project's own TypeScript. */
export interface Installation {
  readonly directory: string;
  readonly version: string;
  /** Version 7 and later: a native program, with an API and a language server of its own. */
  readonly isNative: boolean;
  /** The script behind its `tsc` command. */
  readonly command: string;
  /** Loads one of its entries, such as `sync`. */
  load(entry: string): unknown;
}

export function findTypeScript(from: string): Installation {
  const manifest = [join(from, "package.json"), __filename]
    .map((path) => resolveFrom(path, "typescript/package.json"))
    .find(Boolean);
  if (manifest === undefined) {
    throw new UsageError(`TypeScript is not installed in ${from}. Run "npm install --save-dev typescript".`);
  }
  const own = createRequire(manifest);
  const { name, version } = own(manifest) as { name: string; version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 9) || (major === 7 && minor < 1)) {
    throw new UsageError(`This project has TypeScript ${version}. Install 5.9, 6, or 7.1 or later.`);
  }
  const directory = dirname(manifest);
  const command = join(directory, "bin/tsc");
  return { directory, version, isNative: major >= 7, command, load: (entry): unknown => own(`${name}/${entry}`) };
}
