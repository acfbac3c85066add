// Installs the root, or a folder of dependencies/, from its lockfile. Uses nothing that needs installing.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";

export const root = join(import.meta.dirname, "..");

const read = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

function isCurrent(folder) {
  return Object.entries(read(folder, "package-lock.json").packages).every(([path, entry]) => {
    if (!path.includes("node_modules/") || entry.optional || entry.devOptional) return true;
    const manifest = join(folder, path, "package.json");
    return existsSync(manifest) && (entry.link || read(manifest).version === entry.version);
  });
}

/** Does nothing where the installed versions are those of the lockfile. */
export function install(folder) {
  if (isCurrent(folder)) return;
  console.error(`Installing ${relative(root, folder) || "the dependencies"}...`);
  // Through a shell, because npm is a script on Windows. Its output stays out of that of `npm pack`.
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run", {
    cwd: folder,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs a folder of dependencies/, and returns its node_modules. Programs under `usedIn` can then import from it. */
export function installDependencies(name, { usedIn } = {}) {
  const modules = join(root, "dependencies", name, "node_modules");
  install(dirname(modules));
  if (usedIn) {
    const link = join(root, usedIn, "node_modules");
    if (existsSync(link) && realpathSync(link) === realpathSync(modules)) return modules;
    mkdirSync(dirname(link), { recursive: true });
    rmSync(link, { recursive: true, force: true });
    symlinkSync(modules, link, "junction");
  }
  return modules;
}
