// lombok-ts/loader, for webpack, Rspack and Turbopack.
import { existsSync } from "node:fs";
import { sep } from "node:path";
import type { LombokOptions } from "@lombok-ts/config";
import { isUnderExec } from "@lombok-ts/exec";
import { compiler, looksMarked } from "@lombok-ts/transform/lazy";
import { inlineOptions } from "./options";

interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext?: string;
  readonly loaders?: readonly { readonly path?: string }[];
  /** Turbopack has no compilation. */
  readonly _compilation?: unknown;
  readonly _module?: {
    readonly buildInfo?: Partial<Record<"fileDependencies" | "missingDependencies", Partial<Set<string>>>>;
  };
  getOptions(): LombokOptions;
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

const warned = new Set<string>();

function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { hideStack: true, stack: "" });
}

/** Turbopack fails for a path outside its root. That holds at least the project, and the folder that has this package. */
function isInReach(path: string, { _compilation: compilation, rootContext = process.cwd() }: LoaderContext): boolean {
  const [installer = ""] = __dirname.split(`${sep}node_modules${sep}`);
  return compilation !== undefined || [rootContext, installer].some((folder) => path.startsWith(folder + sep));
}

function dependOn(path: string, context: LoaderContext, isChecked: boolean): void {
  const exists = existsSync(path);
  if (exists || context._compilation === undefined) context.addDependency(path);
  else context.addMissingDependency(path);
  if (!isChecked) return;
  // ts-loader clears what the loaders before it have added.
  const lasting = context._module?.buildInfo?.[exists ? "fileDependencies" : "missingDependencies"];
  if (lasting?.add) return void lasting.add(path);
  const warning = `With ts-loader, this bundler will not notice a change of ${path}. Clear its cache after one, or use another loader for the types.`;
  if (exists && path.endsWith("lombok.config") && !warned.has(warning)) context.emitWarning(withoutStack(warning));
  warned.add(warning);
}

export default function loader(this: LoaderContext, text: string, inputMap?: unknown): void {
  const filename = this.resourcePath;
  const isChecked = this.loaders?.some(({ path = "" }) => /[\\/]ts-loader[\\/]/.test(path)) === true;
  if (!looksMarked(text, filename)) return this.callback(null, text, inputMap);

  const { compile, settingsFor } = compiler();
  const options = inlineOptions(
    this.getOptions(),
    "the options of lombok-ts/loader",
    this.rootContext ?? process.cwd(),
  );
  for (const path of settingsFor(filename, options).paths) if (isInReach(path, this)) dependOn(path, this, isChecked);
  // There TypeScript itself gets the generated code, and reports at the user's lines.
  if (isChecked && isUnderExec()) return this.callback(null, text, inputMap);

  let result;
  try {
    const warn = (warning: string): void => this.emitWarning(withoutStack(warning));
    result = compile({ text, filename, options, target: isChecked ? "delombok" : "build" }, { warn, warned });
  } catch (error) {
    if ((error as Error).name !== "LombokError") throw error;
    return this.callback(withoutStack((error as Error).message));
  }
  this.callback(null, result?.code ?? text, result ? JSON.parse(result.map) : inputMap);
}
