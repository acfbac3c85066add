// Diagnostics move to the user's lines as they leave TypeScript. Within it they stay, since incremental builds store them.
import { resolve } from "node:path";
import type ts from "typescript";
import { ClassicDiagnostics, inUsersWords } from "../classic-diagnostics";
import type { HostedFiles } from "./files";

type Getter = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];

const GETTERS = [
  "getSyntacticDiagnostics",
  "getSemanticDiagnostics",
  "getDeclarationDiagnostics",
  "getSuggestionDiagnostics",
];

let depth = 0;

/** Applies `finish` only for a caller outside TypeScript. */
function handOut<Result>(call: () => Result, finish: (result: Result) => Result): Result {
  depth++;
  let result: Result;
  try {
    result = call();
  } finally {
    depth--;
  }
  return depth === 0 ? finish(result) : result;
}

/** @param parse Parses a text as it is. */
export function reportAtSource(
  program: ts.Program | ts.BuilderProgram,
  files: HostedFiles,
  parse: (filename: string, text: string) => ts.SourceFile,
  forEachChild: typeof ts.forEachChild,
): void {
  const diagnostics = new ClassicDiagnostics(parse, (file) => files.in(file));
  const moved = (found: readonly ts.Diagnostic[]): ts.Diagnostic[] =>
    found.flatMap((each) =>
      each.file && files.in(each.file)?.hasErrors
        ? []
        : diagnostics.toSource(inUsersWords(each, program, forEachChild)),
    );
  const own = (name: string, file: ts.SourceFile | undefined): ts.Diagnostic[] =>
    (file ? [file] : program.getSourceFiles()).flatMap(({ fileName, isDeclarationFile }) => {
      // The first stop a tool as a syntax error would.
      const step = files.named(fileName)?.hasErrors ? "getSyntacticDiagnostics" : "getSemanticDiagnostics";
      return name === step && !isDeclarationFile
        ? files.errorsOf(resolve(fileName)).map((each) => diagnostics.own(each))
        : [];
    });

  const getters = program as unknown as Record<string, Getter | undefined>;
  for (const name of GETTERS) {
    const getter = getters[name];
    if (!getter) continue;
    getters[name] = (file, ...rest) =>
      handOut(
        () => getter(file, ...rest),
        (found) => [...own(name, file), ...moved(found)],
      );
  }
  const emit = program.emit.bind(program);
  program.emit = (...args) =>
    handOut(
      () => emit(...args),
      (result) => ({ ...result, diagnostics: moved(result.diagnostics) }),
    );
}
