// The project's own lombok-ts. The extension has no compiler in it, so it cannot disagree with the build.
import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";

export interface Installation {
  readonly folder: string;
  /** Changes when the package is installed again. */
  readonly stamp: string;
}

/** The one that a file in `folder` imports. Node's own search remembers too much to notice a new one. */
export function findInstallation(folder: string): Installation | undefined {
  const candidate = join(folder, "node_modules/lombok-ts");
  const stats = statSync(join(candidate, "dist/compiler.js"), { throwIfNoEntry: false });
  if (!stats) return dirname(folder) === folder ? undefined : findInstallation(dirname(folder));
  const real = realpathSync(candidate);
  return { folder: real, stamp: `${real} ${stats.ctimeMs}` };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !name.startsWith("."));
  } catch {
    return [];
  }
}

/** The packages of the workspace that a folder can import. */
function linkedPackages(folder: string): string[] {
  const modules = join(folder, "node_modules");
  const names = namesIn(modules).flatMap((name) =>
    name.startsWith("@") ? namesIn(join(modules, name)).map((inner) => join(name, inner)) : name,
  );
  const linked = names
    .map((name) => join(modules, name))
    .filter((path) => existsSync(path) && lstatSync(path).isSymbolicLink())
    .map((path) => realpathSync(path))
    .filter((path) => !path.includes(`${sep}node_modules${sep}`));
  return existsSync(join(folder, "package.json")) || dirname(folder) === folder
    ? linked
    : [...linked, ...linkedPackages(dirname(folder))];
}

/** The same, or that of a package it depends on. Under pnpm, one that only uses marked classes has none of its own. */
export function installationNear(folder: string): Installation | undefined {
  const packages = new Set([folder]);
  for (const each of packages) {
    const found = findInstallation(each);
    if (found) return found;
    for (const other of linkedPackages(each)) packages.add(other);
  }
  return undefined;
}

const loaded = new Map<string, string>();

/** Loads a file of the package, anew if the package has changed. */
export function load({ folder, stamp }: Installation, name: string): unknown {
  const require = createRequire(join(folder, "package.json"));
  if (loaded.get(folder) !== stamp) {
    for (const path of Object.keys(require.cache)) if (path.startsWith(folder + sep)) delete require.cache[path];
    loaded.set(folder, stamp);
  }
  return require(`./dist/${name}`);
}
