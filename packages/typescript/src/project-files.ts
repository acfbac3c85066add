// Reads a project's files the way TypeScript does.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { VirtualFiles } from "@lombok-ts/checker";
import { Verifier } from "@lombok-ts/checker";
import { foldersFrom } from "@lombok-ts/config";
import { features } from "@lombok-ts/preset";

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

/** For a command, whose files are those on disk. */
export function verifierOnDisk(files: VirtualFiles): Verifier {
  return new Verifier(features, { marked: (path) => files.latest(path)?.model, text: readSource });
}

export function nearestConfig(folder: string): string | undefined {
  return foldersFrom(folder)
    .map((each) => join(each, "tsconfig.json"))
    .find(existsSync);
}
