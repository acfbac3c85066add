// As much of Babel's plugin interface as is used here. It is the same in Babel 7 and 8, whose own types differ.
import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { LombokOptions } from "@lombok-ts/config";
import type { Parser } from "@lombok-ts/syntax";

export interface BabelApi {
  assertVersion(range: string): void;
  caller<Result>(read: (caller: { readonly name: string } | undefined) => Result): Result;
  addExternalDependency(paths: readonly string[]): void;
  parseSync(code: string, options: object): File;
  transformFromAstSync(ast: File, code: string, options: object): { readonly code?: string | null } | null;
}

export interface BabelOptions {
  readonly filename?: string;
  readonly cwd?: string;
  readonly generatorOpts: object;
  readonly passPerPreset?: boolean;
  readonly caller?: { readonly name: string };
  readonly plugins?: readonly { readonly key: string; readonly parserOverride?: unknown }[];
}

export interface BabelFile {
  readonly ast: File;
  readonly code: string;
  readonly opts: { readonly parserOpts: ParserOptions; readonly code?: boolean };
  readonly scope: { crawl(): void };
}

export interface PluginObject {
  readonly name: string;
  readonly visitor: object;
  manipulateOptions(options: BabelOptions, parserOptions: ParserOptions): void;
  parserOverride(text: string, options: ParserOptions, parser: Parser): File | undefined;
  pre(file: BabelFile): void;
  generatorOverride(ast: File, options: object, text: string): undefined;
}

export type BabelPlugin = (api: BabelApi, options: LombokOptions, directory: string) => PluginObject;

export type BabelPreset = (
  api: BabelApi,
  options: LombokOptions,
  directory: string,
) => { plugins: ((api: BabelApi) => PluginObject)[] };
