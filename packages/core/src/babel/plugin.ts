import { resolve } from "node:path";
import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { Parser } from "../ast/parse";
import { decoratorSyntax, pluginName } from "../ast/parse";
import type { InlineOptions, LombokOptions } from "../config/options";
import { Settings } from "../config/settings";
import type { Feature } from "../feature";
import { FeatureSet } from "../feature";
import { mayHaveMarkers } from "../markers/imports";
import type { BabelApi, BabelPlugin, BabelPreset, PluginObject } from "./api";
import { configPathsOf, dependencyList, withCacheKey } from "./caches";
import { GivenTree } from "./given-tree";
import type { BabelFile, Job } from "./transform";
import { expandTree, transform } from "./transform";

/** What the plugins that take part in compiling one file share. The first to run does the work of all. */
interface Run {
  readonly filename: string;
  readonly parts: Part[];
  readonly passPerPreset: boolean;
  settings?: Settings;
  /** Set if Babel parsed the file in this run, rather than being handed a tree. */
  parser?: Parser;
  hasMarkers?: boolean;
  isDone?: boolean;
  failure?: Error;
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

function jobOf(state: Run, parser: Parser, text: string, ast: File): Job {
  return { filename: state.filename, features: featuresOf(state), settings: settingsOf(state), parser, text, ast };
}

function run(state: Run, file: BabelFile, api: BabelApi): void {
  state.isDone = true;
  if (state.parser) {
    if (state.hasMarkers) transform(file, jobOf(state, state.parser, file.code, file.ast));
    return;
  }
  const mayHave = (text: string): boolean => mayHaveMarkers(text, state.filename, () => settingsOf(state));
  if (file.code && !mayHave(file.code)) return;
  const tree = new GivenTree(api, file.ast, file.code);
  state.hasMarkers = mayHave(tree.printed);
  if (!state.hasMarkers) return;
  const { parserOpts } = file.opts;
  allowDecorators(tree.printed, parserOpts, tree.parser);
  const { text, ast } = tree.source(parserOpts);
  transform(file, jobOf(state, tree.parser, text, ast));
}

/**
 * With `passPerPreset`, a whole pass of another preset may come before our `pre`, so the work is done as part of
 * parsing. That is not the rule, because Babel lets only one plugin supply the tree.
 */
function parseAndExpand(state: Run, text: string, options: ParserOptions, parser: Parser): File {
  const ast = parser(text, options);
  state.isDone = true;
  try {
    expandTree(ast, options, jobOf(state, parser, text, ast));
  } catch (error) {
    // Thrown from here, it would get a second code frame, of this file even if the fault is in another.
    state.failure = error as Error;
  }
  return ast;
}

function pluginObject(name: string, api: BabelApi, part: Part): PluginObject {
  const dependOn = dependencyList(api);
  return {
    name,
    manipulateOptions({ filename, cwd, passPerPreset = false }, parserOptions: RunHolder): void {
      parserOptions[RUN] ??= { filename: resolve(cwd ?? ".", filename ?? "unknown"), parts: [], passPerPreset };
      parserOptions[RUN].parts.push(part);
    },
    parserOverride(text: string, options: RunHolder, parser: Parser): File | undefined {
      const state = options[RUN];
      if (!state || state.parser) return undefined;
      state.parser = parser;
      state.hasMarkers = mayHaveMarkers(text, state.filename, () => settingsOf(state));
      if (!state.hasMarkers) return undefined;
      allowDecorators(text, options, parser);
      return state.passPerPreset ? parseAndExpand(state, text, options, parser) : undefined;
    },
    // By the time a visitor runs, the TypeScript plugin may have removed types, fields and imports.
    pre(file: BabelFile): void {
      const state = (file.opts.parserOpts as RunHolder)[RUN];
      if (!state) return;
      if (state.failure) throw state.failure;
      if (!state.isDone) run(state, file, api);
      dependOn?.(configPathsOf(settingsOf(state), file.code, state.hasMarkers ?? false));
    },
    visitor: {},
  };
}

function prepare(api: BabelApi, features: FeatureSet, values: LombokOptions, directory: string): Part {
  api.assertVersion("^7.22.0 || ^8.0.0-0");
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
