import type { Dirent } from "node:fs";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";

/** A folder and each one above it, nearest first. */
export function foldersFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))];
}

/** The project's own files whose names `accepts`: none in `node_modules`, or in a folder that starts with a dot. */
export function filesUnder(folder: string, accepts: (name: string) => boolean): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const { name } = entry;
    if (!entry.isDirectory()) return accepts(name) ? join(folder, name) : [];
    return name === "node_modules" || name.startsWith(".") ? [] : filesUnder(join(folder, name), accepts);
  });
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // What cannot be listed holds no source file that could be compiled either.
    return [];
  }
}
