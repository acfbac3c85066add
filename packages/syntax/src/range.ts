import type { Node } from "@babel/types";

/** A stretch of text, as UTF-16 offsets. `end` is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A node from the parser, or a bare range. */
export type Place = Range | Node;

/** Babel types positions as optional, but every node that comes from the parser has them. */
export function rangeOf(place: Place): Range {
  return place as Range;
}

export function startOf(place: Place): number {
  return rangeOf(place).start;
}

export function endOf(place: Place): number {
  return rangeOf(place).end;
}

/** The index of the first item that `isBefore` rejects, in a list where all those it accepts come first. */
export function partitionPoint<Item>(items: readonly Item[], isBefore: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
