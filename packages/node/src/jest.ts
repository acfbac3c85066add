// lombok-ts/jest: a transformer that hands its result to the one that removes the types.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import { SOURCE_FILE, compiler, looksMarked } from "@lombok-ts/transform/lazy";
import { hosted } from "./hosted";
import { hookTools, isTypeScript } from "./tools";

interface Config {
  readonly transformer?: string;
  readonly options?: object;
}

interface Context {
  readonly config: { readonly rootDir: string };
  readonly transformerConfig: unknown;
}

interface Transformer {
  readonly canInstrument?: boolean;
  process(text: string, filename: string, context: Context): unknown;
  getCacheKey?(text: string, filename: string, context: Context): string;
}

type TransformerModule = Transformer & {
  createTransformer?(options: object): Transformer;
  default?: TransformerModule;
};

const KNOWN = ["ts-jest", "@swc/jest"];
const TS_JEST = /[\\/]node_modules[\\/]ts-jest[\\/]/;

/** From where Jest was started, or else from the project that has this package. */
function find(name: string): string | undefined {
  try {
    return createRequire(__filename).resolve(name, { paths: [process.cwd(), join(__dirname, "..")] });
  } catch {
    return undefined;
  }
}

function load(path: string, options: object): Transformer {
  const require = createRequire(__filename);
  // Jest's config, or ts-jest's preset, may have loaded them before the hook was there.
  if (TS_JEST.test(path) && hookTools()) {
    for (const key of Object.keys(require.cache)) if (isTypeScript(key) || TS_JEST.test(key)) delete require.cache[key];
  }
  const loaded = require(path) as TransformerModule;
  const module = loaded.default ?? loaded;
  return module.createTransformer?.(options) ?? module;
}

export function createTransformer(config: Config = {}): Transformer {
  const { transformer, options = {}, ...others } = config;
  const [stray] = Object.keys(others);
  if (stray !== undefined) {
    throw new Error(`lombok-ts/jest has no option "${stray}". Those of the transformer go under "options".`);
  }
  const names = transformer === undefined ? KNOWN : [transformer];
  const path = names.map(find).find(Boolean);
  if (path === undefined) throw new Error(`lombok-ts/jest needs ${names.join(" or ")}. Install it.`);
  const inner = load(path, options);
  const passedOn = (context: Context): Context => ({ ...context, transformerConfig: options });
  const isMarked = (text: string, filename: string): boolean =>
    SOURCE_FILE.test(filename) && looksMarked(text, filename);
  return {
    canInstrument: inner.canInstrument,
    getCacheKey(text, filename, context) {
      const own = inner.getCacheKey?.(text, filename, passedOn(context)) ?? JSON.stringify([text, filename, context]);
      if (!isMarked(text, filename) && inner.getCacheKey) return own;
      return createHash("sha1").update(own).update(compiler().cacheKeyOf(filename)).digest("hex");
    },
    process(text, filename, context) {
      const run = (code: string): unknown => inner.process(code, filename, passedOn(context));
      if (!isMarked(text, filename)) return run(text);
      const { compile, toConsole, withInlineMap } = compiler();
      const isChecked = TS_JEST.test(path);
      const reporting = isChecked ? { ...toConsole, warn: () => {} } : toConsole;
      const result = compile({ text, filename, target: "build" }, reporting, (piece) => piece);
      // ts-jest can be told to overlook diagnostics, which is why the errors have been thrown above.
      return isChecked ? hosted().expanding(() => run(text)) : run(result ? withInlineMap(result) : text);
    },
  };
}
