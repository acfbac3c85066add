// Takes a checkout from any state, a fresh clone included, to a current build. Uses nothing that needs installing.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const read = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

function isInstalled([path, { version, link, optional, devOptional }]) {
  if (!path.includes("node_modules/") || optional || devOptional) return true;
  const manifest = join(path, "package.json");
  return existsSync(join(root, manifest)) && (link || read(manifest).version === version);
}

if (!Object.entries(read("package-lock.json").packages).every(isInstalled)) {
  console.error("Installing the dependencies...");
  // Through a shell, because npm is a script on Windows. Its output stays out of that of `npm pack`.
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run", {
    cwd: root,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.mjs");
