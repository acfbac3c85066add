import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

export const read = (directory, name) => readFileSync(join(directory, name), "utf8");

export function save(directory, name, content) {
  mkdirSync(dirname(join(directory, name)), { recursive: true });
  writeFileSync(join(directory, name), content);
}

export function edit(directory, name, from, to) {
  const text = read(directory, name);
  expect(text).toContain(from);
  save(directory, name, text.replace(from, to));
}

/** The files under a folder, by their paths. Latin-1 shows each byte as one character. */
export function filesIn(directory, encoding = "utf8") {
  const paths = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(directory, path), readFileSync(path, encoding)]));
}
