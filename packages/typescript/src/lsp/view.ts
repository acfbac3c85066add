import { fileURLToPath } from "node:url";
import type { VirtualCode } from "@lombok-ts/checker";
import type { Range as Offsets } from "@lombok-ts/syntax";
import type { Position, Range, TextEdit } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";

/** The editor and TypeScript spell one file's URI in different ways. */
export function keyOf(uri: string): string {
  if (!uri.startsWith("file:")) return uri;
  return fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function offsetsOf(document: TextDocument, { start, end }: Range): Offsets {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function rangeIn(document: TextDocument, { start, end }: Offsets): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** One version of a file with markers: the editor's text and TypeScript's, with lines and columns. */
export class View {
  readonly source: TextDocument;
  readonly virtual: TextDocument;

  constructor(
    readonly uri: string,
    readonly code: VirtualCode,
    /** The editor's version, if it has the file open. */
    readonly version: number | null,
  ) {
    this.source = TextDocument.create(uri, "", 0, code.source);
    this.virtual = TextDocument.create(uri, "", 0, code.text);
  }

  toVirtual(position: Position): Position {
    return this.virtual.positionAt(this.code.toVirtual(this.source.offsetAt(position)));
  }

  toVirtualRange(range: Range): Range {
    return rangeIn(this.virtual, this.code.toVirtualRange(offsetsOf(this.source, range)));
  }

  /** Nothing for generated code. */
  written(range: Range): Range | undefined {
    const offsets = this.code.written(offsetsOf(this.virtual, range));
    return offsets && rangeIn(this.source, offsets);
  }

  /** For generated code, the field or marker that it comes from. */
  shown(range: Range): Range {
    return rangeIn(this.source, this.code.shown(offsetsOf(this.virtual, range)));
  }

  /** Whether a range is the user's text, or the declared name of something generated. */
  isVisible(range: Range): boolean {
    return this.written(range) !== undefined || this.code.segmentAt(this.virtual.offsetAt(range.start)).kind === "name";
  }

  /** Nothing if the edit involves generated code. */
  edit(range: Range, text: string): TextEdit | undefined {
    const edit = this.code.toSourceEdit({ ...offsetsOf(this.virtual, range), text });
    return edit && { range: rangeIn(this.source, edit), newText: edit.text };
  }
}

/** The files with markers at one moment, by `keyOf`. An answer is translated with those that its request was. */
export type Views = ReadonlyMap<string, View>;
