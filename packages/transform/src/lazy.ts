// The entry for adapters that see every file of a project, most of which have no markers.
import type * as Transform from "./index";

export * from "./files";

/** Loads the compiler. */
export function compiler(): typeof Transform {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("@lombok-ts/transform") as typeof Transform;
}
