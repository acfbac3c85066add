// SWC reads files in native code. One with markers is handed to it as text instead.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { compiled } from "./source";

interface Compiler {
  transform(code: string, options: object): Promise<unknown>;
  transformSync(code: string, options: object): unknown;
  transformFile(this: Compiler, path: string, options?: object): Promise<unknown>;
  transformFileSync(this: Compiler, path: string, options?: object): unknown;
}

function input(path: string, options: object | undefined): [code: string, options: object] | undefined {
  const result = compiled(readFileSync(path, "utf8"), resolve(path));
  return result && [result.code, { ...options, filename: path, inputSourceMap: result.map }];
}

export function hookSwc(exported: unknown, filename: string): void {
  const prototype = (exported as { Compiler?: { prototype: Partial<Compiler> } }).Compiler?.prototype;
  const { transformFile, transformFileSync } = prototype ?? {};
  if (!prototype || !transformFile || !transformFileSync) {
    throw new Error(`lombok-ts does not know the SWC in ${filename}. Update lombok-ts, or install @swc/core 1.`);
  }
  prototype.transformFile = async function (path, options) {
    const given = input(path, options);
    return given ? this.transform(...given) : transformFile.call(this, path, options);
  };
  prototype.transformFileSync = function (path, options) {
    const given = input(path, options);
    return given ? this.transformSync(...given) : transformFileSync.call(this, path, options);
  };
}
