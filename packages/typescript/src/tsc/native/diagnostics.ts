// Diagnostics in the form of TypeScript 7's API, at the user's positions.
import type { VirtualCode } from "@lombok-ts/checker";
import { DIAGNOSTIC_CODES, WRONG_THIS, answeredAtOnce, explainWrongThis, placeFinding } from "@lombok-ts/checker";
import type { Diagnostic as OwnDiagnostic, Range } from "@lombok-ts/syntax";
import { Lines } from "@lombok-ts/syntax";
import type { Node } from "typescript7/ast";
import type { Symbol as Property, Type } from "typescript7/sync";
import type { Diagnostic, Program } from "./api";

export const CATEGORIES = { warning: 0, error: 1 } as const;

export type CodeOf = (path: string) => VirtualCode | undefined;

/** For a builder that lacks a field, a diagnostic that says so; any other as it is. */
export function inUsersWords(diagnostic: Diagnostic, program: Program): Diagnostic {
  const file = diagnostic.code === WRONG_THIS && diagnostic.fileName && program.getSourceFile(diagnostic.fileName);
  if (!file) return diagnostic;
  const { checker } = program.getProject();
  const found = answeredAtOnce(
    explainWrongThis<Node, Type, Property>(
      { file, checker, forEachChild: (node, visit) => node.forEachChild(visit), nameOf: ({ name }) => name },
      diagnostic.end,
    ),
  );
  if (!found) return diagnostic;
  const { fileName, code, category } = diagnostic;
  return { fileName, code, category, text: found.message, ...located(file.text, found) };
}

/** Nothing if the diagnostic is noise. */
export function toSource(diagnostic: Diagnostic, codeOf: CodeOf): Diagnostic | [] {
  const expandedCodeOf = ({ fileName }: Diagnostic): VirtualCode | undefined => {
    const code = fileName && codeOf(fileName);
    return code && !code.syntaxError ? code : undefined;
  };
  const relatedInformation = diagnostic.relatedInformation?.map((each) => {
    const code = expandedCodeOf(each);
    return code ? { ...each, ...located(code.source, code.shown({ start: each.pos, end: each.end })) } : each;
  });
  const code = expandedCodeOf(diagnostic);
  if (!code) return { ...diagnostic, relatedInformation };
  const place = placeFinding(code, { start: diagnostic.pos, end: diagnostic.end, code: diagnostic.code });
  if (!place) return [];
  return { ...diagnostic, ...located(code.source, place), text: place.prefix + diagnostic.text, relatedInformation };
}

export function fromOwn({ severity, message, filename, text, start, end }: OwnDiagnostic): Diagnostic {
  const kind = { category: CATEGORIES[severity], code: DIAGNOSTIC_CODES[severity] };
  if (text === "") return { ...kind, text: `${filename}: ${message}`, pos: -1, end: -1 };
  const fileName = filename.replaceAll("\\", "/") as Diagnostic["fileName"];
  return { ...kind, text: message, fileName, ...located(text, { start, end }) };
}

export function sortedOnce(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(diagnostics.map((each) => [`${each.fileName} ${each.pos} ${each.code} ${each.text}`, each]));
  const byFile = ({ fileName: a }: Diagnostic, { fileName: b }: Diagnostic): number =>
    Number((a ?? "") > (b ?? "")) - Number((a ?? "") < (b ?? ""));
  return [...unique.values()].sort((a, b) => byFile(a, b) || a.pos - b.pos || a.end - b.end || a.code - b.code);
}

function located(text: string, { start, end }: Range): Omit<Diagnostic, "code" | "category" | "text"> {
  const lines = new Lines(text);
  const positionAt = (offset: number): { line: number; character: number } => {
    const { line, column } = lines.positionAt(offset);
    return { line: line - 1, character: column };
  };
  const [startPosition, endPosition] = [positionAt(start), positionAt(end)];
  const all = Array.from({ length: endPosition.line - startPosition.line + 1 }, (_, index) => {
    const line = startPosition.line + index;
    return { line, text: text.slice(lines.starts[line], lines.starts[line + 1]) };
  });
  // As TypeScript does, a long code frame leaves out its middle.
  const sourceLines = all.length > 4 ? [...all.slice(0, 2), ...all.slice(-2)] : all;
  return { pos: start, end, startPosition, endPosition, sourceLines };
}
