// What needs no types is answered from the file as the user wrote it, by a second service that knows only that file.
import type ts from "typescript";
import type { Layer } from "./translator";

const BY_FILE_NAME = [
  "commentSelection",
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getDocCommentTemplateAtPosition",
  "getEncodedSyntacticClassifications",
  "getFormattingEditsAfterKeystroke",
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
  "getIndentationAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNameOrDottedNameSpan",
  "getNavigationBarItems",
  "getNavigationTree",
  "getOutliningSpans",
  "getSmartSelectionRange",
  "getSpanOfEnclosingComment",
  "getSyntacticClassifications",
  "getSyntacticDiagnostics",
  "getTodoComments",
  "isValidBraceCompletionAtPosition",
  "mapCode",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
] as const;

type Methods = Record<(typeof BY_FILE_NAME)[number], (file: string, ...rest: unknown[]) => unknown>;

export const plainText: Layer = ({ typescript, inner, host }) => {
  let current = { file: "", text: "", version: 0 };
  const plain = typescript.createLanguageService({
    getCompilationSettings: () => ({
      ...host.project.getCompilationSettings(),
      noLib: true,
      noResolve: true,
      types: [],
    }),
    getScriptFileNames: () => [current.file],
    getScriptVersion: () => String(current.version),
    getScriptSnapshot: (file) =>
      file === current.file ? typescript.ScriptSnapshot.fromString(current.text) : undefined,
    getCurrentDirectory: () => host.project.getCurrentDirectory(),
    getDefaultLibFileName: () => host.project.getDefaultLibFileName(),
    getNewLine: () => host.project.getNewLine(),
    fileExists: (file) => file === current.file,
    readFile: () => undefined,
  });
  const serviceFor = (file: string): ts.LanguageService => {
    const text = host.codeOf(file)?.source;
    if (text === undefined) return inner;
    if (file !== current.file || text !== current.text) current = { file, text, version: current.version + 1 };
    return plain;
  };
  const forwarded = BY_FILE_NAME.map((name): [string, Methods[typeof name]] => [
    name,
    (file, ...rest) => (serviceFor(file) as unknown as Methods)[name](file, ...rest),
  ]);
  return {
    ...Object.fromEntries(forwarded),
    // Generated code uses none of the user's imports that the user's code does not.
    organizeImports: (args, ...rest) => serviceFor(args.fileName).organizeImports(args, ...rest),
    dispose() {
      plain.dispose();
      inner.dispose();
    },
  };
};
