// Reads a project's files the way TypeScript does.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersFrom } from "@lombok-ts/core";

/** A file's text as TypeScript reads it: in the encoding that a byte order mark tells, and without the mark. */
export function readSource(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return undefined;
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.subarray(0, bytes.length & ~1).swap16();
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  return bytes.toString(isWide ? "utf16le" : "utf8").replace(/^\uFEFF/, "");
}

export function nearestConfig(folder: string): string | undefined {
  return foldersFrom(folder)
    .map((each) => join(each, "tsconfig.json"))
    .find(existsSync);
}
