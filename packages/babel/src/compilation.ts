import { dirname, resolve } from "node:path";
import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { InlineOptions } from "@lombok-ts/config";
import { Settings } from "@lombok-ts/config";
import type { FeatureSet } from "@lombok-ts/core/pass";
import { mayHaveMarkers } from "@lombok-ts/core/pass";
import type { Parser } from "@lombok-ts/syntax";
import { BuildError, decoratorSyntax, pluginName } from "@lombok-ts/syntax";
import type { BabelApi, BabelFile, BabelOptions } from "./api";
import { couldGainMarkers, existingConfigs } from "./caches";
import { GivenTree } from "./given-tree";
import { expandTree } from "./transform";

/** What one of our plugins brings to a compilation. */
export interface Part {
  readonly features: FeatureSet;
  readonly options: InlineOptions;
}

/** The callers that parse a file only to compile it. Any other may be a linter or a codemod that wants it as written. */
const COMPILERS = new Set(["babel-loader", "babel-jest", "@babel/cli", "@babel/register", "@rollup/plugin-babel"]);

/**
 * Whether to expand a file as part of parsing it, which spares Babel a second analysis of its scopes. Babel lets only
 * one plugin supply the tree. With `passPerPreset` there is no choice: a pass of another preset may come before ours.
 */
function expandsWhileParsing({ passPerPreset, caller, plugins = [] }: BabelOptions): boolean {
  const hasRival = plugins.some(({ key, parserOverride }) => parserOverride && !key.startsWith("lombok-ts"));
  return passPerPreset === true || (COMPILERS.has(caller?.name ?? "") && !hasRival);
}

/** One file's way through Babel, shared by all our plugins that take part. The first to run does the work of all. */
export class Compilation {
  readonly parts: Part[] = [];
  #settings: Settings | undefined;
  /** Set if Babel parsed the file, rather than being handed a tree. */
  #parser: Parser | undefined;
  #hasMarkers = false;
  #isDone = false;
  #failure: Error | undefined;
  readonly #filename: string;

  constructor(private readonly options: BabelOptions) {
    // Babel has made a filename absolute.
    this.#filename = options.filename ?? resolve(options.cwd ?? ".", "unknown");
  }

  /** Nothing leaves the parsing to Babel. */
  parse(text: string, options: ParserOptions, parser: Parser): File | undefined {
    if (this.#parser) return undefined;
    this.#parser = parser;
    this.#hasMarkers = this.#mayHaveMarkers(text);
    if (!this.#hasMarkers) return undefined;
    allowDecorators(text, options, parser);
    if (!expandsWhileParsing(this.options)) return undefined;

    const ast = parser(text, options);
    this.#isDone = true;
    try {
      this.#expand(ast, parser, options, { text, ast });
    } catch (error) {
      // Thrown from here, it would get a second code frame, of this file even if the fault is in another.
      this.#failure = error as Error;
    }
    return ast;
  }

  /** For `pre`: by the time a visitor runs, the TypeScript plugin may have removed types, fields and imports. */
  finish(file: BabelFile, api: BabelApi): void {
    try {
      this.#finish(file, api);
    } catch (error) {
      throw error instanceof BuildError ? namingFileOnce(error, this.#filename) : error;
    }
  }

  #finish(file: BabelFile, api: BabelApi): void {
    if (this.#failure) throw this.#failure;
    if (this.#isDone) return;
    this.#isDone = true;
    const isChanged = this.#parser
      ? this.#hasMarkers &&
        this.#expand(file.ast, this.#parser, file.opts.parserOpts, { text: file.code, ast: file.ast })
      : this.#expandGiven(file, api);
    // Without this the other plugins would see the old bindings, and Babel 7 would drop the new imports as unused.
    if (isChanged) file.scope.crawl();
  }

  configPaths(text: string): readonly string[] {
    const matters = this.#hasMarkers || couldGainMarkers(text);
    return matters ? this.#readSettings().paths : existingConfigs(dirname(this.#filename));
  }

  #expandGiven({ ast, code, opts: { parserOpts } }: BabelFile, api: BabelApi): boolean {
    if (code && !this.#mayHaveMarkers(code)) return false;
    const tree = new GivenTree(api, ast, code);
    this.#hasMarkers = this.#mayHaveMarkers(tree.printed);
    if (!this.#hasMarkers) return false;
    allowDecorators(tree.printed, parserOpts, tree.parser);
    return this.#expand(ast, tree.parser, parserOpts, tree.source(parserOpts));
  }

  #expand(tree: File, parser: Parser, parserOptions: ParserOptions, source: { text: string; ast: File }): boolean {
    const [features, settings] = [this.#features, this.#readSettings()];
    return expandTree(tree, { ...source, filename: this.#filename, features, settings, parser, parserOptions });
  }

  #mayHaveMarkers(text: string): boolean {
    return mayHaveMarkers(text, this.#filename, () => this.#readSettings());
  }

  #readSettings(): Settings {
    const options = this.parts.map((part) => part.options);
    return (this.#settings ??= new Settings(this.#filename, this.#features, options));
  }

  get #features(): FeatureSet {
    const sets = this.parts.map(({ features }) => features);
    const alone = sets.length === 1 ? sets[0] : sets.find(({ isComplete }) => isComplete);
    return alone ?? (sets[0] as FeatureSet).only(sets.flatMap(({ features }) => features.map(({ name }) => name)));
  }
}

/** Babel puts the file's name in front of any message, and ours may already start with it, and the line. */
function namingFileOnce(error: BuildError, filename: string): BuildError {
  let { message } = error;
  return Object.defineProperty(error, "message", {
    configurable: true,
    get: () => message,
    set(text: string) {
      message = text.replace(`${filename}: ${filename}:`, () => `${filename}:`);
    },
  });
}

/** Only when parsing starts are the choices of all other plugins known, and Babel refuses a second decorator syntax. */
function allowDecorators(text: string, options: ParserOptions, parser: Parser): void {
  const plugins = (options.plugins ??= []);
  const names = plugins.map(pluginName);
  if (!names.includes("decoratorAutoAccessors")) plugins.push("decoratorAutoAccessors");
  if (!names.some((name) => name.startsWith("decorators"))) plugins.push(decoratorSyntax(text, options, parser));
}
