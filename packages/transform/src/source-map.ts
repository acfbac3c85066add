import { GenMapping, maybeAddSegment, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Segment } from "@lombok-ts/core/pass";
import { isVerbatim } from "@lombok-ts/core/pass";
import { Lines } from "@lombok-ts/syntax";
import type { Transformed } from "./transform";

/** A word or a sign. A map has a column only for what it lists. */
const TOKEN = /[\p{ID_Continue}$]+|\S/gu;
const LINE = /\S.*/g;

/** Changes a stretch of the output, which is the user's own text if `isUsers`. It is given each in order. */
export type Rewrite = (text: string, segment: Segment, isUsers: boolean) => string;

/** The code of a transformed file, and its source map as JSON, which calls the file `source`. */
export function withSourceMap(
  { text, segments }: Transformed,
  source: string,
  original: string,
  rewrite: Rewrite = (piece) => piece,
): { code: string; map: string } {
  let code = "";
  const points: (readonly [generated: number, original: number])[] = [];
  for (const segment of segments) {
    const isUsers = isVerbatim(segment);
    const piece = rewrite(text.slice(segment.start, segment.end), segment, isUsers);
    for (const { index } of piece.matchAll(isUsers ? TOKEN : LINE)) {
      points.push([code.length + index, segment.origin.start + (isUsers ? index : 0)]);
    }
    code += piece;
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
