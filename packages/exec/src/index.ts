// What `lombok-ts exec` and the processes under it know of each other.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Names a folder with a file for each source that has errors now. A tool may overlook them, and the command must not. */
export const ERRORS_FOLDER = "LOMBOK_TS_EXEC";

export function isUnderExec(): boolean {
  return process.env[ERRORS_FOLDER] !== undefined;
}

export interface Errors {
  readonly text: string;
  /** Whether the tool has been given them, and so has printed them if it fails. */
  readonly isHandedOver: boolean;
}

/** @param errors Nothing once the file is right. */
export function noteErrors(filename: string, errors: Errors | undefined): void {
  const folder = process.env[ERRORS_FOLDER];
  if (folder === undefined) return;
  const path = join(folder, createHash("sha1").update(filename).digest("hex"));
  try {
    if (errors === undefined) rmSync(path, { force: true });
    else writeFileSync(path, JSON.stringify(errors));
  } catch (error) {
    // A process may outlive the command, which takes the folder with it.
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
}

export function notedErrors(folder: string): Errors[] {
  return readdirSync(folder).map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")) as Errors);
}
