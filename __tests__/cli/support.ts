import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { run } from "../support/installed";
import { root } from "../support/repository";

export const command = join(root, "dist/cli.js");

export const lombok = (directory, ...args) => run(directory, process.execPath, [command, ...args]);

/** The files under a folder, by their paths. Latin-1 shows each byte as one character. */
export function filesIn(directory, encoding = "utf8") {
  const paths = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(directory, path), readFileSync(path, encoding)]));
}
