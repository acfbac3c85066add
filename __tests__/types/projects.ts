import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { installedProject, run } from "../support/installed";
import { root } from "../support/repository";

/** Each version of TypeScript, and the package of the repository that is it. */
export const COMPILERS = [
  ["5.9", "typescript5"],
  ["6", "typescript"],
  ["7", "typescript7"],
];

export function tsconfig(compilerOptions = {}, rest = { include: ["src"] }) {
  const base = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [], skipLibCheck: true };
  return JSON.stringify({ compilerOptions: { ...base, ...compilerOptions }, ...rest });
}

/** A project outside the checkout, with lombok-ts installed from its tarball. */
export function projectWith(typescript, files, packages = []) {
  const defaults = { "package.json": '{ "type": "module" }', "tsconfig.json": tsconfig() };
  return installedProject({ ...defaults, ...files }, [{ typescript }, ...packages]);
}

export const lombokTsc = (directory, ...args) => run(directory, "lombok-tsc", args);
export const read = (directory, name) => readFileSync(join(directory, name), "utf8");
export const write = (directory, name, text) => writeFileSync(join(directory, name), text);

/** The files of a folder of the repository, named as if the folder were `src`. */
export function sourcesIn(folder) {
  const entries = readdirSync(join(root, folder), { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => entry.isFile() && !relative(root, entry.parentPath).includes("node_modules"))
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [`src/${relative(join(root, folder), path)}`, readFileSync(path, "utf8")]),
  );
}

/** Asks until the answer is the wanted one, for what happens in another process in its own time. */
export async function eventually(check) {
  for (const deadline = Date.now() + 60_000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
