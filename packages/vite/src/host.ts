// As much of the plugin interface of Vite, Vitest and Rollup as is used here. None of them is a dependency.
import type { Bundle } from "./declarations";

export interface PluginContext {
  readonly meta: { readonly watchMode?: boolean; readonly rolldownVersion?: string };
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(message: string): never;
}

export interface ResolvedConfig {
  readonly root: string;
  readonly configFile?: string;
  readonly command: "build" | "serve";
  readonly plugins: readonly { readonly name: string }[];
}

export interface Watcher {
  add(paths: string[]): unknown;
  on(event: "all", listener: (event: string, path: string) => void): unknown;
  emit(event: "change", path: string): unknown;
}

type DefineCacheKey = (key: (module: { readonly id: string; readonly sourceCode: string }) => string) => void;

/** Vitest 4 has only the second, and older versions have no cache of transformed modules. */
export interface VitestContext {
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

export interface Transformed {
  readonly code: string;
  readonly map: string;
}

export interface Plugin {
  readonly name: string;
  readonly enforce: "pre";
  config(this: PluginContext | undefined): object;
  configResolved(config: ResolvedConfig): void;
  configureServer(server: { readonly watcher: Watcher }): void;
  configureVitest(context: VitestContext): void;
  buildStart(): void;
  readonly transform: {
    readonly order: "pre";
    readonly filter: { readonly id: RegExp };
    handler(this: PluginContext, code: string, id: string): Transformed | undefined;
  };
  readonly generateBundle: {
    readonly order: "post";
    handler(this: PluginContext, options: unknown, bundle: Bundle): void;
  };
}
