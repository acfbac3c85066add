// Parses code that is being typed. What does not parse is overwritten with spaces, so that all positions stay.
import type { File } from "@babel/types";
import type { Range, SyntaxFault } from "@lombok-ts/syntax";
import { parseFile, syntaxFault } from "@lombok-ts/syntax";

export interface Repair {
  readonly ast: File;
  /** As long as the source. */
  readonly text: string;
  readonly skipped: readonly Range[];
}

/** A stretch to overwrite: with spaces, unless it has a `filler`. */
interface Suspect extends Range {
  readonly filler?: string;
}

interface Line extends Range {
  readonly indent: number;
  readonly code: string;
}

type Attempt = { readonly ast: File } | (SyntaxFault & { readonly ast?: undefined });

const MAX_REPAIRS = 8;
const LINES_BACK = 3;

/** Nothing if no repair helps. A missing closing brace takes the place of a line break. */
export function repair(source: string, filename: string, failure: SyntaxFault): Repair | undefined {
  const skipped: Range[] = [];
  let [text, offset] = [source, failure.offset];
  while (skipped.length < MAX_REPAIRS) {
    let best: { range: Suspect; text: string; offset: number } | undefined;
    for (const range of suspects(text, offset)) {
      const repaired = overwritten(text, range);
      const result = attemptParse(repaired, filename);
      if (result.ast) return { ast: result.ast, text: repaired, skipped: [...skipped, range] };
      // Of the repairs that get as far, the first is the smallest.
      if (
        result.offset + Number(range.filler === "}" && !best) > (best?.offset ?? offset) &&
        isBalanced(text.slice(range.start, range.end))
      ) {
        best = { range, text: repaired, offset: result.offset };
      }
      // This one loses nothing, so it beats a larger one that would mend a second fault too.
      if (best?.range.filler === "_") break;
    }
    if (!best) break;
    skipped.push(best.range);
    ({ text, offset } = best);
  }
  return undefined;
}

/** Whether the text leaves no block, template or comment open, and closes none that it did not open. */
export function isBalanced(text: string): boolean {
  const count = (token: string): number => text.split(token).length - 1;
  return count("{") === count("}") && count("`") % 2 === 0 && count("/*") <= count("*/");
}

export function attemptParse(text: string, filename: string): Attempt {
  try {
    return { ast: parseFile(text, filename, { errorRecovery: true }) };
  } catch (error) {
    return syntaxFault(error);
  }
}

function overwritten(text: string, { start, end, filler }: Suspect): string {
  return text.slice(0, start) + (filler ?? text.slice(start, end).replace(/[^\r\n]/g, " ")) + text.slice(end);
}

/** What may be at fault for an error at `offset`, the least costly to lose first. */
function* suspects(text: string, offset: number): Generator<Suspect> {
  const before = text.slice(0, offset).trimEnd();
  // A name after the dot keeps the dot within its expression, where completion needs it.
  if (before.endsWith(".") && before.length < offset) {
    yield { start: before.length, end: before.length + 1, filler: "_" };
  }
  // What is still open at the end of the text is closed there.
  const end = text.trimEnd().length;
  if (offset >= end && end + 1 < text.length && !hasTellingIndent(text)) {
    yield { start: end + 1, end: end + 2, filler: "}" };
  }
  const dangling = /(\?\.|[.(=,:<[@]|[-+*/|&?]+)$/.exec(before.slice(-3));
  if (dangling) yield { start: before.length - dangling[0].length, end: before.length };
  const lines = [...text.matchAll(/^([ \t]*)(\S.*)/gm)].map(({ index, 0: all, 1: indent = "", 2: code = "" }) => ({
    start: index,
    end: index + all.length,
    indent: indent.length,
    code: code.trimEnd(),
  }));
  const at = lines.findLastIndex(({ start }) => start <= offset);
  yield* unclosedLines(text, lines, at);
  const block = innermostBlock(text, offset);
  if (block && !text.slice(block.start, block.end).includes("\n")) yield block;
  yield* lines.slice(Math.max(0, at - LINES_BACK), at + 1).reverse();
  yield* enclosingByIndent(lines, at);
}

/** Whether the line after each one that opens a block is indented further. */
function hasTellingIndent(text: string): boolean {
  return [...text.matchAll(/^([ \t]*)\S.*\{\s*\n(?=([ \t]*)[^\s}])/gm)].every(
    ([, outer = "", inner = ""]) => inner.length > outer.length,
  );
}

/** The line that ends what the line at `index` starts, going by indentation. */
function closerOf(lines: readonly Line[], index: number): Line | undefined {
  const { indent } = lines[index] as Line;
  for (let next = index + 1; next < lines.length; next++) {
    if ((lines[next] as Line).indent <= indent) return lines[next];
  }
  return undefined;
}

/** The parser notices a missing brace much later, but the indentation tells where it is missing. */
function* unclosedLines(text: string, lines: readonly Line[], last: number): Generator<Suspect> {
  for (let index = last; index >= 0; index--) {
    const line = lines[index] as Line;
    if (!line.code.endsWith("{")) continue;
    const closer = closerOf(lines, index);
    if (closer?.indent === line.indent && closer.code.startsWith("}")) continue;
    const space = (closer?.start ?? text.length) - 1;
    const isInner = lines.slice(index + 1).some(({ start, indent }) => start < space && indent > line.indent);
    if (isInner || /\bclass\b/.test(line.code)) {
      // In place of a line break: the last one, or the first of several at the end, which leaves room for outer braces.
      const start = closer ? space : text.trimEnd().length + 1;
      if (/\s/.test(text.charAt(start))) yield { start, end: start + 1, filler: "}" };
    }
    yield line;
    if (closer) yield { start: line.start, end: closer.start };
  }
}

function innermostBlock(text: string, offset: number): Range | undefined {
  const reach = (from: number, step: number, wanted: string, nested: string): number | undefined => {
    for (let at = from, depth = 0; at >= 0 && at < text.length; at += step) {
      if (text[at] === nested) depth++;
      else if (text[at] === wanted && depth-- === 0) return at;
    }
    return undefined;
  };
  const [open, close] = [reach(offset - 1, -1, "{", "}"), reach(offset, 1, "}", "{")];
  return open === undefined || close === undefined ? undefined : { start: open + 1, end: close };
}

/** The statements and members around a line, from the inside out: the body of each, then all of it. */
function* enclosingByIndent(lines: readonly Line[], at: number): Generator<Range> {
  for (let index = at, indent = Infinity; index >= 0 && indent > 0; index--) {
    const line = lines[index] as Line;
    if (line.indent >= indent || /^[)}\]]/.test(line.code)) continue;
    indent = line.indent;
    const closer = closerOf(lines, index);
    if (!closer) continue;
    if (index < at) yield { start: line.end, end: closer.start };
    yield { start: line.start, end: /^[)}\]]/.test(closer.code) ? closer.end : closer.start };
  }
}
