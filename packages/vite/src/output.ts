import { GenMapping, maybeAddSegment, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Expansion } from "@lombok-ts/core";
import { Lines, isVerbatim } from "@lombok-ts/core";
import { COVERAGE_HINT, LASTING_COVERAGE_HINT, generatedStatements } from "./coverage";
import type { Transformed } from "./host";

/** A word or a sign. A map has a column only for what it lists. */
const TOKEN = /[\p{ID_Continue}$]+|\S/gu;
const LINE = /\S.*/g;

/** The code and source map of an expanded file, with hints for coverage tools only if it is to run in tests. */
export function outputOf(expansion: Expansion, source: string, original: string, isForTests: boolean): Transformed {
  let code = "";
  const points: (readonly [generated: number, original: number])[] = [];
  const unhinted = isForTests ? generatedStatements(expansion, source) : [];
  for (const segment of expansion.segments) {
    const isUsers = isVerbatim(segment);
    let text = expansion.text.slice(segment.start, segment.end);
    const inSegment = unhinted.splice(0, countBefore(unhinted, segment.end)).map((offset) => offset - segment.start);
    for (const at of inSegment.reverse()) text = `${text.slice(0, at)}${COVERAGE_HINT} ${text.slice(at)}`;
    if (!isUsers) text = text.replaceAll(COVERAGE_HINT, isForTests ? LASTING_COVERAGE_HINT : "");
    for (const { index } of text.matchAll(isUsers ? TOKEN : LINE)) {
      points.push([code.length + index, segment.origin.start + (isUsers ? index : 0)]);
    }
    code += text;
  }
  const map = new GenMapping();
  setSourceContent(map, source, original);
  const [codeLines, originalLines] = [new Lines(code), new Lines(original)];
  for (const [generatedOffset, originalOffset] of points) {
    const from = codeLines.positionAt(generatedOffset);
    const to = originalLines.positionAt(originalOffset);
    maybeAddSegment(map, from.line - 1, from.column, source, to.line - 1, to.column);
  }
  return { code, map: JSON.stringify(toEncodedMap(map)) };
}

function countBefore(offsets: readonly number[], end: number): number {
  const index = offsets.findIndex((offset) => offset >= end);
  return index < 0 ? offsets.length : index;
}
