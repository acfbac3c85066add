import { createRequire } from "node:module";
import { join } from "node:path";

export const root = join(import.meta.dirname, "../..");
/** The node_modules of the benchmarks, which run.mjs installs. */
export const libraries = join(root, "dependencies/bench/node_modules");
export const require = createRequire(join(root, "package.json"));

const babel = require("@babel/core");
export const TYPESCRIPT = [require("@babel/preset-typescript")];
export const WITH_LOMBOK = [...TYPESCRIPT, require("lombok-ts/preset")];

/** @param rest More options for Babel. */
export function compile(text, filename, presets = WITH_LOMBOK, rest = {}) {
  const options = { filename, presets, configFile: false, babelrc: false, compact: false, ...rest };
  return babel.transformSync(text, options).code;
}
