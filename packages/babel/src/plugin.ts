import type { LombokOptions } from "@lombok-ts/config";
import type { FeatureSet } from "@lombok-ts/core/pass";
import type { BabelApi, BabelPlugin, BabelPreset, PluginObject } from "./api";
import { dependencyList, withCacheKey } from "./caches";
import type { Part } from "./compilation";
import { Compilation } from "./compilation";

// Kept on the options of the parser and the generator, one of which every hook is given for a file.
const COMPILATION = Symbol.for("lombok-ts.compilation");
type Holder = { [COMPILATION]?: Compilation };

function pluginObject(name: string, api: BabelApi, part: Part): PluginObject {
  const dependencies = dependencyList(api);
  const compilationOn = (options: object): Compilation | undefined => (options as Holder)[COMPILATION];
  const manipulateOptions: PluginObject["manipulateOptions"] = (options, parserOptions) => {
    const compilation = compilationOn(parserOptions) ?? new Compilation(options);
    compilation.parts.push(part);
    for (const holder of [parserOptions, options.generatorOpts]) (holder as Holder)[COMPILATION] = compilation;
  };
  return {
    name,
    manipulateOptions: withCacheKey(manipulateOptions),
    parserOverride: (text, options, parser) => compilationOn(options)?.parse(text, options, parser),
    pre(file): void {
      const compilation = compilationOn(file.opts.parserOpts);
      compilation?.finish(file, api);
      // For a caller that asks for no code, the hook below is not called.
      if (file.opts.code === false) dependencies?.keep(compilation?.configPaths(file.code) ?? []);
    },
    // The one hook after which no other file gets a turn before Babel reads the dependencies.
    generatorOverride: (_, options, text) => void dependencies?.set(compilationOn(options)?.configPaths(text) ?? []),
    visitor: {},
  };
}

function prepare(api: BabelApi, features: FeatureSet, values: LombokOptions, directory: string): Part {
  api.assertVersion("^7.22.0 || ^8.0.0-0");
  return { features, options: { values, origin: "the Babel options", directory } };
}

/** A Babel plugin that runs the named feature, alone or in one pass with those of our other plugins. */
export function createPlugin(name: string, features: FeatureSet): BabelPlugin {
  const set = features.only([name]);
  const plugin: BabelPlugin = (api, options, directory) =>
    pluginObject(`lombok-ts/plugin-${name}`, api, prepare(api, set, options, directory));
  return withCacheKey(plugin);
}

export function createPreset(features: FeatureSet): BabelPreset {
  const preset: BabelPreset = (api, options, directory) => {
    const part = prepare(api, features, options, directory);
    return { plugins: [(pluginApi) => pluginObject("lombok-ts", pluginApi, part)] };
  };
  return withCacheKey(preset);
}
