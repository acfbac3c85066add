import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { foldersFrom } from "@lombok-ts/config";
import { Failure } from "../failure";
import { isWithin, realPath, shown, statArgument } from "../paths";

const LEFT_OUT = new Set(["node_modules", ".git"]);

export interface InputFile {
  /** Absolute. */
  readonly path: string;
  /** Its path in the result. */
  readonly name: string;
}

export interface Inputs {
  readonly files: readonly InputFile[];
  /** The real path of every file and folder that is read. Nothing may be written at or under one. */
  readonly places: ReadonlySet<string>;
}

/** Lists the files. They are named from the nearest folder that holds all arguments, so relative imports stay right. */
export function findInputs(args: readonly string[], warn: (warning: string) => void): Inputs {
  const roots = args.map((argument) => resolve(argument));
  const base = commonFolder(roots.map((root) => (statArgument(root).isDirectory() ? root : dirname(root))));
  const paths = new Set<string>();
  const places = new Set<string>();
  const visit = (path: string, outer: readonly string[]): void => {
    const skip = (cause: string): void => warn(`${shown(path)}: warning: Left out, because ${cause}.`);
    if (!existsSync(path)) return skip("it is a link to nothing");
    const real = realPath(path);
    if (outer.some((folder) => isWithin(folder, real))) return skip("it is a link to a folder that holds it");
    places.add(real);
    const stats = statSync(path);
    if (stats.isFile()) return void paths.add(path);
    if (!stats.isDirectory()) return skip("it is neither a file nor a folder");
    for (const name of readdirSync(path).sort()) if (!LEFT_OUT.has(name)) visit(join(path, name), [...outer, real]);
  };
  for (const root of roots) visit(root, []);
  if (paths.size === 0) throw new Failure(`There are no files in ${roots.map(shown).join(", ")}. Check the path.`);
  return { files: [...paths].map((path) => ({ path, name: relative(base, path) })), places };
}

function commonFolder(folders: readonly string[]): string {
  const base = foldersFrom(folders[0] as string).find((each) => folders.every((folder) => isWithin(folder, each)));
  if (base === undefined) throw new Failure("The inputs are on different drives. Delombok each drive's alone.");
  return base;
}
