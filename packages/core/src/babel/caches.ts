// Makes the tools that watch and cache around Babel notice a change of lombok.config.
import { existsSync } from "node:fs";
import { sep } from "node:path";
import { projectFingerprint } from "../config/project";
import type { Settings } from "../config/settings";
import type { BabelApi } from "./api";

const DECORATOR_OR_CLEANUP = /(^|[{;]|\bexport|\bdefault)[^\S\r\n]*@[\p{ID_Start}$_(]|\bcleanup\s*\(/mu;

/**
 * A way to tell the caller, such as babel-loader, what the output of one file depends on; nothing if none would listen.
 *
 * Babel takes dependencies only while it sets a plugin up, before the file is known, but flattens nested lists only
 * when the file is done. So each file gets its own instance of the plugin, and that a list to fill in later.
 */
export function dependencyList(api: BabelApi): ((paths: readonly string[]) => void) | undefined {
  if (!api.caller((caller) => caller !== undefined && caller.name !== "babel-jest")) return undefined;
  const list: string[] = [];
  api.cache.never();
  api.addExternalDependency(list);
  return (paths) => void list.push(...paths.filter((path) => !list.includes(path)));
}

/**
 * A path where a lombok.config could appear counts only if that could change the output, because babel-loader's own
 * cache keeps no result that depends on a missing file. One that exists counts for every file: a failed compilation
 * reports no dependencies, so it is the other files that keep a broken configuration watched.
 */
export function configPathsOf({ paths }: Settings, text: string, hasMarkers: boolean): readonly string[] {
  return hasMarkers || DECORATOR_OR_CLEANUP.test(text) ? paths : paths.filter((path) => existsSync(path));
}

/** babel-jest keys its cache on the JSON of the unevaluated Babel options, and on nothing else that a plugin can reach. */
export function withCacheKey<Entry extends object>(entry: Entry): Entry {
  return Object.assign(entry, { toJSON: (): string => projectFingerprint(projectRoots()) });
}

/** Where Jest was started, and the project that has this package installed, which in a monorepo may lie above that. */
function projectRoots(): string[] {
  const [installer, ...inside] = __dirname.split(`${sep}node_modules${sep}`);
  return installer && inside.length > 0 ? [process.cwd(), installer] : [process.cwd()];
}
