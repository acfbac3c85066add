import { resolve } from "node:path";
import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { Parser } from "../ast/parse";
import { decoratorSyntax, pluginName } from "../ast/parse";
import type { InlineOptions, LombokOptions } from "../config/options";
import { projectConfig } from "../config/project";
import { Settings } from "../config/settings";
import type { Feature } from "../feature";
import { FeatureSet } from "../feature";
import { mayHaveMarkers } from "../markers/imports";
import type { BabelApi, BabelPlugin, BabelPreset, PluginObject } from "./api";
import type { BabelFile } from "./transform";
import { transform } from "./transform";

/** What the plugins that take part in compiling one file share. The first to run does the work of all. */
interface Run {
  readonly filename: string;
  readonly parts: Part[];
  settings?: Settings;
  /** Set if Babel parsed the file in this run, rather than being handed a tree. */
  parser?: Parser;
  hasMarkers?: boolean;
  isDone?: boolean;
}

interface Part {
  readonly features: FeatureSet;
  readonly options: InlineOptions;
}

// Kept on the parser options, the one object that every hook of a run is given.
const RUN = Symbol.for("lombok-ts.run");
type RunHolder = ParserOptions & { [RUN]?: Run };

function featuresOf({ parts }: Run): FeatureSet {
  const sets = parts.map(({ features }) => features);
  return (
    sets.find(({ isComplete }) => isComplete) ??
    (sets.length === 1
      ? (sets[0] as FeatureSet)
      : new FeatureSet(
          sets.flatMap(({ features }) => features),
          false,
        ))
  );
}

function settingsOf(run: Run): Settings {
  return (run.settings ??= new Settings(
    run.filename,
    featuresOf(run),
    run.parts.map(({ options }) => options),
  ));
}

/** Only now are the choices of all other plugins known, and Babel refuses a second decorator syntax. */
function allowDecorators(text: string, options: ParserOptions, parser: Parser): void {
  const plugins = (options.plugins ??= []);
  const names = plugins.map(pluginName);
  if (!names.includes("decoratorAutoAccessors")) plugins.push("decoratorAutoAccessors");
  if (!names.some((name) => name.startsWith("decorators"))) plugins.push(decoratorSyntax(text, options, parser));
}

function run(file: BabelFile, api: BabelApi): void {
  const { parserOpts } = file.opts;
  const state = (parserOpts as RunHolder)[RUN];
  if (!state || state.isDone) return;
  state.isDone = true;
  const { filename } = state;
  if (state.parser) {
    if (!state.hasMarkers) return;
    return transform(file, {
      filename,
      features: featuresOf(state),
      settings: settingsOf(state),
      parser: state.parser,
      text: file.code,
      ast: file.ast,
    });
  }
  // The caller brought a tree, and may have changed it since it was parsed: only the tree can be trusted.
  const alone = { configFile: false, babelrc: false, browserslistConfigFile: false };
  if (file.code && !mayHaveMarkers(file.code, filename, () => settingsOf(state))) return;
  const text =
    api.transformFromAstSync(file.ast, file.code, { ...alone, retainLines: true, compact: false })?.code ?? "";
  if (!mayHaveMarkers(text, filename, () => settingsOf(state))) return;
  const parser = ((code: string, options?: ParserOptions): File =>
    api.parseSync(code, { ...alone, parserOpts: options })) as Parser;
  allowDecorators(text, parserOpts, parser);
  transform(file, {
    filename,
    features: featuresOf(state),
    settings: settingsOf(state),
    parser,
    text,
    ast: parser(text, parserOpts),
  });
}

/** Tells a caller that watches or caches, such as babel-loader, which files the output depends on. */
function declareDependencies(api: BabelApi): void {
  const isWatchable = api.caller((caller) => caller !== undefined && caller.name !== "babel-jest");
  if (!isWatchable) return;
  const root = process.cwd();
  api.cache.invalidate(() => projectConfig(root).fingerprint);
  for (const path of projectConfig(root).paths) api.addExternalDependency(path);
}

/**
 * babel-jest and babel-loader key their caches on the JSON of the unevaluated Babel options, so this is the one way
 * for a plugin to make the key depend on a file.
 */
function withCacheKey<Entry extends object>(entry: Entry): Entry {
  return Object.assign(entry, { toJSON: (): string => projectConfig(process.cwd()).fingerprint });
}

function pluginObject(name: string, api: BabelApi, part: Part): PluginObject {
  return {
    name,
    manipulateOptions({ filename, cwd }, parserOptions: RunHolder): void {
      parserOptions[RUN] ??= { filename: resolve(cwd ?? ".", filename ?? "unknown"), parts: [] };
      parserOptions[RUN].parts.push(part);
    },
    parserOverride(text: string, options: RunHolder, parser: Parser): undefined {
      const state = options[RUN];
      if (!state || state.parser) return;
      state.parser = parser;
      state.hasMarkers = mayHaveMarkers(text, state.filename, () => settingsOf(state));
      if (state.hasMarkers) allowDecorators(text, options, parser);
    },
    // By the time a visitor runs, the TypeScript plugin may have removed types, fields and imports.
    pre: (file: BabelFile): void => run(file, api),
    visitor: {},
  };
}

function prepare(api: BabelApi, features: FeatureSet, values: LombokOptions, directory: string): Part {
  api.assertVersion("^7.22.0 || ^8.0.0-0");
  declareDependencies(api);
  return { features, options: { values, origin: "the Babel options", directory } };
}

/** A Babel plugin that runs the features, alone or in one pass with those of our other plugins. */
export function createPlugin(name: string, features: readonly Feature[]): BabelPlugin {
  const set = new FeatureSet(features, false);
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
