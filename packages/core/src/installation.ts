import { createRequire } from "node:module";
import { contentStamp } from "./virtual/virtual-files";

/** Changes with the code that generates, for the caches of other tools. Core and all features are built into one file. */
export function generatorStamp(): string {
  return contentStamp(__filename);
}

/** Where a module is, as seen from a file; nothing if it is not installed there. */
export function resolveFrom(path: string, specifier: string): string | undefined {
  try {
    return createRequire(path).resolve(specifier);
  } catch {
    return undefined;
  }
}
