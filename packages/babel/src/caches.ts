// Makes the tools that watch and cache around Babel notice a change of lombok.config.
import { sep } from "node:path";
import { performance } from "node:perf_hooks";
import { projectFingerprint, readConfigChain } from "@lombok-ts/config";
import type { BabelApi } from "./api";

const RECENT_MS = 1000;
const LEADING_DECORATOR = /@(?<=(^|[{;]|\bexport|\bdefault)[^\S\r\n]*@)(?!link )[^\s/]/m;

interface DependencyList {
  /** For the file that is done next. */
  set(paths: readonly string[]): void;
  /** For a file that others may overtake. They get its paths too, since one too many only costs a rebuild. */
  keep(paths: readonly string[]): void;
}

/**
 * A way to tell the caller, such as babel-loader, what the output of one file depends on; nothing if none would listen.
 *
 * Babel takes dependencies only while it sets a plugin up, before any file is known, but flattens nested lists only
 * when a file is done. So the plugin gives it one list, and writes each file's paths into that.
 */
export function dependencyList(api: BabelApi): DependencyList | undefined {
  if (!api.caller((caller) => caller !== undefined && caller.name !== "babel-jest")) return undefined;
  const list: string[] = [];
  const kept = new Set<string>();
  api.addExternalDependency(list);
  return {
    set: (paths) => void list.splice(0, list.length, ...kept, ...paths),
    keep(paths): void {
      for (const path of paths) kept.add(path);
      list.splice(0, list.length, ...kept);
    },
  };
}

/** Whether configuration could change the output of a file that has no markers, by naming one of its imports. */
export function couldGainMarkers(text: string): boolean {
  return LEADING_DECORATOR.test(text) || (text.includes("cleanup") && /\bcleanup\s*\(/.test(text));
}

const recentlyFound = new Map<string, { readonly expires: number; readonly paths: readonly string[] }>();

/**
 * What any other file is said to depend on. A failed compilation reports no dependencies, so it is these files that
 * keep a broken configuration watched, and for that a recent answer will do. They list no path where a file could
 * appear, because babel-loader's own cache keeps no result that depends on a missing file.
 */
export function existingConfigs(folder: string): readonly string[] {
  let known = recentlyFound.get(folder);
  if (!known || known.expires < performance.now()) {
    known = { expires: performance.now() + RECENT_MS, paths: readConfigChain(folder).found };
    recentlyFound.set(folder, known);
  }
  return known.paths;
}

/**
 * babel-jest keys its cache on the JSON of the unevaluated Babel options, and on nothing else that a plugin can reach.
 * `@babel/register` takes that of the evaluated ones, which have a plugin's hooks in them.
 */
export function withCacheKey<Entry extends object>(entry: Entry): Entry {
  return Object.assign(entry, { toJSON: (): string => projectFingerprint(projectRoots()) });
}

/** Where Jest was started, and the project that has this package installed, which in a monorepo may lie above that. */
function projectRoots(): string[] {
  const [installer, ...inside] = __dirname.split(`${sep}node_modules${sep}`);
  return installer && inside.length > 0 ? [process.cwd(), installer] : [process.cwd()];
}
