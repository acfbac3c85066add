// Has Node, and loaders such as tsx that come after this one, see each module with its markers compiled.
import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { SOURCE_FILE } from "@lombok-ts/transform/lazy";
import { loadSync } from "./module-hooks";
import { awaitedReads } from "./reads";
import { runnable } from "./source";

const INSTALLED = Symbol.for("lombok-ts.moduleHooks");

interface Loading {
  load: (this: Loading, filename: string) => void;
  _compile: (this: Loading, code: string, filename: string, ...rest: unknown[]) => unknown;
}

/** For the handlers in `require.extensions`. Once a module runs, its file is the user's again. */
function hookRequire(): void {
  const awaited = awaitedReads();
  const prototype = Module.prototype as unknown as Loading;
  const { load, _compile: compile } = prototype;
  prototype.load = function (filename) {
    if (SOURCE_FILE.test(filename)) awaited.add(filename);
    try {
      load.call(this, filename);
    } finally {
      awaited.delete(filename);
    }
  };
  prototype._compile = function (code, filename, ...rest) {
    // Node may have the text from an earlier look at the file.
    const isUnread = awaited.delete(filename);
    return compile.call(this, isUnread ? (runnable(code, filename) ?? code) : code, filename, ...rest);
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
