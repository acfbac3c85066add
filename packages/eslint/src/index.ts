// lombok-ts/eslint-parser: typescript-eslint's parser, with the types of generated members.
import { resolve } from "node:path";
import { isSourceFile } from "@lombok-ts/checker";
import { generatorStamp } from "@lombok-ts/config";
import type ts from "typescript";
import { withTypesOf } from "./link";
import { Projects } from "./projects";
import type { Parsed, ParserOptions } from "./tools";
import { loadTools } from "./tools";

const { parse, typescript } = loadTools();
const projects = new Projects(typescript);

/** ESLint's cache goes by the version, which here changes with the generator. */
export const meta = { name: "lombok-ts/eslint-parser", version: generatorStamp() };

export function parseForESLint(text: string, options: ParserOptions = {}): Parsed {
  const { filePath, project, projectService, programs } = options;
  if (programs) {
    throw new Error("lombok-ts/eslint-parser makes its own program. Use projectService or project, not programs.");
  }
  const isScript = filePath !== undefined && (isSourceFile(filePath) || filePath.endsWith("ts"));
  if (!isScript || !(project || projectService)) return parse(text, options);
  const path = resolve(filePath);
  let program = projects.programFor(path, text, options);
  if (!program) {
    // typescript-eslint knows whether a file may be in no project, and which options it then gets.
    const parsed = parse(text, options);
    if (!parsed.services.program) return parsed;
    program = projects.defaultProgramFor(path, text, parsed.services.program.getCompilerOptions());
  }
  const untyped = { ...options, project: false, projectService: false };
  const code = projects.files.get(path, text);
  if (!code) return parse(text, { ...untyped, programs: [program] });
  // First, so that a syntax error is reported at the user's line.
  const written = parse(text, { ...scopeOptions(program.getCompilerOptions()), ...untyped });
  for (const variable of written.scopeManager.variables) {
    variable.eslintUsed ||= variable.identifiers.some(({ range }) => code.isUsedByMarker(range[1]));
  }
  return withTypesOf(parse(code.text, { ...untyped, programs: [program] }), written, code);
}

/** What typescript-eslint's analysis of scopes would take from the program, had the text been parsed with one. */
function scopeOptions({ lib, target, jsx, jsxFactory, jsxFragmentFactory }: ts.CompilerOptions): object {
  const { ReactJSX, ReactJSXDev } = typescript.JsxEmit;
  const libraries = (lib ?? [typescript.getDefaultLibFileName({ target })]).map(
    (name) => /lib\.(.+)\.d\.ts$/.exec(name)?.[1] ?? "lib",
  );
  const root = (factory: string | undefined): string | undefined => factory?.split(".")[0]?.trim();
  const jsxPragma = root(jsxFactory) ?? (jsx === ReactJSX || jsx === ReactJSXDev ? null : undefined);
  return { lib: libraries, jsxPragma, jsxFragmentName: root(jsxFragmentFactory) };
}
