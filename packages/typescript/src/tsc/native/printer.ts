// Prints as `tsc` does.
import { relative } from "node:path";
import { DIAGNOSTIC_CODES } from "@lombok-ts/checker";
import type { Api, Diagnostic, Native, Options } from "./api";
import { CATEGORIES } from "./diagnostics";

const grey = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export class Printer {
  readonly #isPretty: boolean;
  readonly #errors: Diagnostic[] = [];

  constructor(
    private readonly native: Native,
    private readonly options: Options,
  ) {
    const { NO_COLOR, FORCE_COLOR } = process.env;
    const isTerminal = !NO_COLOR && (Boolean(FORCE_COLOR) || process.stdout.isTTY === true);
    this.#isPretty = typeof options.pretty === "boolean" ? options.pretty : isTerminal;
  }

  line(text: string): void {
    process.stdout.write(`${text}\n`);
  }

  status(message: string): void {
    const time = new Date().toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", second: "2-digit" });
    this.line(`${this.#isPretty ? `[${grey(time)}]` : `${time} -`} ${message}\n`);
  }

  clearScreen(): void {
    if (!this.options.preserveWatchOutput) process.stdout.write("\x1b[2J\x1b[3J\x1b[H");
  }

  diagnostics(api: Api, diagnostics: readonly Diagnostic[]): void {
    this.#errors.push(...diagnostics.filter(({ category }) => category === CATEGORIES.error));
    if (this.options.quiet) return;
    const { formatDiagnostics, formatDiagnosticsWithColorAndContext } = this.native.module;
    for (const each of diagnostics) {
      if (this.#isPretty) this.line(formatDiagnosticsWithColorAndContext([each], api));
      else process.stdout.write(formatDiagnostics([each], api));
    }
  }

  /** Reports what keeps one round of watch mode from compiling. */
  fail(message: string): void {
    this.#errors.push({ text: message, category: CATEGORIES.error, code: DIAGNOSTIC_CODES.error, pos: -1, end: -1 });
    this.line(`error TS${DIAGNOSTIC_CODES.error}: ${message}`);
  }

  /** Ends one round of watch mode. */
  watchSummary(): void {
    const { length } = this.#errors.splice(0);
    this.status(`Found ${length} error${length === 1 ? "" : "s"}. Watching for file changes.`);
  }

  summary(): void {
    const { length } = this.#errors;
    if (!this.#isPretty || length === 0 || this.options.quiet) return;
    const files = new Map<string, { place: string; count: number }>();
    for (const { fileName, startPosition } of this.#errors) {
      if (!fileName || !startPosition) continue;
      const place = relative(".", fileName) + grey(`:${startPosition.line + 1}`);
      const file = files.get(fileName) ?? { place, count: 0 };
      files.set(fileName, { ...file, count: file.count + 1 });
    }
    const [first] = files.values();
    if (!first) this.line(`\nFound ${length} error${length === 1 ? "" : "s"}.\n`);
    else if (length === 1) this.line(`\nFound 1 error in ${first.place}\n`);
    else if (files.size === 1) this.line(`\nFound ${length} errors in the same file, starting at: ${first.place}\n`);
    else {
      const rows = [...files.values()].map(({ place, count }) => `${String(count).padStart(6)}  ${place}\n`);
      this.line(`\nFound ${length} errors in ${files.size} files.\n\nErrors  Files\n${rows.join("")}`);
    }
  }
}
