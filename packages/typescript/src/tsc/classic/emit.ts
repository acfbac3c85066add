import type ts from "typescript";
import { UsageError } from "../../installation";
import { isDeclarationOutput, runningCode, withOriginalPositions } from "../outputs";
import type { Compiler, Seams } from "./compiler";
import type { CodeOf } from "./report";

type Emit = (file?: ts.SourceFile, write?: ts.WriteFileCallback, ...rest: unknown[]) => ts.EmitResult;

/** Has a program write, for each file with markers, the JavaScript of its running code and source maps to its source. */
export function emitRunningCode(
  program: ts.Program,
  codeOf: CodeOf,
  compiler: Compiler,
  createProgram: Seams["createProgram"],
): void {
  let running: RunningProgram | undefined;
  const internals = program as unknown as { emit: Emit; writeFile: ts.WriteFileCallback };
  const { emit } = internals;
  internals.emit = (target, write = internals.writeFile, ...rest) => {
    const writeOutput: ts.WriteFileCallback = (path, text, hasMark, onError, sources, data) => {
      const file = sources?.find(codeOf);
      const code = file && codeOf(file);
      if (!code) return write(path, text, hasMark, onError, sources, data);
      if (program.getCompilerOptions().outFile) {
        throw new UsageError("outFile cannot be used with markers. Use outDir, and a bundler to join the files.");
      }
      let output: string | undefined;
      if (isDeclarationOutput(path)) {
        output = code.syntaxError ? text : withOriginalPositions(path, text, code.source, code);
      } else if (!code.hasErrors) {
        output = (running ??= new RunningProgram(program, codeOf, compiler, createProgram)).output(file, path);
      }
      if (output !== undefined) write(path, output, hasMark, onError, sources, data);
    };
    return emit(target, writeOutput, ...rest);
  };
}

/** The same program with running code in place of the checker's. */
class RunningProgram {
  readonly #program: ts.Program;
  readonly #expansions = new Map<string, ReturnType<typeof runningCode>>();
  readonly #outputs = new Map<string, string>();

  constructor(
    checked: ts.Program,
    private readonly codeOf: CodeOf,
    { createCompilerHost, createSourceFile }: Compiler,
    createProgram: Seams["createProgram"],
  ) {
    const options: ts.CompilerOptions = {
      ...checked.getCompilerOptions(),
      noCheck: true,
      noEmitOnError: false,
      traceResolution: false,
    };
    const host = createCompilerHost(options);
    const read = host.getSourceFile.bind(host);
    host.getSourceFile = (filename, settings) => {
      const file = checked.getSourceFile(filename);
      const code = file && codeOf(file);
      if (!code || code.hasErrors) return file ?? read(filename, settings);
      const expansion = runningCode(code);
      this.#expansions.set(file.fileName, expansion);
      return createSourceFile(filename, expansion.text, settings);
    };
    const projectReferences = checked.getProjectReferences();
    this.#program = createProgram({ rootNames: checked.getRootFileNames(), options, projectReferences, host });
  }

  output(file: ts.SourceFile, path: string): string | undefined {
    const [code, expansion] = [this.codeOf(file), this.#expansions.get(file.fileName)];
    if (code && expansion && !this.#outputs.has(path)) {
      const keep: ts.WriteFileCallback = (name, text) =>
        this.#outputs.set(name, withOriginalPositions(name, text, code.source, expansion));
      const onlyJavaScript = 0;
      (this.#program.emit as Emit)(this.#program.getSourceFile(file.fileName), keep, undefined, onlyJavaScript);
    }
    return this.#outputs.get(path);
  }
}
