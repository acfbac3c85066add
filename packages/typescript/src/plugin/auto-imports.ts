import { isInternalModule } from "@lombok-ts/checker";
import type ts from "typescript";

const MAIN_ENTRY = "/lombok-ts/dist/types/markers/src/index.d.ts";
const OF_LIBRARY = /\/lombok-ts\/dist\/(runtime\.|types\/)/;

function publicNames(program: ts.Program): string[] {
  const checker = program.getTypeChecker();
  const main = program.getSourceFiles().find(({ fileName }) => fileName.endsWith(MAIN_ENTRY));
  const module = main && checker.getSymbolAtLocation(main);
  return module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
}

/** Tells the completions that would import something which lombok-ts has only for generated code. */
export function runtimeTest(program: ts.Program): (entry: ts.CompletionEntry) => boolean {
  let names: string[] | undefined;
  return ({ data, name }) => {
    if (data?.moduleSpecifier !== undefined) return isInternalModule(data.moduleSpecifier);
    // TypeScript has not yet worked out which module it would import from.
    return OF_LIBRARY.test(data?.fileName ?? "") && !(names ??= publicNames(program)).includes(name);
  };
}
