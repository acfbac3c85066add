import { babel8Require, nativeRequire } from "./repository";

function toolchain(load, typescriptOptions) {
  const module = (name) => load(name).default ?? load(name);
  return {
    core: load("@babel/core"),
    module,
    typescript: [module("@babel/preset-typescript"), typescriptOptions],
    commonjs: module("@babel/plugin-transform-modules-commonjs"),
  };
}

const loaded = {};

/** Babel 7 or 8, with the plugins that belong to it. */
export function babel(major = 7) {
  return (loaded[major] ??= major === 7 ? toolchain(nativeRequire, {}) : toolchain(babel8Require, {}));
}

export const preset = nativeRequire("lombok-ts/preset");

/** Compiles one file with the preset. `options` go to the preset, and the rest to Babel. */
export function compile(source, { major = 7, options = {}, filename = "main.ts", ...rest } = {}) {
  const { core, typescript } = babel(major);
  const presets = [typescript, [preset, options]];
  return core.transformSync(source, { filename, presets, configFile: false, babelrc: false, ...rest });
}
