// The syntax of lombok.config. This is a stored format: what parses today must mean the same in every later release.
import type { Range } from "@lombok-ts/syntax";

export const MAX_CONFIG_BYTES = 1024 * 1024;
/** Each is an error, and a file with this many is no configuration at all. */
const MAX_INVALID_LINES = 100;

export interface Instruction extends Range {
  readonly operator: "=" | "+=" | "-=" | "clear" | "import" | "invalid";
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Other bytes become U+FFFD, which only comments may hold. */
export function decodeConfig(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  return new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8").decode(bytes);
}

export function parseConfig(text: string): Instruction[] {
  const instructions: Instruction[] = [];
  let [line, invalid] = [0, 0];
  for (const match of text.matchAll(/([^\r\n]*)(?:\r\n|[\r\n]|$)/g)) {
    line++;
    const whole = match[1] ?? "";
    // A `#` inside a word is part of a value, as in ./src/logging#root.
    const comment = whole.search(/(^|\s)#/);
    const content = (comment < 0 ? whole : whole.slice(0, comment)).trim();
    if (content === "") continue;
    const start = match.index + whole.length - whole.trimStart().length;
    const { operator, key, value } = parseLine(content);
    instructions.push({ operator, key, value, line, start, end: start + content.length });
    if (operator === "invalid" && ++invalid === MAX_INVALID_LINES) break;
  }
  return instructions;
}

function parseLine(content: string): Pick<Instruction, "operator" | "key" | "value"> {
  const [, word = "", rest = ""] = /^([\w.]*)\s*([^]*)$/.exec(content) ?? [];
  const operator = /^[+-]?=/.exec(rest)?.[0] as "=" | "+=" | "-=" | undefined;
  if (word && operator) return { operator, key: word, value: rest.slice(operator.length).trim() };
  if (/^clear\s+[\w.]+$/i.test(content)) return { operator: "clear", key: rest, value: "" };
  if (/^import\s/i.test(content)) return { operator: "import", key: "", value: rest };
  return { operator: "invalid", key: "", value: content };
}
