// TypeScript has no hook for a tool that calls it, so its script is loaded with a few of its functions replaceable.
import type ts from "typescript";

export interface SourceMapGenerator {
  addSource(filename: string): number;
  setSourceContent(index: number, content: string | null): void;
  addMapping(line: number, column: number, index?: number, toLine?: number, toColumn?: number, name?: number): void;
}

type Action = (...args: unknown[]) => unknown;

/** Assigning to one replaces it for TypeScript's own code too. */
export interface Seams {
  createSourceFile: typeof ts.createSourceFile;
  readonly forEachChild: typeof ts.forEachChild;
  createProgram: (...args: unknown[]) => ts.Program;
  createBuilderProgram: (...args: unknown[]) => ts.BuilderProgram;
  createGetSourceFile: (...args: unknown[]) => Action;
  createSourceMapGenerator: (...args: unknown[]) => SourceMapGenerator;
  getBuildInfo: (path: string, text: string) => { readonly version: string } | undefined;
  getBuildInfoText: (info: { readonly version: string }) => string;
  /** Not in the script of the `tsc` command. */
  transpileWorker?: Action;
  createLanguageServiceSourceFile?: Action;
  /** As other code imports them. TypeScript itself goes on using the originals. */
  exported: Pick<typeof ts, "getLineAndCharacterOfPosition" | "getPositionOfLineAndCharacter">;
}

/** The key of the global through which a script hands over its seams. */
export const CONNECT = "lombok-ts.connectTypeScript";

const COMMON = [
  "createSourceFile",
  "forEachChild",
  "createProgram",
  "createBuilderProgram",
  "createGetSourceFile",
  "createSourceMapGenerator",
  "getBuildInfo",
  "getBuildInfoText",
];
const OF_LIBRARY = ["transpileWorker", "createLanguageServiceSourceFile"];
const EXPORTED = ["getLineAndCharacterOfPosition", "getPositionOfLineAndCharacter"];

/** Nothing for a script that lacks one of them. */
export function withSeams(script: string, isCommand: boolean): string | undefined {
  const names = isCommand ? COMMON : [...COMMON, ...OF_LIBRARY];
  const at = script.lastIndexOf(isCommand ? "executeCommandLine(sys, noop, sys.args);" : "// Annotate the CommonJS");
  // vue-tsc has made createProgram a variable.
  const isDeclared = (name: string): boolean =>
    script.includes(`function ${name}(`) || script.includes(`var ${name} =`);
  if (at < 0 || !names.every(isDeclared)) return undefined;
  const accessors = names.map((name) => `get ${name}() { return ${name}; }, set ${name}(value) { ${name} = value; }`);
  const connecting = `var lombokSeams = { ${accessors.join()}, exported: { ${EXPORTED.join()} } };
    globalThis[Symbol.for("${CONNECT}")](lombokSeams);\n`;
  const patched = script.slice(0, at) + connecting + script.slice(at);
  if (isCommand) return patched;
  return EXPORTED.reduce(
    (text, name) => text.replace(`${name}: () => ${name},`, `${name}: () => lombokSeams.exported.${name},`),
    patched,
  );
}
