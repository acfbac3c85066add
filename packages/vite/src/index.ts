import { dirname } from "node:path";
import type { InlineOptions, LombokOptions, Settings } from "@lombok-ts/config";
import { isUnderExec } from "@lombok-ts/exec";
import { reportDiagnostics } from "@lombok-ts/syntax";
import type { Transformed } from "@lombok-ts/transform";
import { fingerprintOf, isComponent, settingsFor, transform, withSourceMap, withoutHints } from "@lombok-ts/transform";
import { ConfigWatch } from "./config-watch";
import { withHints } from "./coverage";
import { DeclarationCheck, USE_EXEC, WRITES_DECLARATIONS } from "./declarations";
import { SOURCE_ID, isPassedOver, sourceFileOf } from "./files";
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
  const declarations = new DeclarationCheck();
  let lacksDeclarations = false;

  const expand = (text: string, filename: string): Transformed | undefined =>
    transform({ text, filename, target: "build", options: options() });

  function expandForScan(text: string, filename: string): string | undefined {
    try {
      const expansion = isComponent(filename) || isPassedOver(filename, text) ? undefined : expand(text, filename);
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

    configResolved({ root, configFile, command, plugins }): void {
      directory = configFile ? dirname(configFile) : root;
      isServing = command === "serve";
      lacksDeclarations = !isServing && !isUnderExec() && plugins.some(({ name }) => WRITES_DECLARATIONS.test(name));
    },

    configureServer: ({ watcher }) => watch.attach(watcher),

    configureVitest(context): void {
      isTesting = true;
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(({ id, sourceCode }) => {
        const filename = sourceFileOf(id);
        if (!filename || isPassedOver(filename, sourceCode)) return "";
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
        if (!filename || isPassedOver(filename, text)) return undefined;
        const expansion = expand(text, filename);
        // Before an error ends the transform: mending the configuration must start another.
        if (isServing) watch.track(filename, expansion !== undefined);
        else if (this.meta.watchMode) for (const path of watch.track(filename, true)) this.addWatchFile(path);
        if (!expansion) return undefined;
        reportDiagnostics(expansion.diagnostics, (warning) => this.warn(warning), { filename, warned });
        if (expansion.text === text) return undefined;
        if (!isServing) declarations.note(filename, text, expansion);
        if (lacksDeclarations) {
          this.warn(`The declarations will lack the members generated in ${filename}. ${USE_EXEC}`);
        }
        const source = id.replace(/\?.*/, "");
        return withSourceMap(
          expansion,
          source,
          text,
          isTesting && !isComponent(filename) ? withHints(expansion, source) : withoutHints,
        );
      },
    },

    generateBundle: {
      order: "post",
      handler(_, bundle): void {
        const filename = declarations.lacking(bundle);
        if (filename === undefined) return;
        const fix = isUnderExec() ? "Have TypeScript 5.9 or 6 write them: not Oxc, and not TypeScript 7." : USE_EXEC;
        this.error(`The declarations lack the members generated in ${filename}. ${fix}`);
      },
    },
  };
}
