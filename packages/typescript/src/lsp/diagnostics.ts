import { DIAGNOSTIC_CODES, placeFinding } from "@lombok-ts/checker";
import type { Diagnostic as OwnDiagnostic } from "@lombok-ts/syntax";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { DiagnosticSeverity } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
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
  return [...shownInSource(code, () => placed.map((each) => Number(each.code))).map(fromOwn), ...placed];
}

export function fromOwn({ severity, message, filename, text, start, end }: OwnDiagnostic): Diagnostic {
  return {
    range: rangeIn(TextDocument.create(filename, "typescript", 0, text), { start, end }),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: DIAGNOSTIC_CODES[severity],
    source: "lombok-ts",
    message,
  };
}
