import type { Stats } from "node:fs";
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { Failure } from "./failure";

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** Where a path leads once links are followed, whether or not its last parts exist yet. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** A path as a message gives it: from the working directory, if it lies there. */
export function shown(path: string): string {
  return isAbsolute(path) && isWithin(path, process.cwd()) ? relative(process.cwd(), path) || "." : path;
}

/** What is at a path that the user named. */
export function statArgument(path: string): Stats {
  if (!existsSync(path)) throw new Failure(`There is no file or folder ${shown(path)}. Check the path.`);
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) throw new Failure(`${shown(path)} is neither a file nor a folder.`);
  return stats;
}
