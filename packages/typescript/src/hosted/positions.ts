// Source maps, and the lines that tools work out for themselves, lead to the text that the user wrote.
import type { VirtualCode } from "@lombok-ts/checker";
import { Lines } from "@lombok-ts/syntax";
import { isVerbatim, originalStart } from "@lombok-ts/transform";
import type { HostedFiles } from "./files";
import type { Seams } from "./seams";

const known = new WeakMap<VirtualCode, { readonly expanded: Lines; readonly source: Lines }>();

function linesOf(code: VirtualCode): { readonly expanded: Lines; readonly source: Lines } {
  let lines = known.get(code);
  if (!lines) known.set(code, (lines = { expanded: new Lines(code.text), source: new Lines(code.source) }));
  return lines;
}

function originalOf(code: VirtualCode, offset: number): { line: number; character: number } {
  const { line, column } = linesOf(code).source.positionAt(originalStart(code.segments, offset));
  return { line: line - 1, character: column };
}

export function mapToSource(seams: Seams, files: HostedFiles): void {
  const { createSourceMapGenerator } = seams;
  seams.createSourceMapGenerator = (...args) => {
    const generator = createSourceMapGenerator(...args);
    const codes = new Map<number | undefined, VirtualCode | undefined>();
    return {
      ...generator,
      addSource(filename) {
        const index = generator.addSource(filename);
        codes.set(index, files.named(filename));
        return index;
      },
      setSourceContent: (index, content) => generator.setSourceContent(index, codes.get(index)?.source ?? content),
      addMapping(line, column, index, toLine, toColumn, name) {
        const code = codes.get(index);
        if (!code || toLine === undefined) return generator.addMapping(line, column, index, toLine, toColumn, name);
        const to = originalOf(code, (linesOf(code).expanded.starts[toLine] ?? code.text.length) + (toColumn ?? 0));
        generator.addMapping(line, column, index, to.line, to.character, name);
      },
    };
  };
}

/** For the diagnostics that a tool makes itself, as Angular does for a template in the file. */
export function locateInSource({ exported }: Seams, files: HostedFiles): void {
  const { getLineAndCharacterOfPosition, getPositionOfLineAndCharacter } = exported;
  const codeIn = (file: object): VirtualCode | undefined =>
    "fileName" in file ? files.in(file as { fileName: string; text: string }) : undefined;
  exported.getLineAndCharacterOfPosition = (file, offset) => {
    const code = codeIn(file);
    return code ? originalOf(code, offset) : getLineAndCharacterOfPosition(file, offset);
  };
  exported.getPositionOfLineAndCharacter = (file, line, character) => {
    const code = codeIn(file);
    if (!code) return getPositionOfLineAndCharacter(file, line, character);
    const offset = (linesOf(code).source.starts[line] ?? code.source.length) + character;
    const holder = code.segments.find(
      (each) => isVerbatim(each) && each.origin.start <= offset && offset < each.origin.end,
    );
    return holder ? holder.start + offset - holder.origin.start : code.text.length;
  };
}
