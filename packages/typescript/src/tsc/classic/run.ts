// lombok-tsc on TypeScript 5.9 and 6: the real command, reading virtual code.
import type { VirtualCode } from "@lombok-ts/checker";
import { VirtualFiles } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type { Diagnostic } from "@lombok-ts/syntax";
import type ts from "typescript";
import type { Installation } from "../../installation";
import { verifierOnDisk } from "../../project-files";
import { checkedText } from "../outputs";
import { stampBuildInfo } from "./build-info";
import { loadCompiler } from "./compiler";
import { emitRunningCode } from "./emit";
import { filterDiagnostics, reportAtSource } from "./report";
import { ConfigWatcher } from "./watch";

export function runClassic(installation: Installation, args: readonly string[]): void {
  const compiler = loadCompiler(installation);
  const { sys, seams } = compiler;
  const watcher = new ConfigWatcher(sys, () => files.refresh());
  const files: VirtualFiles = new VirtualFiles(features, (path) => watcher.add(path));
  const readFile = sys.readFile.bind(sys);
  sys.readFile = (path, encoding) => {
    const source = readFile(path, encoding);
    const code = source === undefined ? undefined : files.get(path, source);
    if (!code) return source;
    // TypeScript redoes a file only if its text changes, but a setting may change just the emitted code.
    return files.generation > 0 && !code.syntaxError ? `${code.text}\n// ${files.generation}` : checkedText(code);
  };
  const codeOf = (file: ts.SourceFile): VirtualCode | undefined => files.latest(file.fileName);
  const verifier = verifierOnDisk(files);
  let verified = new Map<string, readonly Diagnostic[]>();
  const verify = ({ fileName }: ts.SourceFile): readonly Diagnostic[] => {
    if (!verified.has(fileName)) verified.set(fileName, verifier.verify(fileName));
    return verified.get(fileName) ?? [];
  };
  const { createProgram } = seams;
  seams.createProgram = (options) => {
    const program = createProgram(options);
    verified = new Map();
    filterDiagnostics(program, codeOf, verify);
    emitRunningCode(program, codeOf, compiler, createProgram);
    return program;
  };
  reportAtSource(compiler, codeOf, verify);
  stampBuildInfo(seams, files);
  compiler.execute(args);
}
