import { dirname } from "node:path";
import type { InlineOptions, LombokOptions, Settings } from "@lombok-ts/config";
import { reportDiagnostics } from "@lombok-ts/syntax";
import type { Transformed } from "@lombok-ts/transform";
import { settingsFor, transform, withSourceMap } from "@lombok-ts/transform";
import { ConfigWatch } from "./config-watch";
import { withHints, withoutHints } from "./coverage";
import { SOURCE_ID, sourceFileOf } from "./files";
import type { Plugin } from "./host";
import { esbuildScanOptions, rolldownScanOptions } from "./scan";

/** Turns markers into code, and leaves the removal of types to the bundler. */
export default function lombok(values: LombokOptions = {}): Plugin {
  let directory = process.cwd();
  let isServing = false;
  let isTesting = false;
  const options = (): InlineOptions[] => [{ values, origin: "the options of lombok()", directory }];
  const settingsOf = (filename: string): Settings => settingsFor(filename, options());
  const watch = new ConfigWatch(settingsOf);
  const warned = new Set<string>();

  const expand = (text: string, filename: string): Transformed | undefined =>
    transform({ text, filename, target: "build", options: options() });

  function expandForScan(text: string, filename: string): string | undefined {
    try {
      const expansion = expand(text, filename);
      return expansion?.hasErrors ? undefined : expansion?.text;
    } catch {
      return undefined;
    }
  }

  return {
    name: "lombok-ts",
    enforce: "pre",

    config() {
      const scanOptions = this?.meta.rolldownVersion ? rolldownScanOptions : esbuildScanOptions;
      // A build bundles workers with plugins of their own.
      return { optimizeDeps: scanOptions(expandForScan), worker: { plugins: () => [lombok(values)] } };
    },

    configResolved({ root, configFile, command }): void {
      directory = configFile ? dirname(configFile) : root;
      isServing = command === "serve";
    },

    configureServer: ({ watcher }) => watch.attach(watcher),

    configureVitest(context): void {
      isTesting = true;
      context.experimental_defineCacheKeyGenerator?.(({ id }) => {
        const filename = sourceFileOf(id);
        if (!filename) return "";
        // A module that comes from the cache is not transformed, so it may have markers for all that is known.
        watch.track(filename, true);
        return fingerprintOf(settingsOf(filename));
      });
    },

    buildStart(): void {
      if (isServing) return;
      watch.forget();
      warned.clear();
    },

    transform: {
      // Ahead of every plugin that removes types or cannot parse decorators, wherever it is listed.
      order: "pre",
      filter: { id: SOURCE_ID },
      handler(text, id) {
        const filename = sourceFileOf(id);
        if (!filename) return undefined;
        const expansion = expand(text, filename);
        // Before an error ends the transform: mending the configuration must start another.
        if (isServing) watch.track(filename, expansion !== undefined);
        else if (this.meta.watchMode) for (const path of watch.track(filename, true)) this.addWatchFile(path);
        if (!expansion) return undefined;
        reportDiagnostics(expansion.diagnostics, (warning) => this.warn(warning), { filename, warned });
        if (expansion.text === text) return undefined;
        const source = id.replace(/\?.*/, "");
        return withSourceMap(expansion, source, text, isTesting ? withHints(expansion, source) : withoutHints);
      },
    },
  };
}

function fingerprintOf({ values, diagnostics }: Settings): string {
  const entries = [...values].map(([key, list]) => [
    key,
    list.map(({ value, statement }) => [value, statement.directory]),
  ]);
  return JSON.stringify([entries, diagnostics.map(({ message }) => message)]);
}
