// The files that TypeScript has been given with their markers compiled.
import { resolve } from "node:path";
import { Verifier, VirtualCode, VirtualFiles } from "@lombok-ts/checker";
import { noteErrors } from "@lombok-ts/exec";
import { features } from "@lombok-ts/preset";
import type { Diagnostic } from "@lombok-ts/syntax";
import { formatDiagnostic } from "@lombok-ts/syntax";
import type { Transformed } from "@lombok-ts/transform";
import { diagnosticsOf, isComponent, settingsFor, toConsole, transform } from "@lombok-ts/transform";
import { readSource } from "../project-files";

const isError = ({ severity }: Diagnostic): boolean => severity === "error";

/** Code that both runs and checks. After an error there is none, and the checker's text keeps other files quiet. */
function typedText(text: string, filename: string): Transformed | undefined {
  try {
    const result = transform({ text, filename, target: "delombok" });
    if (!result?.hasErrors) return result;
    return { ...(transform({ text, filename, target: "check" }) as Transformed), diagnostics: result.diagnostics };
  } catch (error) {
    const whole = { start: 0, end: text.length };
    const segments = [{ ...whole, kind: "source" as const, origin: whole }];
    return {
      text,
      segments,
      diagnostics: diagnosticsOf(error),
      runtimeNames: new Set(),
      configPaths: [],
      hasErrors: true,
    };
  }
}

export class HostedFiles {
  /** Knows the configuration that anything depends on, and the models for the verifier. */
  readonly virtual = new VirtualFiles(features);
  readonly #codes = new Map<string, VirtualCode>();
  readonly #warned = new Set<string>();
  readonly #verifier = new Verifier(features, {
    marked: (path) => {
      const code = this.named(path);
      return code && this.virtual.get(path, code.source)?.model;
    },
    text: readSource,
  });

  /** The text for TypeScript to parse. */
  expand(name: string, text: string): string {
    const filename = resolve(name);
    // A tool may parse again what it got from TypeScript, perhaps with code of its own put in.
    if (this.#codes.get(filename)?.text === text) return text;
    const result = typedText(text, filename);
    for (const path of result?.configPaths ?? settingsFor(filename).paths) this.virtual.dependOn(path);
    if (!result || (result.text === text && result.diagnostics.length === 0)) return this.keep(name, text);
    const code = new VirtualCode(filename, text, { ...result, markers: [] }, undefined);
    this.#codes.set(filename, code);
    this.#note(code, false);
    this.#warn(code.diagnostics);
    return result.text;
  }

  /** For a text without markers. */
  keep(name: string, text: string): string {
    const filename = resolve(name);
    if (!isComponent(filename) && this.#codes.has(filename) && readSource(filename) === text) {
      this.#codes.delete(filename);
      noteErrors(filename, undefined);
    }
    return text;
  }

  named(filename: string): VirtualCode | undefined {
    return this.#codes.get(resolve(filename));
  }

  /** The code that a parsed file holds. vue-tsc appends its own. */
  in({ fileName, text }: { readonly fileName: string; readonly text: string }): VirtualCode | undefined {
    const code = this.named(fileName);
    return code && text.startsWith(code.text) ? code : undefined;
  }

  /** Those of the file itself, or else those that other files reveal. */
  errorsOf(filename: string): Diagnostic[] {
    const code = this.named(filename);
    if (code?.hasErrors) {
      this.#note(code, true);
      return code.diagnostics.filter(isError);
    }
    const found = isComponent(filename) || this.#codes.size === 0 ? [] : this.#verifier.verify(filename);
    this.#warn(found);
    return found.filter(isError);
  }

  #note({ filename, diagnostics, hasErrors }: VirtualCode, isHandedOver: boolean): void {
    const text = diagnostics.filter(isError).map(formatDiagnostic).join("\n\n");
    noteErrors(filename, hasErrors ? { text, isHandedOver } : undefined);
  }

  /** Tools count every diagnostic as a failure, so warnings go past them. */
  #warn(diagnostics: readonly Diagnostic[]): void {
    for (const warning of diagnostics.filter((each) => !isError(each)).map(formatDiagnostic)) {
      if (!this.#warned.has(warning)) toConsole.warn(warning);
      this.#warned.add(warning);
    }
  }
}
