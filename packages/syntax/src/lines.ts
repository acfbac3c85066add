import { partitionPoint } from "./range";

/** One-based line and zero-based column, as Babel and source maps count them. */
export interface Position {
  line: number;
  column: number;
}

/** Turns offsets into lines and columns. */
export class Lines {
  readonly starts: number[] = [0];

  constructor(text: string) {
    for (const match of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) this.starts.push(match.index + match[0].length);
  }

  positionAt(offset: number): Position {
    const line = partitionPoint(this.starts, (start) => start <= offset);
    return { line, column: offset - (this.starts[line - 1] ?? 0) };
  }
}
