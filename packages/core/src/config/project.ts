import { createHash } from "node:crypto";
import type { Dirent } from "node:fs";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_NAME, readConfigChain } from "./files";

/** All the configuration of a project, for caches that are set up before the files to compile are known. */
export interface ProjectConfig {
  readonly paths: readonly string[];
  readonly fingerprint: string;
}

const RESCAN_AFTER_MS = 2000;
const scans = new Map<string, { at: number; directories: string[] }>();

export function projectConfig(root: string): ProjectConfig {
  let scan = scans.get(root);
  if (!scan || Date.now() - scan.at > RESCAN_AFTER_MS) {
    const directories = configuredDirectories(root);
    scans.set(root, (scan = { at: Date.now(), directories }));
  }
  const chains = [root, ...scan.directories].map(readConfigChain);
  const hash = createHash("sha256");
  for (const { directory, operator, key, value } of chains.flatMap(({ statements }) => statements)) {
    hash.update(JSON.stringify([directory, operator, key, value]));
  }
  for (const { message } of chains.flatMap(({ diagnostics }) => diagnostics)) hash.update(message);
  return { paths: [...new Set(chains.flatMap(({ paths }) => paths))], fingerprint: hash.digest("hex") };
}

function configuredDirectories(directory: string): string[] {
  return entriesOf(directory).flatMap((entry) => {
    if (entry.name === CONFIG_NAME) return [directory];
    const enter = entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith(".");
    return enter ? configuredDirectories(join(directory, entry.name)) : [];
  });
}

function entriesOf(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    // What cannot be listed holds no source file that could be compiled either.
    return [];
  }
}
