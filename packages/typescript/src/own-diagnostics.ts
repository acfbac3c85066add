import type { VirtualCode } from "@lombok-ts/checker";
import type { Diagnostic } from "@lombok-ts/syntax";
import { Lines } from "@lombok-ts/syntax";

/** Our diagnostics for an editor, which asks file by file: those of the configuration go on the first marker. */
export function shownInSource(code: VirtualCode, typescriptCodes: () => readonly number[]): Diagnostic[] {
  return code.ownDiagnostics(typescriptCodes).map((diagnostic) => {
    const { filename, text, start, message } = diagnostic;
    if (filename === code.filename) return diagnostic;
    const line = text === "" ? "" : `:${new Lines(text).positionAt(start).line}`;
    const place = { filename: code.filename, text: code.source, ...code.firstMarker };
    return { ...diagnostic, ...place, message: `${filename}${line}: ${message}` };
  });
}
