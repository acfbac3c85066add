// Diagnostics are chosen early, because they decide whether to emit, and moved late, because incremental builds store
// them as offsets into the checker's text.
import type { VirtualCode } from "@lombok-ts/checker";
import { DIAGNOSTIC_CODES } from "@lombok-ts/checker";
import type { Diagnostic } from "@lombok-ts/syntax";
import type ts from "typescript";
import { ClassicDiagnostics, inUsersWords, placementOf } from "../../classic-diagnostics";
import type { Compiler } from "./compiler";

export type CodeOf = (file: ts.SourceFile) => VirtualCode | undefined;

/** What other files reveal about one. */
type Verify = (file: ts.SourceFile) => readonly Diagnostic[];

type Getter = (file?: ts.SourceFile, ...rest: unknown[]) => readonly ts.Diagnostic[];

/** Drops the noise from a program's diagnostics, and makes a file that the build would refuse count as failing. */
export function filterDiagnostics(program: ts.Program, codeOf: CodeOf, verify: Verify): void {
  const isReported = (diagnostic: ts.Diagnostic): boolean => {
    const code = diagnostic.file && codeOf(diagnostic.file);
    return !code || code.syntaxError !== undefined || placementOf(code, diagnostic) !== undefined;
  };
  const placeholder = (file: ts.SourceFile): ts.Diagnostic | [] =>
    codeOf(file)?.hasErrors || verify(file).some(({ severity }) => severity === "error")
      ? { file, start: 0, length: 0, category: 1, code: DIAGNOSTIC_CODES.error, messageText: "See lombok-tsc." }
      : [];
  // Incremental builds call the second, which is not in the public type.
  const getters = program as unknown as Record<"getSemanticDiagnostics" | "getBindAndCheckDiagnostics", Getter>;
  for (const name of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
    const original = getters[name];
    getters[name] = (file, ...rest) => [
      ...original(file, ...rest).filter(isReported),
      ...(file ? [file] : program.getSourceFiles()).flatMap(placeholder),
    ];
  }
}

export function reportAtSource(
  { seams, createSourceFile, forEachChild }: Compiler,
  codeOf: CodeOf,
  verify: Verify,
): void {
  const parse = (filename: string, text: string): ts.SourceFile =>
    // TypeScript sorts diagnostics by `path`.
    Object.assign(createSourceFile(filename, text, 99), { path: filename });
  const expandedCodeOf: CodeOf = (file) => (codeOf(file)?.syntaxError ? undefined : codeOf(file));
  const diagnostics = new ClassicDiagnostics(parse, expandedCodeOf);
  seams.beforeReport = (found, program, report) => {
    const own = new Map<string, Diagnostic>();
    for (const file of program.getSourceFiles()) {
      const all =
        codeOf(file)?.ownDiagnostics(() => found.flatMap((each) => (each.file === file ? each.code : []))) ?? [];
      for (const each of [...all, ...verify(file)]) own.set(`${each.filename} ${each.start} ${each.message}`, each);
    }
    const ofSeverity = (wanted: string): ts.Diagnostic[] =>
      [...own.values()].filter(({ severity }) => severity === wanted).map((each) => diagnostics.own(each));
    // TypeScript would fail for a warning too.
    for (const warning of ofSeverity("warning")) report(warning);
    const typescripts = found.filter(({ code }) => code !== DIAGNOSTIC_CODES.error);
    return [
      ...ofSeverity("error"),
      ...typescripts.flatMap((each) => diagnostics.toSource(inUsersWords(each, program, forEachChild))),
    ];
  };
}
