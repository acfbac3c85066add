import { isUtf8 } from "node:buffer";

/** The text of a file, and the way back to bytes that leaves everything unedited as it was. */
export interface Decoded {
  readonly text: string;
  encode(this: void, text: string): Buffer;
}

/** Reads UTF-8, or UTF-16 with a byte-order mark, as `tsc` does. The mark is no part of the text. */
export function decode(bytes: Buffer): Decoded {
  const start = bytes.toString("hex", 0, 3);
  const isUtf16 = /^(fffe|feff)/.test(start) && bytes.length % 2 === 0;
  const mark = bytes.subarray(0, isUtf16 ? 2 : start === "efbbbf" ? 3 : 0);
  const body = bytes.subarray(mark.length);
  const marked = (content: Buffer): Buffer => Buffer.concat([mark, content]);
  if (isUtf16) {
    const ordered = (content: Buffer): Buffer => (start.startsWith("fffe") ? content : Buffer.from(content).swap16());
    return { text: ordered(body).toString("utf16le"), encode: (text) => marked(ordered(Buffer.from(text, "utf16le"))) };
  }
  if (isUtf8(body)) return { text: body.toString(), encode: (text) => marked(Buffer.from(text)) };
  return { text: escapeStrayBytes(body), encode: (text) => marked(restoreStrayBytes(text)) };
}

// A byte that is not UTF-8, as in a Latin-1 comment, travels as a lone surrogate, which no valid text holds.
const STRAY = 0xdc00;

function escapeStrayBytes(bytes: Buffer): string {
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    text += length ? bytes.toString("utf8", at, at + length) : String.fromCharCode(STRAY + bytes.readUInt8(at));
    at += length ?? 1;
  }
  return text;
}

function restoreStrayBytes(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY) : Buffer.from(part))),
  );
}
