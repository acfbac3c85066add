import type { Place, Range } from "@lombok-ts/syntax";
import { rangeOf } from "@lombok-ts/syntax";
import type { Code, Fragment, Target } from "./code";
import { RUNNING } from "./code";

export interface Edit extends Range {
  readonly content: Fragment;
  /** Of the edits on one range, the higher layer is the outer one. */
  readonly layer: number;
  /** An offset on the line that the content is indented like. */
  readonly alignedWith: number;
}

/**
 * The changes that turn a file into one target's output. Ranges nest like nodes and never overlap in part.
 *
 * An edit changes behaviour only, and so is not made for the checker, unless it names its targets.
 */
export class Edits {
  list: Edit[] = [];

  constructor(readonly target: Target) {}

  /** Hides the range and every edit in it, apart from what `content` brings back with `source`. */
  replace(place: Place, content: Fragment, targets: readonly Target[] = RUNNING): void {
    const { start, end } = rangeOf(place);
    this.#add({ start, end, content, layer: -1, alignedWith: start }, targets);
  }

  remove(place: Place, targets?: readonly Target[]): void {
    this.replace(place, undefined, targets);
  }

  /** Puts code around the range, outside whatever earlier edits put there. */
  wrap(place: Place, around: (inner: Code) => Fragment, targets: readonly Target[] = RUNNING): void {
    if (!targets.includes(this.target)) return;
    const layer = this.list.length;
    const inner: Code = { kind: "source", range: rangeOf(place), belowLayer: layer };
    const { start, end } = rangeOf(place);
    this.#add({ start, end, content: around(inner), layer, alignedWith: start }, targets);
  }

  /** Adds code between two tokens. It is not part of a range that starts or ends there: to lead a node, wrap it. */
  insert(offset: number, content: Fragment, targets: readonly Target[] = RUNNING, alignedWith: number = offset): void {
    this.#add({ start: offset, end: offset, content, layer: this.list.length, alignedWith }, targets);
  }

  keep(isKept: (edit: Edit) => boolean): void {
    this.list = this.list.filter(isKept);
  }

  #add(edit: Edit, targets: readonly Target[]): void {
    if (targets.includes(this.target)) this.list.push(edit);
  }
}

export const EVERYWHERE: readonly Target[] = ["build", "delombok", "check"];
