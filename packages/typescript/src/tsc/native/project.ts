// Checks and emits one project, in the steps and with the exit codes of `tsc`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { VirtualCode, VirtualFiles } from "@lombok-ts/checker";
import { verifierOnDisk } from "../../project-files";
import { isDeclarationOutput, runningCode, withOriginalPositions } from "../outputs";
import type { Api, Diagnostic, Native, Options, ParsedCommandLine, Program } from "./api";
import type { CodeOf } from "./diagnostics";
import { CATEGORIES, fromOwn, inUsersWords, sortedOnce, toSource } from "./diagnostics";

export interface Project extends Pick<ParsedCommandLine, "projectReferences" | "errors"> {
  readonly fileNames: readonly string[];
  readonly options: Options;
}

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly sources: readonly string[];
  readonly outputs: readonly string[];
  readonly status: number;
}

export const STATUS = { success: 0, outputsSkipped: 1, outputsGenerated: 2 } as const;

export function compileProject(native: Native, api: Api, project: Project, files: VirtualFiles): Outcome {
  const { options } = project;
  const codeOf: CodeOf = (path) => files.latest(path);
  const verifier = verifierOnDisk(files);

  const program = createProgram(api, project);
  const sources = program.getSourceFileNames();
  const marked = sources.flatMap((path) => codeOf(path) ?? []);
  const found = check(program, options, (all) => all.flatMap((each) => toSource(inUsersWords(each, program), codeOf)));
  const diagnostics = [
    ...found,
    ...marked.flatMap((code) => ownDiagnostics(code, found)),
    ...sources.flatMap((path) => verifier.verify(path)).map(fromOwn),
  ];
  const hasErrors = (): boolean => diagnostics.some(({ category }) => category === CATEGORIES.error);
  const outputs = new Map<string, string>();
  let isSkipped = Boolean(options.noEmitOnError && !options.noEmit && hasErrors());
  if (!options.noEmit && !isSkipped) {
    const emitted = program.emitToString();
    diagnostics.push(...emitted.diagnostics.flatMap((each) => toSource(each, codeOf)));
    isSkipped = emitted.emitSkipped;
    const toRun = new Set<VirtualCode>();
    for (const [path, { text, sourceFileName }] of emitted.outputFiles) {
      const code = sourceFileName && codeOf(sourceFileName);
      if (!code) outputs.set(path, text);
      else if (isDeclarationOutput(path)) {
        if (!code.syntaxError) outputs.set(path, withOriginalPositions(path, text, code.source, code));
      } else if (!code.hasErrors) toRun.add(code);
    }
    for (const [path, text] of runningOutputs(native, project, [...toRun], codeOf)) outputs.set(path, text);
    if (options.noEmitOnError && hasErrors()) {
      outputs.clear();
      isSkipped = true;
    }
  }
  for (const [path, text] of outputs) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const failure = isSkipped ? STATUS.outputsSkipped : STATUS.outputsGenerated;
  const status = hasErrors() ? failure : STATUS.success;
  return { diagnostics: sortedOnce(diagnostics), sources, outputs: [...outputs.keys()], status };
}

function createProgram(api: Api, { fileNames, options, projectReferences, errors }: Project): Program {
  const settings = { projectReferences, configFileParsingDiagnostics: errors };
  // Whether to emit is decided once the noise is gone from the diagnostics.
  return api.createProgram(fileNames, { ...options, noEmitOnError: false }, settings);
}

/** Each kind of check runs only if those before it found nothing. */
function check(
  program: Program,
  options: Options,
  place: (diagnostics: readonly Diagnostic[]) => Diagnostic[],
): Diagnostic[] {
  const hasDeclarations = options.declaration === true || options.composite === true;
  const steps = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => [...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics()],
    () => (options.noEmit && hasDeclarations ? program.getDeclarationDiagnostics() : []),
  ];
  let found: Diagnostic[] = [];
  for (const step of steps) if (found.length === 0) found = place(step());
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}

function ownDiagnostics(code: VirtualCode, found: readonly Diagnostic[]): Diagnostic[] {
  const isInFile = ({ fileName }: Diagnostic): boolean => fileName === code.filename.replaceAll("\\", "/");
  return code.ownDiagnostics(() => found.filter(isInFile).map((each) => each.code)).map(fromOwn);
}

/** The JavaScript of the files with markers, from a second program that has their running code. */
function runningOutputs(
  native: Native,
  project: Project,
  codes: readonly VirtualCode[],
  codeOf: CodeOf,
): [path: string, text: string][] {
  if (codes.length === 0) return [];
  const expansions = new Map(codes.map((code) => [code, runningCode(code)]));
  const readFile = (path: string): string | undefined => expansions.get(codeOf(path) as VirtualCode)?.text;
  return native.session({ readFile }, (api) => {
    const { outputFiles } = createProgram(api, project).getJavaScriptEmit(codes.map(({ filename }) => filename));
    return [...outputFiles].map(([path, { text, sourceFileName = "" }]) => {
      const code = codeOf(sourceFileName) as VirtualCode;
      return [path, withOriginalPositions(path, text, code.source, expansions.get(code) ?? code)];
    });
  });
}
