// The answers that need more than their positions moved.
import type { VirtualCode } from "@lombok-ts/core";
import { DIAGNOSTIC_CODES, placeFinding } from "@lombok-ts/core";
import type { CompletionItem, Diagnostic } from "vscode-languageserver-protocol";
import { DiagnosticSeverity } from "vscode-languageserver-protocol";
import { shownInSource } from "../own-diagnostics";
import { toEditor } from "./translate";
import type { View, Views } from "./view";
import { offsetsOf, rangeIn } from "./view";

export function diagnosticsFor(found: readonly Diagnostic[], views: Views, view: View | undefined): Diagnostic[] {
  if (!view) return toEditor(found, views, view) as Diagnostic[];
  const { code } = view;
  const placed = found.flatMap((diagnostic): Diagnostic | [] => {
    const isSuggestion = diagnostic.severity === DiagnosticSeverity.Hint;
    const finding = { ...offsetsOf(view.virtual, diagnostic.range), code: Number(diagnostic.code), isSuggestion };
    const place = placeFinding(code, finding);
    if (!place) return [];
    const { message } = diagnostic;
    return {
      ...(toEditor(diagnostic, views, view) as Diagnostic),
      range: rangeIn(view.source, place),
      message: typeof message === "string" ? place.prefix + message : message,
    };
  });
  // Where TypeScript finds the syntax error too, its message is enough.
  const isExplained = placed.some((each) => Number(each.code) < 2000);
  const own = (code.syntaxError && !isExplained ? [code.syntaxError] : shownInSource(code)).map((each) => ({
    range: rangeIn(view.source, each),
    severity: each.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: DIAGNOSTIC_CODES[each.severity],
    source: "lombok-ts",
    message: each.message,
  }));
  return [...own, ...placed];
}

/** Tokens come as five numbers each, of which the first two are the distance from the token before. */
export function tokensFor(data: readonly number[], view: View): number[] {
  const result: number[] = [];
  let [at, last] = [
    { line: 0, character: 0 },
    { line: 0, character: 0 },
  ];
  for (let index = 0; index < data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...kind] = data.slice(index, index + 5);
    at = { line: at.line + lines, character: characters + (lines === 0 ? at.character : 0) };
    const start = view.written({ start: at, end: { ...at, character: at.character + length } })?.start;
    if (!start) continue;
    result.push(
      start.line - last.line,
      start.character - (start.line === last.line ? last.character : 0),
      length,
      ...kind,
    );
    last = start;
  }
  return result;
}

const HELPER = /^(?:function|const|type) ([\w$]+)/gm;
const HIDDEN_MEMBER = /^\s+(?:declare readonly )?(\$[\w$]+)[(:]/gm;
const internals = new WeakMap<VirtualCode, { helpers: string[]; members: string[] }>();

function internalsOf(code: VirtualCode): { helpers: string[]; members: string[] } {
  const declared = (pattern: RegExp): string[] =>
    [...code.text.matchAll(pattern)].flatMap(({ index, 0: all, 1: name = "" }) =>
      code.segmentAt(index + all.lastIndexOf(name)).kind === "generated" ? name : [],
    );
  let known = internals.get(code);
  if (!known) internals.set(code, (known = { helpers: declared(HELPER), members: declared(HIDDEN_MEMBER) }));
  return known;
}

/** Leaves out the helpers and hidden members that exist only for other generated code. */
export function withoutInternals(items: CompletionItem[], views: Views, view: View | undefined): CompletionItem[] {
  const hidden = new Set(view && internalsOf(view.code).helpers);
  if (items.some(({ label }) => label.startsWith("$"))) {
    for (const { code } of views.values()) for (const name of internalsOf(code).members) hidden.add(name);
  }
  return items.filter(({ label }) => !hidden.has(label));
}
