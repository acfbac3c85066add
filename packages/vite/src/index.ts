import { dirname } from "node:path";
import type { Expansion, InlineOptions, LombokOptions } from "@lombok-ts/core";
import { Settings, expandSource, reportDiagnostics } from "@lombok-ts/core";
import { features } from "@lombok-ts/preset";
import { ConfigWatch } from "./config-watch";
import { SOURCE_ID, sourceFileOf } from "./files";
import type { Plugin } from "./host";
import { outputOf } from "./output";
import { esbuildScanOptions, rolldownScanOptions } from "./scan";

/** Turns markers into code, and leaves the removal of types to the bundler. */
export default function lombok(values: LombokOptions = {}): Plugin {
  let directory = process.cwd();
  let isServing = false;
  let isTesting = false;
  const options = (): InlineOptions[] => [{ values, origin: "the options of lombok()", directory }];
  const settingsFor = (filename: string): Settings => new Settings(filename, features, options());
  const watch = new ConfigWatch(settingsFor);
  const warned = new Set<string>();

  const expand = (text: string, filename: string): Expansion | undefined =>
    expandSource({ text, filename, target: "build", options: options() }, features);

  function expandForScan(text: string, filename: string): string | undefined {
    try {
      const expansion = expand(text, filename);
      return expansion?.diagnostics.some(({ severity }) => severity === "error") ? undefined : expansion?.text;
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
        return fingerprintOf(settingsFor(filename));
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
        return expansion.text === text ? undefined : outputOf(expansion, id.replace(/\?.*/, ""), text, isTesting);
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
