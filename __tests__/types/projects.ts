import { join } from "node:path";
import { filesIn } from "../support/files";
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

/** The files of a folder of the repository, named as if the folder were `src`. */
export function sourcesIn(folder) {
  return Object.fromEntries(Object.entries(filesIn(join(root, folder))).map(([path, text]) => [`src/${path}`, text]));
}
