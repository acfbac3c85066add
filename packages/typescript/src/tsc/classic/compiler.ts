// TypeScript 5.9 and 6 have no way to hook into the `tsc` command, so its script is loaded with a few seams added.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import type ts from "typescript";
import type { Installation } from "../../installation";
import { UsageError } from "../../installation";

export interface BuildInfo {
  readonly version: string;
}

/** The functions of the script that can be replaced, by assigning to them. */
export interface Seams {
  createProgram: (options: ts.CreateProgramOptions) => ts.Program;
  getBuildInfo: (path: string, text: string) => BuildInfo | undefined;
  getBuildInfoText: (info: BuildInfo) => string;
  /** Sees the diagnostics of a compilation just before they are printed, and returns those that count. */
  beforeReport: (
    diagnostics: readonly ts.Diagnostic[],
    program: ts.Program | ts.BuilderProgram,
    report: ts.DiagnosticReporter,
  ) => readonly ts.Diagnostic[];
}

export interface Compiler extends Pick<typeof ts, "sys" | "createSourceFile" | "createCompilerHost" | "forEachChild"> {
  readonly seams: Seams;
  readonly execute: (args: readonly string[]) => void;
}

const SEAMS = ["createProgram", "getBuildInfo", "getBuildInfoText", "beforeReport"];

const EXPORTS = `
  var beforeReport;
  return {
    sys, createSourceFile, createCompilerHost, forEachChild,
    seams: { ${SEAMS.map((name) => `get ${name}() { return ${name}; }, set ${name}(value) { ${name} = value; }`).join()} },
    execute: (args) => executeCommandLine(sys, noop, args),
  };`;

export function loadCompiler({ directory, version }: Installation): Compiler {
  const filename = join(directory, "lib/_tsc.js");
  let script = readFileSync(filename, "utf8");
  const replace = (wanted: string, replacement: string): void => {
    const at = script.lastIndexOf(wanted);
    if (at < 0) {
      throw new UsageError(`TypeScript ${version} in ${directory} is patched or of an unknown build. Reinstall it.`);
    }
    script = script.slice(0, at) + replacement + script.slice(at + wanted.length);
  };
  replace("executeCommandLine(sys, noop, sys.args);", EXPORTS);
  replace(
    "sortAndDeduplicateDiagnostics(allDiagnostics);",
    "sortAndDeduplicateDiagnostics(beforeReport(allDiagnostics, program, reportDiagnostic));",
  );
  const load = compileFunction(script, ["require", "module", "__filename", "__dirname"], { filename });
  return (load as (...args: unknown[]) => Compiler)(createRequire(filename), {}, filename, dirname(filename));
}
