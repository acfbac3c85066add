// The whole job for a tool that wants code to run, and an exception for what cannot.
import type { InlineOptions, Settings } from "@lombok-ts/config";
import { generatorStamp } from "@lombok-ts/config";
import type { Diagnostic } from "@lombok-ts/syntax";
import { BuildError, reportDiagnostics } from "@lombok-ts/syntax";
import type { Rewrite } from "./source-map";
import { withSourceMap } from "./source-map";
import type { Job } from "./transform";
import { settingsFor, transform } from "./transform";

/** What core puts above generated declarations. */
export const COVERAGE_HINT = "/* istanbul ignore next */";

/** Takes the hints for coverage tools out of code that is not to run in tests. */
export const withoutHints: Rewrite = (text, _, isUsers) => (isUsers ? text : text.replaceAll(COVERAGE_HINT, ""));

export interface Compiled {
  readonly code: string;
  /** As JSON. */
  readonly map: string;
}

export interface Reporting {
  readonly warn: (warning: string) => void;
  /** The warnings about the configuration so far, which would come again for every file. */
  readonly warned: Set<string>;
}

/** Nothing if the file stays as it is. */
export function compile(job: Job, { warn, warned }: Reporting, rewrite: Rewrite = withoutHints): Compiled | undefined {
  const result = transform(job);
  if (!result) return undefined;
  reportDiagnostics(result.diagnostics, warn, { filename: job.filename, warned });
  return result.text === job.text ? undefined : withSourceMap(result, job.filename, job.text, rewrite);
}

/** What an exception from `transform` has to say. Any other than ours is thrown on. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof BuildError) return error.diagnostics;
  throw error;
}

export function withInlineMap({ code, map }: Compiled): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

/** For a tool that has no channel for warnings. */
export const toConsole: Reporting = {
  warn: (warning) => void process.stderr.write(`lombok-ts: ${warning}\n`),
  warned: new Set(),
};

export function fingerprintOf({ values, diagnostics }: Settings): string {
  const entries = [...values].map(([key, list]) => [
    key,
    list.map(({ value, statement }) => [value, statement.directory]),
  ]);
  return JSON.stringify([entries, diagnostics.map(({ message }) => message)]);
}

let generator: string | undefined;

/** Changes with everything but the file's own text that its output depends on. */
export function cacheKeyOf(filename: string, options?: readonly InlineOptions[]): string {
  return (generator ??= generatorStamp()) + fingerprintOf(settingsFor(filename, options));
}
