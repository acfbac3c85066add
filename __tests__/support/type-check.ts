import { readFileSync } from "node:fs";
import { nativeRequire } from "./repository";

const ts = nativeRequire("typescript");
const { expandSource, features } = nativeRequire("./dist/compiler.js");

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.esnext.d.ts"],
  module: ts.ModuleKind.Preserve,
  types: ["node"],
};
const libraries = new Map();

/** The text of a file as one of the three consumers gets it. */
export function expanded(filename, target, text = readFileSync(filename, "utf8")) {
  return expandSource({ text, filename, target }, features)?.text ?? text;
}

/** What stock TypeScript says about the expanded files, each error with the line that it is on. */
export function typeErrors(filenames, target, options = {}) {
  const settings = { ...OPTIONS, ...options };
  const host = ts.createCompilerHost(settings);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (filenames.includes(name)) return ts.createSourceFile(name, expanded(name, target), version);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  const program = ts.createProgram(filenames, settings, host);
  return filenames
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, code, messageText }) => {
      const line = file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line].trim();
      return `${target}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")} AT ${line}`;
    });
}
