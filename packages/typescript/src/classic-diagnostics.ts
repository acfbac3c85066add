// Diagnostics in the form of TypeScript 5.9 and 6, for the command and for the editor plugin.
import type { Placement, VirtualCode } from "@lombok-ts/checker";
import { DIAGNOSTIC_CODES, WRONG_THIS, answeredAtOnce, explainWrongThis, placeFinding } from "@lombok-ts/checker";
import type { Diagnostic } from "@lombok-ts/syntax";
import type ts from "typescript";

const CATEGORIES = { warning: 0, error: 1, suggestion: 2 } as Record<string, ts.DiagnosticCategory>;

export function placementOf(code: VirtualCode, diagnostic: ts.Diagnostic): Placement | undefined {
  const { start = 0, length = 0, category } = diagnostic;
  const isSuggestion = category === CATEGORIES.suggestion;
  return placeFinding(code, { start, end: start + length, code: diagnostic.code, isSuggestion });
}

/** For a builder that lacks a field, a diagnostic that says so; any other as it is. */
export function inUsersWords(
  diagnostic: ts.Diagnostic,
  program: ts.Program | ts.BuilderProgram,
  forEachChild: typeof ts.forEachChild,
): ts.Diagnostic {
  const { file, start = 0, length = 0 } = diagnostic;
  if (diagnostic.code !== WRONG_THIS || !file) return diagnostic;
  const checker = ("getProgram" in program ? program.getProgram() : program).getTypeChecker();
  const nameOf = (property: ts.Symbol): string => checker.symbolToString(property).replace(/^["']|["']$/g, "");
  const found = answeredAtOnce(
    explainWrongThis<ts.Node, ts.Type, ts.Symbol>({ file, checker, forEachChild, nameOf }, start + length),
  );
  if (!found) return diagnostic;
  const place = { start: found.start, length: found.end - found.start };
  return { ...diagnostic, ...place, messageText: found.message, relatedInformation: undefined };
}

export class ClassicDiagnostics {
  readonly #originals = new WeakMap<VirtualCode, ts.SourceFile>();

  constructor(
    private readonly parse: (filename: string, text: string) => ts.SourceFile,
    /** The virtual code that a file of the program holds. */
    private readonly codeOf: (file: ts.SourceFile) => VirtualCode | undefined,
  ) {}

  /** The file as the user wrote it, from which TypeScript takes lines and code frames. */
  originalOf(code: VirtualCode, filename: string): ts.SourceFile {
    let file = this.#originals.get(code);
    if (!file) this.#originals.set(code, (file = this.parse(filename, code.source)));
    return file;
  }

  /** A diagnostic of TypeScript's at the user's positions; nothing if it is noise. */
  toSource<Found extends ts.Diagnostic>(diagnostic: Found): Found | [] {
    const { file, messageText } = diagnostic;
    const relatedInformation = diagnostic.relatedInformation?.map((each) => this.#related(each));
    const code = file && this.codeOf(file);
    if (!code) return { ...diagnostic, relatedInformation };
    const place = placementOf(code, diagnostic);
    if (!place) return [];
    return {
      ...diagnostic,
      file: this.originalOf(code, file.fileName),
      start: place.start,
      length: place.end - place.start,
      messageText:
        typeof messageText === "string"
          ? place.prefix + messageText
          : { ...messageText, messageText: place.prefix + messageText.messageText },
      relatedInformation,
    };
  }

  /** A diagnostic of lombok-ts's own, in a source or configuration file. */
  own({ severity, message, filename, text, start, end }: Diagnostic): ts.Diagnostic {
    const kind = { category: CATEGORIES[severity] as ts.DiagnosticCategory, code: DIAGNOSTIC_CODES[severity] };
    if (text === "") {
      return { ...kind, messageText: `${filename}: ${message}`, file: undefined, start: undefined, length: undefined };
    }
    const file = this.parse(filename.replaceAll("\\", "/"), text);
    return { ...kind, messageText: message, file, start, length: end - start };
  }

  #related(information: ts.DiagnosticRelatedInformation): ts.DiagnosticRelatedInformation {
    const { file, start = 0, length = 0 } = information;
    const code = file && this.codeOf(file);
    if (!code) return information;
    const shown = code.shown({ start, end: start + length });
    const original = this.originalOf(code, file.fileName);
    return { ...information, file: original, start: shown.start, length: shown.end - shown.start };
  }
}
