import type { Range, Source } from "@lombok-ts/syntax";
import { partitionPoint } from "@lombok-ts/syntax";
import type { Code, Fragment } from "./code";
import { code } from "./code";
import type { Edit } from "./edits";
import type { Segment } from "./segments";
import type { Selection } from "./selection";
import { isLines } from "./selection";
import { tokensOf } from "./template";

export interface Rendered {
  readonly text: string;
  readonly segments: readonly Segment[];
}

/** The content of an edit that is a semicolon if the code after it could continue the code before it, or else nothing. */
export const SEPARATOR: Fragment = code``;

const SPACE_OR_COMMENTS = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const CONTINUATION = /^([([`*/<+-]|in\b|instanceof\b)/;

/** Re-indents lines of the user's code that moved to another depth: `from` at a line's start becomes `to`. */
interface Shift {
  readonly from: string;
  readonly to: string;
}

/** Applies edits to a file, and records where every piece of the result comes from. */
export class Renderer {
  readonly #edits: readonly Edit[];
  readonly #pieces: string[] = [];
  readonly #segments: { -readonly [Key in keyof Segment]: Segment[Key] }[] = [];
  #length = 0;
  #origin: Range = { start: 0, end: 0 };
  /** A line break waits for the text after it, so that lines which come out empty leave no trace. */
  #lineBreaks = 0;
  #lineIndent = "";
  #atEditStart = false;
  #isSeparatorDue = false;

  constructor(
    private readonly source: Source,
    private readonly multilineLiterals: readonly Range[],
    private readonly selection: Selection,
    edits: readonly Edit[],
  ) {
    this.#edits = edits.toSorted(outermostFirst);
  }

  render(): Rendered {
    this.#range({ start: -1, end: this.source.text.length + 1 }, Infinity, { from: "", to: "" });
    return { text: this.#pieces.join(""), segments: this.#segments };
  }

  #range(range: Range, belowLayer: number, shift: Shift): void {
    let done = range.start;
    for (let index = this.#firstEditFrom(done); index < this.#edits.length;) {
      const edit = this.#edits[index++] as Edit;
      if (edit.start >= range.end) break;
      const outside = edit.end > range.end || edit.end === range.start;
      const enclosing = edit.start === range.start && edit.end === range.end && edit.layer >= belowLayer;
      if (outside || enclosing || edit.start < done) continue;
      this.#verbatim("source", done, edit.start, shift);
      this.#edit(edit, shift);
      done = edit.end;
      index = Math.max(index, this.#firstEditFrom(done));
    }
    this.#verbatim("source", done, range.end, shift);
  }

  #firstEditFrom(offset: number): number {
    return partitionPoint(this.#edits, (edit) => edit.start < offset);
  }

  #edit(edit: Edit, shift: Shift): void {
    if (edit.content === SEPARATOR) {
      this.#isSeparatorDue = true;
      return;
    }
    const outer = this.#origin;
    this.#origin = edit;
    // A keyword needs no space before a bracket or a quote, but does before what a wrapper puts there.
    const wraps = edit.layer >= 0 && edit.start < edit.end;
    if (wraps && /^\w\W$/.test(this.source.text.slice(edit.start - 1, edit.start + 1))) {
      this.#generated("generated", " ");
    }
    this.#atEditStart = edit.start < edit.end;
    this.#fragment(edit.content, shifted(this.source.indentAt(edit.alignedWith), shift));
    // Lines that came out empty at the end of a replacement; an insertion means the breaks it ends with.
    if (edit.start < edit.end) this.#lineBreaks = 0;
    else this.#flushLineBreaks();
    this.#atEditStart = false;
    this.#origin = outer;
  }

  #fragment(fragment: Fragment, indent: string): void {
    if (typeof fragment !== "object") {
      if (fragment !== undefined && fragment !== false) this.#generated("generated", String(fragment));
    } else if (isLines(fragment)) {
      this.#join(fragment, () => this.#breakLine(1, indent), indent);
    } else if (this.selection.keeps(fragment)) {
      this.#code(fragment, indent);
    }
  }

  #join(items: readonly Fragment[], separate: () => void, indent: string): void {
    let first = true;
    for (const item of items) {
      if (this.selection.isEmpty(item)) continue;
      if (!first) separate();
      first = false;
      this.#fragment(item, indent);
    }
  }

  #code(code: Code, indent: string): void {
    switch (code.kind) {
      case "template":
        return this.#template(code.strings, code.values, indent);
      case "join":
        return this.#join(code.items, () => this.#fragment(code.separator, indent), indent);
      case "source":
        if (code.range.start === code.range.end) return;
        this.#flushLineBreaks();
        return this.#range(code.range, code.belowLayer, this.#shiftTo(indent, code.range));
      case "copy":
        return this.#verbatim("copy", code.range.start, code.range.end, this.#shiftTo(indent, code.range));
      case "origin": {
        const outer = this.#origin;
        this.#origin = code.range;
        if (code.isName) this.#generated("name", code.content as string);
        else this.#fragment(code.content, indent);
        this.#origin = outer;
        return;
      }
      default:
        return this.#fragment(code.content, indent);
    }
  }

  #template(strings: TemplateStringsArray, values: readonly Fragment[], indent: string): void {
    for (const token of tokensOf(strings)) {
      if (token.typesOnly && !this.selection.keepsTypes) continue;
      if (token.kind === "text") {
        this.#generated("generated", token.text);
        continue;
      }
      const inner = token.depth === 0 ? indent : indent + this.source.indentUnit.repeat(token.depth);
      if (token.kind === "value") this.#fragment(values[token.index], inner);
      else this.#breakLine(token.blank ? 2 : 1, inner);
    }
  }

  #shiftTo(indent: string, range: Range): Shift {
    return { from: this.source.indentAt(range.start), to: indent };
  }

  #breakLine(count: number, indent: string): void {
    if (this.#atEditStart) return;
    this.#lineBreaks = Math.max(this.#lineBreaks, count);
    this.#lineIndent = indent;
  }

  #flushLineBreaks(): void {
    const count = this.#lineBreaks;
    if (count === 0) return;
    this.#lineBreaks = 0;
    this.#generated("generated", this.source.lineEnd.repeat(count) + this.#lineIndent);
  }

  #generated(kind: "generated" | "name", text: string): void {
    if (text === "") return;
    this.#flushLineBreaks();
    this.#separateFrom(text);
    const last = this.#segments.at(-1);
    if (kind === "generated" && last?.kind === kind && last.origin === this.#origin) last.end += text.length;
    else this.#segments.push({ kind, start: this.#length, end: this.#length + text.length, origin: this.#origin });
    this.#append(text);
  }

  #verbatim(kind: "source" | "copy", from: number, to: number, shift: Shift): void {
    const { text } = this.source;
    const end = Math.min(to, text.length);
    let start = Math.max(from, 0);
    if (this.selection.target === "delombok" && shift.from !== shift.to) {
      for (let at = text.indexOf("\n", start) + 1; at > 0 && at <= end; at = text.indexOf("\n", at) + 1) {
        const keep = /[\r\n]/.test(text.charAt(at)) || !text.startsWith(shift.from, at) || this.#inLiteral(at);
        if (keep) continue;
        this.#slice(kind, start, at);
        this.#generated("generated", shift.to);
        start = at + shift.from.length;
      }
    }
    this.#slice(kind, start, end);
  }

  #inLiteral(offset: number): boolean {
    return this.multilineLiterals.some(({ start, end }) => start < offset && offset < end);
  }

  #slice(kind: "source" | "copy", start: number, end: number): void {
    if (start >= end) return;
    this.#flushLineBreaks();
    const text = this.source.written.slice(start, end);
    this.#separateFrom(text);
    this.#segments.push({ kind, start: this.#length, end: this.#length + end - start, origin: { start, end } });
    this.#append(text);
  }

  #separateFrom(text: string): void {
    const tokens = this.#isSeparatorDue && text.replace(SPACE_OR_COMMENTS, "");
    if (!tokens) return;
    this.#isSeparatorDue = false;
    if (CONTINUATION.test(tokens)) this.#generated("generated", ";");
  }

  #append(text: string): void {
    this.#pieces.push(text);
    this.#length += text.length;
    this.#atEditStart = false;
  }
}

function shifted(indent: string, { from, to }: Shift): string {
  return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
}

function outermostFirst(a: Edit, b: Edit): number {
  if (a.start !== b.start) return a.start - b.start;
  const aInserts = a.start === a.end;
  const bInserts = b.start === b.end;
  if (aInserts && bInserts) {
    return Number(b.content === SEPARATOR) - Number(a.content === SEPARATOR) || a.layer - b.layer;
  }
  return Number(bInserts) - Number(aInserts) || b.end - a.end || b.layer - a.layer;
}
