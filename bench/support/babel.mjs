import { createRequire } from "node:module";
import { join } from "node:path";

export const root = join(import.meta.dirname, "../..");
export const require = createRequire(join(root, "package.json"));

const babel = require("@babel/core");
export const TYPESCRIPT = [require("@babel/preset-typescript")];
export const WITH_LOMBOK = [...TYPESCRIPT, require("lombok-ts/preset")];

export function compile(text, filename, presets = WITH_LOMBOK, plugins = []) {
  return babel.transformSync(text, { filename, presets, plugins, configFile: false, babelrc: false, compact: false })
    .code;
}
