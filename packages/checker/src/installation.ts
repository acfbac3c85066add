import { createRequire } from "node:module";

/** Where a module is, as seen from a file; nothing if it is not installed there. */
export function resolveFrom(path: string, specifier: string): string | undefined {
  try {
    return createRequire(path).resolve(specifier);
  } catch {
    return undefined;
  }
}
