import type { InlineOptions } from "@lombok-ts/config";
import { Settings } from "@lombok-ts/config";
import type { Expansion, SourceInput } from "@lombok-ts/core/pass";
import { expandSource } from "@lombok-ts/core/pass";
import { features } from "@lombok-ts/preset";
import { isComponent, transformComponent } from "./components";

/** A file, and whom its result is for. */
export type Job = SourceInput;

/** A file with its markers turned into code. */
export interface Transformed extends Pick<
  Expansion,
  "text" | "segments" | "diagnostics" | "runtimeNames" | "configPaths"
> {
  /** If so, the text must not run. */
  readonly hasErrors: boolean;
}

/** Nothing for a file that cannot have markers. A syntax error throws a `BuildError`, unless the job has its own `parse`. */
export function transform(job: Job): Transformed | undefined {
  if (isComponent(job.filename)) return transformComponent(job, transform);
  const expansion = expandSource(job, features);
  if (!expansion) return undefined;
  const { text, segments, diagnostics, runtimeNames, configPaths } = expansion;
  const hasErrors = diagnostics.some(({ severity }) => severity === "error");
  return { text, segments, diagnostics, runtimeNames, configPaths, hasErrors };
}

/** What `transform` would go by, for caches and watchers. */
export function settingsFor(filename: string, options?: readonly InlineOptions[]): Settings {
  return new Settings(filename, features, options);
}
