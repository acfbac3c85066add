// For the caches of other tools.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/** Tells one content of a file from another, and from its absence. */
export function contentStamp(path: string): string {
  try {
    return createHash("sha1").update(readFileSync(path)).digest("base64url");
  } catch {
    return "";
  }
}

/** Changes with the code that generates. Core, all features and this module are built into one file. */
export function generatorStamp(): string {
  return contentStamp(__filename);
}
