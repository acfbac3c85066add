import type { Segment } from "@lombok-ts/core/pass";
import { segmentAt } from "@lombok-ts/core/pass";
import type { Range } from "@lombok-ts/syntax";
import { partitionPoint } from "@lombok-ts/syntax";

/** A change to a text. */
export interface TextEdit extends Range {
  readonly text: string;
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

/** A whole member that is to stand between two generated ones, as text to follow the last of the user's. */
function amongMembers(leading: string, text: string, trailing: string): string | undefined {
  // The end of the user's last field may be generated too.
  const [, ending = "", lineEnd = "", indent] = /^([^\n{]*;)?\s*?(\r?\n)([ \t]+)\S/.exec(leading + trailing) ?? [];
  if (indent === undefined || leading.length < ending.length || !/[;}]$/.test(text.trimEnd()) || !text.includes("\n")) {
    return undefined;
  }
  const lastLine = /(?:^|\n)([ \t]*)(\S.*)$/.exec(leading.slice(ending.length).trimEnd());
  const isBetween = !lastLine || (lastLine[1] === indent && /[;}]$/.test(lastLine[2] ?? ""));
  return isBetween ? `${lineEnd}${lineEnd}${indent}${text.trim()}` : undefined;
}

/** Translates offsets between a source and the checker's text, which is the source with code inserted. */
export class PositionMap {
  readonly #written: readonly Segment[];

  constructor(
    readonly source: string,
    readonly text: string,
    readonly segments: readonly Segment[],
  ) {
    this.#written = segments.filter(({ kind }) => kind === "source");
  }

  segmentAt(offset: number): Segment {
    return segmentAt(this.segments, offset);
  }

  /** Where code is inserted at `offset`, a start lies after it and an end before it. */
  toVirtual(offset: number, side: "start" | "end" = this.#sideOfCursor(offset)): number {
    const index = partitionPoint(this.#written, ({ origin }) => origin.end < offset + Number(side === "start"));
    const segment = this.#written[Math.min(index, this.#written.length - 1)] as Segment;
    return segment.start + offset - segment.origin.start;
  }

  toVirtualRange({ start, end }: Range): Range {
    if (start === end) return { start: this.toVirtual(start), end: this.toVirtual(start) };
    return { start: this.toVirtual(start, "start"), end: this.toVirtual(end, "end") };
  }

  /** The part of a range that the user wrote, as a range of the source. Nothing if all of it is generated. */
  written({ start, end }: Range): Range | undefined {
    const touches = Number(start === end);
    const first = this.#written[partitionPoint(this.#written, (each) => each.end + touches <= start)];
    const last = this.#written[partitionPoint(this.#written, (each) => each.start < end + touches) - 1];
    if (!first || !last || first.start > last.start) return undefined;
    return {
      start: first.origin.start + Math.max(0, start - first.start),
      end: last.origin.end - Math.max(0, last.end - end),
    };
  }

  /** The same change to the source, or nothing if it involves generated code. */
  toSourceEdit(edit: TextEdit): TextEdit | undefined {
    if (edit.start === edit.end) return this.#insertion(edit);
    const range = this.written(edit);
    return range && range.end - range.start === edit.end - edit.start ? { ...range, text: edit.text } : undefined;
  }

  /** What goes just before or after generated code, or among generated imports or members, goes where that code is inserted. */
  #insertion({ start, text }: TextEdit): TextEdit | undefined {
    const index = partitionPoint(this.#written, (each) => each.end < start);
    const [before, after] = [this.#written[index - 1], this.#written[index]];
    if (after && after.start <= start) {
      const offset = after.origin.start + start - after.start;
      return { start: offset, end: offset, text };
    }
    const leading = this.text.slice(before?.end ?? 0, start);
    const trailing = this.text.slice(start, after?.start);
    const isAmongImports = /^\s*import\b/.test(text) && /^(\s*import .*;)*\s*$/.test(leading);
    const offset = before?.origin.end ?? 0;
    const member = amongMembers(leading, text, trailing);
    if (member !== undefined) return { start: offset, end: offset, text: member };
    if (leading.trim() !== "" && trailing.trim() !== "" && !isAmongImports) return undefined;
    // Whole lines that were to follow a generated line break need one of their own.
    const lineEnd = /\r?\n$/.exec(leading)?.[0];
    const needsBreak = lineEnd !== undefined && offset > 0 && this.source[offset - 1] !== "\n";
    return { start: offset, end: offset, text: needsBreak ? lineEnd + text.replace(/\r?\n$/, "") : text };
  }

  /** A cursor belongs to the word that it touches. */
  #sideOfCursor(offset: number): "start" | "end" {
    const isWord = /[\p{ID_Continue}$#@]/u.test(this.source.charAt(offset));
    return !isWord && /\S/.test(this.source.charAt(offset - 1)) ? "end" : "start";
  }
}
