import { randomUUID } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersFrom } from "@lombok-ts/config";
import { Failure } from "../failure";
import { realPath, shown } from "../paths";

export interface OutputFile {
  /** Absolute. */
  readonly path: string;
  /** Called when the file is written, so that copies are never all in memory. */
  content(): Buffer | string;
  readonly mode?: number;
}

/** Refuses a destination that is an input or lies in one, also by way of a link. */
export function checkOutsideInputs(path: string, inputs: ReadonlySet<string>): void {
  const input = foldersFrom(realPath(path)).find((each) => inputs.has(each));
  if (input === undefined) return;
  throw new Failure(
    `Writing ${shown(path)} would change the input ${shown(input)}. Choose an --out-dir outside the inputs.`,
  );
}

/**
 * Writes all the files or none. Each is first written under another name and then moved into place, which also leaves
 * alone whatever a link at the destination shares its content with.
 */
export function writeAll(files: readonly OutputFile[]): void {
  for (const { path } of files) checkFree(path);
  const made: string[] = [];
  try {
    const moves = files.map((file) => {
      const folder = mkdirSync(dirname(file.path), { recursive: true });
      if (folder !== undefined) made.push(folder);
      const draft = join(dirname(file.path), `.${randomUUID()}.tmp`);
      made.push(draft);
      writeFileSync(draft, file.content());
      if (file.mode !== undefined) chmodSync(draft, file.mode);
      return [draft, file.path] as const;
    });
    for (const [draft, path] of moves) renameSync(draft, path);
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

function checkFree(path: string): void {
  const nearest = foldersFrom(path).find(existsSync);
  const needsFolder = nearest !== path;
  if (nearest === undefined || statSync(nearest).isDirectory() === needsFolder) return;
  const [is, needed] = needsFolder ? ["file", "folder"] : ["folder", "file"];
  throw new Failure(
    `${shown(nearest)} is a ${is}, and the result has a ${needed} there. Remove it, or choose another --out-dir.`,
  );
}
