// Has Node, and loaders such as tsx that come after this one, see each module with its markers compiled.
import fs from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { SOURCE_FILE } from "@lombok-ts/transform/lazy";
import { loadSync } from "./module-hooks";
import { runnable } from "./source";

const INSTALLED = Symbol.for("lombok-ts.moduleHooks");

interface Loading {
  load: (this: Loading, filename: string) => void;
  _compile: (this: Loading, code: string, ...rest: unknown[]) => unknown;
}

/**
 * A handler in `require.extensions` reads the file itself, and nothing comes between that read and its compiler. So the
 * one read that loads a module gets the compiled text. Any other read of the file, as by a formatter, gets the user's.
 */
function hookRequire(): void {
  let awaited: string | undefined;
  const { readFileSync } = fs;
  fs.readFileSync = function (this: unknown, ...args: Parameters<typeof readFileSync>) {
    const content = readFileSync.apply(this, args);
    const [path] = args;
    if (path !== awaited || typeof content !== "string") return content;
    awaited = undefined;
    return runnable(content, path) ?? content;
  } as typeof readFileSync;

  const prototype = Module.prototype as unknown as Loading;
  const { load, _compile: compile } = prototype;
  prototype.load = function (filename) {
    const outer = awaited;
    awaited = SOURCE_FILE.test(filename) ? filename : undefined;
    try {
      load.call(this, filename);
    } finally {
      awaited = outer;
    }
  };
  prototype._compile = function (...args) {
    awaited = undefined;
    return compile.apply(this, args);
  };
}

export function hookModules(): void {
  if (INSTALLED in globalThis) return;
  Object.defineProperty(globalThis, INSTALLED, { value: true });
  hookRequire();
  const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof loadSync }) => void };
  if (registerHooks && hasSoundHooks()) registerHooks({ load: loadSync });
  // The thread of the asynchronous hooks loads this file too.
  else if (isMainThread) Module.register(pathToFileURL(join(__dirname, "module-hooks.js")));
}

/** Before these versions tsx uses the asynchronous hooks, all of which run nearer to the file than the others. */
function hasSoundHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const since: Record<number, number> = { 22: 22_003, 24: 11_001, 25: 1_000 };
  return major > 25 || minor * 1000 + patch >= (since[major] ?? Infinity);
}
