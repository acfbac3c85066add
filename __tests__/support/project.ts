import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./repository";

const made = [];
afterAll(() => made.splice(0).forEach((directory) => rmSync(directory, { recursive: true, force: true })));

/**
 * Writes files into a new folder, which is removed when the test file ends. By default it is inside the repository,
 * where `lombok-ts` and the development dependencies resolve.
 */
export function writeProject(files, parent = join(root, ".scratch")) {
  mkdirSync(parent, { recursive: true });
  const directory = mkdtempSync(join(parent, "project-"));
  made.push(directory);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return directory;
}
