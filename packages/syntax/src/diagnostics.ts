import type { codeFrameColumns } from "@babel/code-frame";
import { Lines } from "./lines";
import type { Place, Range } from "./range";
import { endOf, startOf } from "./range";

/** Something wrong in a source or configuration file. The message gives the cause, then the fix. */
export interface Diagnostic extends Range {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly filename: string;
  /** The text that the range is in. Empty where there is none, as for options passed to the preset. */
  readonly text: string;
}

/** Wrong use of a marker. The pass catches it, reports it and goes on with the next class. */
export class Misuse extends Error {
  readonly range: Range;

  constructor(place: Place, message: string) {
    super(message);
    this.range = { start: startOf(place), end: endOf(place) };
  }
}

/** `file:line:column`, the message and a code frame. */
export function formatDiagnostic({ severity, message, filename, text, start, end }: Diagnostic): string {
  if (text === "") return `${filename}: ${severity}: ${message}`;
  // A frame shows only a few lines after the place, and the file may be huge.
  const shown = text.slice(0, end + 4000);
  const lines = new Lines(shown);
  const [from, to] = [start, end].map((offset) => {
    const { line, column } = lines.positionAt(offset);
    return { line, column: column + 1 };
  }) as [{ line: number; column: number }, { line: number; column: number }];
  // Loaded here because most builds report nothing.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const frames = require("@babel/code-frame") as { codeFrameColumns: typeof codeFrameColumns };
  const frame = frames.codeFrameColumns(shown, { start: from, end: to.line === from.line ? to : undefined });
  const shortFrame = frame.replace(/^(.{240}).+$/gm, "$1…");
  return `${filename}:${from.line}:${from.column}: ${severity}: ${message}\n${shortFrame}`;
}

/** What a build throws for wrong input. Bundlers read `loc`. */
export class BuildError extends Error {
  override readonly name = "LombokError";
  readonly loc: { readonly file: string; readonly line: number; readonly column: number };

  constructor(readonly diagnostics: readonly [Diagnostic, ...Diagnostic[]]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
    const [{ filename, text, start }] = diagnostics;
    this.loc = { file: filename, ...new Lines(text).positionAt(start) };
  }
}

/**
 * Hands each warning to `warn`, then throws if there are errors.
 *
 * @param build The file being built, and the warnings about other files so far. Those are about the configuration, and
 * would come again for every file that it governs.
 */
export function reportDiagnostics(
  diagnostics: readonly Diagnostic[],
  warn: (warning: string) => void,
  build?: { readonly filename: string; readonly warned: Set<string> },
): void {
  for (const each of diagnostics.filter(({ severity }) => severity === "warning")) {
    const warning = formatDiagnostic(each);
    if (!build?.warned.has(warning)) warn(warning);
    if (each.filename !== build?.filename) build?.warned.add(warning);
  }
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === "error");
  if (first) throw new BuildError([first, ...others]);
}
