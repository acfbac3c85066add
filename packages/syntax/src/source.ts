import type { Comment, Node } from "@babel/types";
import type { Place, Range } from "./range";
import { endOf, partitionPoint, startOf } from "./range";

const SPACE_OR_COMMENT = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** A file's text, and what lies between its nodes. */
export class Source {
  /** For searching: as long as what was written, but with `\n` for a line that ends in `\r` alone. */
  readonly text: string;
  readonly lineEnd: string;
  /** One level of indentation, as this file writes it. */
  readonly indentUnit: string;
  readonly #comments: readonly (Comment & Range)[];

  constructor(
    readonly written: string,
    comments: readonly Comment[],
  ) {
    this.#comments = comments as readonly (Comment & Range)[];
    this.text = written.replace(/\r(?!\n)/g, "\n");
    this.lineEnd = /\r?\n/.exec(written)?.[0] ?? (written.includes("\r") ? "\r" : "\n");
    this.indentUnit = /^\S.*\{\r?\n(?:\r?\n)*(\t| {2,8})\S/m.exec(this.text)?.[1] ?? "  ";
  }

  slice(place: Place): string {
    return this.text.slice(startOf(place), endOf(place));
  }

  /** The white space that starts the line on which `offset` lies. */
  indentAt(offset: number): string {
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    let end = lineStart;
    while (this.text[end] === " " || this.text[end] === "\t") end++;
    return this.text.slice(lineStart, end);
  }

  /** Where the next token starts, at or after `offset`. */
  nextToken(offset: number): number {
    SPACE_OR_COMMENT.lastIndex = offset;
    SPACE_OR_COMMENT.test(this.text);
    return SPACE_OR_COMMENT.lastIndex;
  }

  /** The first `token` at or after `offset` that is not in a comment. Only for stretches that hold no strings. */
  findToken(token: string, offset: number): number {
    let at = this.nextToken(offset);
    while (at < this.text.length && !this.text.startsWith(token, at)) at = this.nextToken(at + 1);
    return at;
  }

  skipSpace(offset: number): number {
    while (/\s/.test(this.text.charAt(offset))) offset++;
    return offset;
  }

  skipSpaceBack(offset: number): number {
    while (/\s/.test(this.text.charAt(offset - 1))) offset--;
    return offset;
  }

  /** The range without the white space at its ends. */
  trim(start: number, end: number): Range {
    const first = Math.min(this.skipSpace(start), end);
    return { start: first, end: Math.max(first, this.skipSpaceBack(end)) };
  }

  /** The range of an expression that ends `parent`, with any parentheses around it. */
  lastOperand(operand: Node, parent: Node): Range {
    const start = operand.extra?.parenStart as number | undefined;
    if (start === undefined) return { start: startOf(operand), end: endOf(operand) };
    return { start, end: this.text.lastIndexOf(")", endOf(parent) - 1) + 1 };
  }

  /** The end of the node, or of the comments that follow it on its last line. */
  endWithComments(place: Place): number {
    let end = endOf(place);
    for (let index = partitionPoint(this.#comments, (comment) => comment.start < end); ; index++) {
      const comment = this.#comments[index];
      if (!comment || !/^[ \t]*$/.test(this.text.slice(end, comment.start))) return end;
      end = comment.end;
    }
  }

  /** The start of the node, or of the comments that stand directly above it. */
  startWithComments(place: Place): number {
    let start = startOf(place);
    for (let index = partitionPoint(this.#comments, (comment) => comment.end <= start) - 1; ; index--) {
      const comment = this.#comments[index];
      if (!comment || !/^[ \t]*\r?\n?[ \t]*$/.test(this.text.slice(comment.end, start))) return start;
      const before = this.skipSpaceBack(comment.start);
      if (before > 0 && !this.text.slice(before, comment.start).includes("\n")) return start;
      start = comment.start;
    }
  }

  /** The JSDoc comment before a member, or between its decorators and its name. */
  docOf(member: Node, name: Place): Range | undefined {
    const start = startOf(member);
    for (let index = partitionPoint(this.#comments, (comment) => comment.end <= startOf(name)) - 1; ; index--) {
      const comment = this.#comments[index];
      if (!comment || (comment.end <= start && this.nextToken(comment.end) < start)) return undefined;
      if (comment.type === "CommentBlock" && comment.value.startsWith("*")) return comment;
    }
  }
}
