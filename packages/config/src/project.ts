import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { performance } from "node:perf_hooks";
import { CONFIG_NAME, readConfigChain } from "./files";
import { filesUnder } from "./folders";

const MIN_RESCAN_MS = 1000;
/** However large the tree, searching it again takes no more than this share of the time. */
const MAX_RESCAN_SHARE = 0.02;
const scans = new Map<string, { expires: number; directories: string[] }>();

/** Changes with any configuration above or below the roots. For a cache whose key cannot depend on the source file. */
export function projectFingerprint(roots: readonly string[]): string {
  const hash = createHash("sha256");
  for (const directory of new Set(roots.flatMap((root) => [root, ...directoriesUnder(root)]))) {
    const { statements, diagnostics } = readConfigChain(directory);
    for (const { directory: base, operator, key, value } of statements) {
      hash.update(JSON.stringify([directory, base, operator, key, value]));
    }
    for (const { message } of diagnostics) hash.update(message);
  }
  return hash.digest("hex");
}

function directoriesUnder(root: string): string[] {
  const start = performance.now();
  const known = scans.get(root);
  if (known && start < known.expires) return known.directories;
  const directories = filesUnder(root, (name) => name === CONFIG_NAME).map(dirname);
  const end = performance.now();
  scans.set(root, { expires: end + Math.max(MIN_RESCAN_MS, (end - start) / MAX_RESCAN_SHARE), directories });
  return directories;
}
