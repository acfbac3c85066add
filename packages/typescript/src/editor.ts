// dist/editor.js: what the VS Code extension asks of the project's lombok-ts. An extension of any release may call these.
import { features } from "@lombok-ts/preset";
import type { Diagnostic } from "@lombok-ts/syntax";
import { Lines } from "@lombok-ts/syntax";
import { diagnosticsOf, transform } from "@lombok-ts/transform";

export interface ConfigKey {
  readonly key: string;
  readonly isList: boolean;
  /** Empty if it takes any text. */
  readonly values: readonly string[];
}

export function configKeys(): ConfigKey[] {
  return [...features.keys.values()].map(({ key, type }) => ({
    key,
    isList: type === "list",
    values: type === "boolean" ? ["true", "false"] : typeof type === "string" ? [] : type,
  }));
}

/** The file with its markers turned into code, or what stands in the way of that. */
export function generatedCode(text: string, filename: string): { readonly code: string } | { readonly error: string } {
  let diagnostics: readonly Diagnostic[];
  try {
    const result = transform({ text, filename, target: "delombok" });
    if (!result?.hasErrors) return { code: result?.text ?? text };
    ({ diagnostics } = result);
  } catch (error) {
    diagnostics = diagnosticsOf(error);
  }
  const first = diagnostics.find(({ severity }) => severity === "error") as Diagnostic;
  const { line } = new Lines(first.text).positionAt(first.start);
  return { error: `${first.filename === filename ? "line " : `${first.filename}:`}${line}: ${first.message}` };
}
