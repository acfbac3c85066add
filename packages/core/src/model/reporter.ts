import type { Settings } from "@lombok-ts/config";
import { BadSetting } from "@lombok-ts/config";
import type { Diagnostic, Place } from "@lombok-ts/syntax";
import { Misuse, endOf, startOf } from "@lombok-ts/syntax";
import type { Marker } from "../markers/marker";

/** Collects the diagnostics of one file. */
export class Reporter {
  diagnostics: Diagnostic[] = [];
  /** By the start of a place: what to say first of a type error in the code that is generated from it. */
  readonly advice = new Map<number, string>();
  #seen = new Set<string>();

  constructor(
    private readonly filename: string,
    private readonly text: string,
  ) {}

  warn(place: Place, message: string): void {
    this.#report("warning", place, message);
  }

  /** Runs a step, and reports the wrong use that it may throw. Returns whether it went through. */
  attempt(step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      if (error instanceof Misuse) this.#report("error", error.range, error.message);
      else if (error instanceof BadSetting) this.#add(error.diagnostic);
      else throw error;
      return false;
    }
  }

  /** What a later step reports that is new. It is not kept, because it holds only until another file changes. */
  apart(step: () => void): Diagnostic[] {
    const [diagnostics, seen] = [this.diagnostics, this.#seen];
    [this.diagnostics, this.#seen] = [[], new Set(seen)];
    try {
      step();
      return this.diagnostics;
    } finally {
      [this.diagnostics, this.#seen] = [diagnostics, seen];
    }
  }

  /** Reports a use that the first of `keys` that is set asks to flag. */
  flagUsage(marker: Marker, settings: Settings, keys: readonly string[]): void {
    for (const key of keys) {
      const setting = settings.entry(key);
      if (!setting) continue;
      if (setting.value === "warning" || setting.value === "error") {
        const { filename, line } = setting.statement;
        const where = `${key} = ${setting.value} in ${filename}${line > 0 ? `:${line}` : ""}`;
        this.#report(
          setting.value,
          marker.node,
          `${marker.label} is flagged by ${where}. Remove it, or change the setting.`,
        );
      }
      return;
    }
  }

  #report(severity: Diagnostic["severity"], place: Place, message: string): void {
    const { filename, text } = this;
    this.#add({ severity, message, filename, text, start: startOf(place), end: endOf(place) });
  }

  #add(diagnostic: Diagnostic): void {
    const identity = `${diagnostic.start} ${diagnostic.message}`;
    if (!this.#seen.has(identity)) this.diagnostics.push(diagnostic);
    this.#seen.add(identity);
  }
}
