// TypeScript inside another tool, such as Nest's or Angular's command. The files that it parses for a program get their
// markers compiled. A tool that reads a file, or parses one for itself, gets the user's text.
import { SOURCE_FILE, looksMarked } from "@lombok-ts/transform/lazy";
import type ts from "typescript";
import type * as Connected from "./connected";
import type { HostedFiles } from "./files";
import type { Seams } from "./seams";
import { CONNECT, withSeams } from "./seams";

let isExpanding = false;

export function expanding<Result>(action: () => Result): Result {
  const outer = isExpanding;
  isExpanding = true;
  try {
    return action();
  } finally {
    isExpanding = outer;
  }
}

function scoped<Args extends unknown[], Result>(action: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => expanding(() => action(...args));
}

/** The rest needs the compiler, which a project without markers never loads. */
function connected(): typeof Connected {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("./connected") as typeof Connected;
}

function connect(seams: Seams, isCommand: boolean, onExpanded: (filename: string) => void): void {
  const { createSourceFile, createProgram, createBuilderProgram, createGetSourceFile } = seams;
  let files: HostedFiles | undefined;
  const load = (): HostedFiles => (files ??= connected().connect(seams));
  // Only `--build` skips a project without reading its files.
  if (isCommand) connected().stampBuildInfo(seams, load().virtual);

  seams.createSourceFile = (filename, text, ...rest) => {
    if (!isExpanding || !(SOURCE_FILE.test(filename) || filename.endsWith(".vue"))) {
      return createSourceFile(filename, text, ...rest);
    }
    const expanded = looksMarked(text, filename)
      ? load().expand(filename, text)
      : (files?.keep(filename, text) ?? text);
    if (expanded !== text) onExpanded(filename);
    return createSourceFile(filename, expanded, ...rest);
  };
  const parse = (filename: string, text: string): ts.SourceFile =>
    // TypeScript sorts diagnostics by `path`.
    Object.assign(createSourceFile(filename, text, 99), { path: filename });
  const reporting = <Program extends ts.Program | ts.BuilderProgram>(program: Program): Program => {
    if (files) connected().reportAtSource(program, files, parse, seams.forEachChild);
    return program;
  };
  seams.createProgram = (...args) => reporting(expanding(() => createProgram(...args)));
  seams.createBuilderProgram = (...args) => reporting(createBuilderProgram(...args));
  seams.createGetSourceFile = (...args) => scoped(createGetSourceFile(...args));
  if (seams.transpileWorker) seams.transpileWorker = scoped(seams.transpileWorker);
  if (seams.createLanguageServiceSourceFile) {
    seams.createLanguageServiceSourceFile = scoped(seams.createLanguageServiceSourceFile);
  }
}

/** The script of TypeScript, made to connect itself when it runs. */
export function patched(script: string, filename: string, onExpanded: (filename: string) => void): string {
  const isCommand = filename.endsWith("_tsc.js");
  const result = withSeams(script, isCommand);
  if (result === undefined) {
    throw new Error(
      `lombok-ts does not know the TypeScript in ${filename}. Install TypeScript 5.9 or 6, or update lombok-ts.`,
    );
  }
  Reflect.set(globalThis, Symbol.for(CONNECT), (seams: Seams) => connect(seams, isCommand, onExpanded));
  return result;
}
