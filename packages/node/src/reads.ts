// Loaders read a module's file themselves, and nothing comes between that read and their compiler. So the one read that
// loads a module gets the compiled text. Any other read of the file, as by a formatter, gets the user's.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";
import { runnable } from "./source";

const SHARED = Symbol.for("lombok-ts.awaitedReads");

/** The thread of the asynchronous hooks has this code twice: in the preloaded file, and in that of the hooks. */
function install(): Set<string> {
  const awaited = new Set<string>();
  const substituted = <Content>(path: unknown, content: Content): Content | string => {
    if (awaited.size === 0 || typeof content !== "string") return content;
    const filename = path instanceof URL ? fileURLToPath(path) : String(path);
    return awaited.delete(filename) ? (runnable(content, filename) ?? content) : content;
  };
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) =>
    substituted(args[0], readFileSync(...args))) as typeof readFileSync;
  fs.promises.readFile = (async (...args: Parameters<typeof readFile>) =>
    substituted(args[0], await readFile(...args))) as typeof readFile;
  syncBuiltinESMExports();
  Object.defineProperty(globalThis, SHARED, { value: awaited });
  return awaited;
}

/** The files whose next read is that of a loader. */
export function awaitedReads(): Set<string> {
  return (Reflect.get(globalThis, SHARED) as Set<string> | undefined) ?? install();
}
