import type { Range } from "@lombok-ts/syntax";
import { partitionPoint } from "@lombok-ts/syntax";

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

/** Where in the user's file the output that starts at `offset` in the segment starts. */
export function startThrough(segment: Segment, offset: number): number {
  return segment.origin.start + (isVerbatim(segment) ? offset - segment.start : 0);
}

/** Where in the user's file the output that ends at `offset` in the segment ends. */
export function endThrough(segment: Segment, offset: number): number {
  return isVerbatim(segment) ? startThrough(segment, offset) : segment.origin.end;
}

export function originalStart(segments: readonly Segment[], offset: number): number {
  return startThrough(segmentAt(segments, offset), offset);
}
