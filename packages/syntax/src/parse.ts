import type { ParserOptions, ParserPlugin, parse } from "@babel/parser";
import type { File } from "@babel/types";

/** Babel's `parse`: the host's in a Babel build, the one this package depends on anywhere else. */
export type Parser = typeof parse;

const AFTER_EXPORT = /\bexport\s+(default\s+)?@/;
const BEFORE_COMPUTED = /@[\w$.]+(\([^()]*\))?\s*\[/;

export function isTypeScriptFile(filename: string): boolean {
  return /\.[cm]?tsx?$/.test(filename);
}

export function pluginName(plugin: ParserPlugin): string {
  return Array.isArray(plugin) ? plugin[0] : plugin;
}

/**
 * The decorator syntax that fits a file. Legacy syntax rejects `export @A class` and takes a computed name for part of
 * the decorator before it; standard syntax rejects parameter decorators. Legacy is the choice unless the file seems to
 * need the other.
 */
export function decoratorSyntax(text: string, options: ParserOptions, parser: Parser): ParserPlugin {
  const followsExport = AFTER_EXPORT.test(text);
  if (!followsExport && !BEFORE_COMPUTED.test(text)) return "decorators-legacy";
  try {
    parser(text, { ...options, plugins: [...(options.plugins ?? []), "decorators"] });
    return "decorators";
  } catch (error) {
    const { reasonCode } = error as { reasonCode?: string };
    return followsExport && reasonCode !== "UnsupportedParameterDecorator" ? "decorators" : "decorators-legacy";
  }
}

/** What an error from the parser says, and where. */
export interface SyntaxFault {
  readonly offset: number;
  readonly cause: string;
}

export function syntaxFault(error: unknown): SyntaxFault {
  const { pos = 0, message } = error as Error & { pos?: number };
  return { offset: pos, cause: message.replace(/\.? \(\d+:\d+\)[^]*$/, "") };
}

/** Parses a file outside Babel, with the syntax that its name implies. Throws the parser's `SyntaxError`. */
export function parseFile(text: string, filename: string, options: ParserOptions = {}): File {
  // Loaded here so that a Babel 8 build, which brings its own parser, does not pay for a second one.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const parser = (require("@babel/parser") as { parse: Parser }).parse;
  const plugins: ParserPlugin[] = ["decoratorAutoAccessors", "explicitResourceManagement", "deferredImportEvaluation"];
  if (isTypeScriptFile(filename)) plugins.push(["typescript", { dts: /\.d\.[cm]?ts$/.test(filename) }]);
  if (!/\.[cm]?ts$/.test(filename)) plugins.push("jsx");
  const base: ParserOptions = {
    sourceType: "unambiguous",
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    ...options,
    plugins,
  };
  return parser(text, { ...base, plugins: [...plugins, decoratorSyntax(text, base, parser)] });
}
