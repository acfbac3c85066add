// Steps in as a process loads a compiler that reads source files itself.
import Module from "node:module";
import { guardWrites, prepareGuard } from "./guard";
import { hosted } from "./hosted";
import { hookSwc } from "./swc";

const TYPESCRIPT = /[\\/]node_modules[\\/](@typescript[\\/]old|typescript\d*)[\\/]lib[\\/](typescript|_tsc)\.js$/;
const SWC = /[\\/]@swc[\\/]core[\\/]index\.js$/;
const HOSTED = Symbol.for("lombok-ts.hosted");

interface Compiling {
  readonly exports: unknown;
  _compile: (this: Compiling, code: string, filename: string, ...rest: unknown[]) => unknown;
}

export function isTypeScript(filename: string): boolean {
  return TYPESCRIPT.test(filename);
}

/** Whether this call is the one that installed the hook. */
export function hookTools(): boolean {
  if (HOSTED in globalThis) return false;
  Object.defineProperty(globalThis, HOSTED, { value: true });
  prepareGuard();
  // That package, which ts-node uses, would replace the function below without calling it.
  process.env.DISABLE_V8_COMPILE_CACHE = "1";
  const prototype = Module.prototype as unknown as Compiling;
  const { _compile: compile } = prototype;
  prototype._compile = function (code, filename, ...rest) {
    const script = isTypeScript(filename) ? hosted().patched(code, filename, guardWrites) : code;
    const result = compile.call(this, script, filename, ...rest);
    if (SWC.test(filename)) hookSwc(this.exports, filename);
    return result;
  };
  return true;
}
