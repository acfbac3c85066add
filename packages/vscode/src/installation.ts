// The project's own lombok-ts. The extension has no compiler in it, so it cannot disagree with the build.
import { realpathSync, statSync } from "node:fs";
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
