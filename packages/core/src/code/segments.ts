import type { Range } from "../ast/range";
import { partitionPoint } from "../ast/range";

/**
 * A stretch of output and where it comes from. Segments are in output order and cover all of it.
 *
 * - `source`: the user's text, letter for letter.
 * - `copy`: a second copy of the user's text, letter for letter.
 * - `name`: the declared name of something generated; `origin` is the name or marker that it is named after.
 * - `generated`: any other generated code; `origin` is the field or marker that caused it.
 */
export interface Segment extends Range {
  readonly kind: "source" | "copy" | "name" | "generated";
  readonly origin: Range;
}

export function isVerbatim(segment: Segment): boolean {
  return segment.kind === "source" || segment.kind === "copy";
}

/** The segment that holds the character at `offset`, or the last one for the end of the text. */
export function segmentAt(segments: readonly Segment[], offset: number): Segment {
  const index = partitionPoint(segments, (segment) => segment.end <= offset);
  return segments[Math.min(index, segments.length - 1)] as Segment;
}

/** Where in the user's file the output that starts at `offset` starts. */
export function originalStart(segments: readonly Segment[], offset: number): number {
  const segment = segmentAt(segments, offset);
  return segment.origin.start + (isVerbatim(segment) ? offset - segment.start : 0);
}

/** Where in the user's file the output that ends at `offset` ends. */
export function originalEnd(segments: readonly Segment[], offset: number): number {
  const segment = segmentAt(segments, offset - 1);
  return isVerbatim(segment) ? segment.origin.start + offset - segment.start : segment.origin.end;
}
