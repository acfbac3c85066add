// lombok-ts/compiler
import { resolve } from "node:path";
import type { LombokOptions } from "@lombok-ts/config";
import type { Diagnostic } from "@lombok-ts/syntax";
import { Lines } from "@lombok-ts/syntax";
import {
  diagnosticsOf,
  settingsFor,
  transform as transformFile,
  withSourceMap,
  withoutHints,
} from "@lombok-ts/transform";
import type { Message, SourceMap, TransformResult } from "../types/compiler";
import { inlineOptions } from "./options";

function messageOf({ severity, message, filename, text, start }: Diagnostic): Message {
  const { line, column } = new Lines(text).positionAt(start);
  return { severity, message, filename, line, column: column + 1 };
}

export function transform(code: string, path: string, values: LombokOptions = {}): TransformResult {
  if (typeof code !== "string" || typeof path !== "string") {
    throw new TypeError("transform() takes the text of a file and its path, both as strings.");
  }
  const filename = resolve(path);
  const options = inlineOptions(values, "the options of transform()", process.cwd());
  const unchanged = (diagnostics: readonly Diagnostic[] = []): TransformResult => ({
    code,
    map: null,
    diagnostics: diagnostics.map(messageOf),
    dependencies: [...settingsFor(filename, options).paths],
  });
  try {
    const result = transformFile({ text: code, filename, target: "build", options });
    if (!result || result.hasErrors || result.text === code) return unchanged(result?.diagnostics);
    const output = withSourceMap(result, filename, code, withoutHints);
    return {
      code: output.code,
      map: JSON.parse(output.map) as SourceMap,
      diagnostics: result.diagnostics.map(messageOf),
      dependencies: [...result.configPaths],
    };
  } catch (error) {
    return unchanged(diagnosticsOf(error));
  }
}
