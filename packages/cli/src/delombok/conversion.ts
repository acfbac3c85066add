import { readFileSync } from "node:fs";
import type { Diagnostic } from "@lombok-ts/syntax";
import { BuildError, formatDiagnostic } from "@lombok-ts/syntax";
import type { Transformed } from "@lombok-ts/transform";
import { transform } from "@lombok-ts/transform";
import { shown } from "../paths";
import type { Decoded } from "./encoding";
import { decode } from "./encoding";
import type { HelperFiles } from "./helper-files";
import { isHelper } from "./helpers";
import type { ImportEnding } from "./import-style";
import { importEndingOf, usualEnding } from "./import-style";
import type { InputFile } from "./inputs";
import { withProgress } from "./progress";

const SOURCE = /\.[cm]?[jt]sx?$/;
/** Sources, and other files that may hold a script. No marker is compiled in those, so one there needs a warning. */
const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte|astro)$/i;
const PACKAGE_IMPORT = /(?<=\b(?:from|import|require)\s*\(?\s*)["']lombok-ts(?:\/[\w-]+)?["']/;

interface Script extends InputFile, Decoded {
  readonly ending: ImportEnding | undefined;
}

export interface Conversion {
  /** The new content of the files that change, by their path. */
  readonly changed: ReadonlyMap<string, Buffer>;
  /** Errors and warnings, ready to print, each once. */
  readonly messages: ReadonlySet<string>;
  readonly hasErrors: boolean;
}

/** Delomboks the files in memory. It goes on after an error, so that one run reports them all. */
export function convert(files: readonly InputFile[], helpers: HelperFiles): Conversion {
  const scripts = files.filter(({ path }) => SCRIPT.test(path)).map(read);
  const usual = usualEnding(scripts.map(({ ending }) => ending));
  const changed = new Map<string, Buffer>();
  const diagnostics: Diagnostic[] = [];
  withProgress(scripts, (script) => {
    const text = SOURCE.test(script.path) ? delombok(script, helpers, usual, diagnostics) : script.text;
    if (text === undefined) return;
    if (text !== script.text) changed.set(script.path, script.encode(text));
    const left = PACKAGE_IMPORT.exec(text)?.[0];
    if (left === undefined) return;
    const message = `The result still refers to ${left}, in a way that delombok cannot replace. Change that by hand.`;
    diagnostics.push(at(script, "warning", message, script.text.search(PACKAGE_IMPORT)));
  });
  return {
    changed,
    messages: new Set(diagnostics.map((each) => formatDiagnostic({ ...each, filename: shown(each.filename) }))),
    hasErrors: diagnostics.some(({ severity }) => severity === "error"),
  };
}

function read(file: InputFile): Script {
  const decoded = decode(readFileSync(file.path));
  return { ...file, ...decoded, ending: importEndingOf(decoded.text, file.path) };
}

/** Nothing if the file has an error. */
function delombok(
  script: Script,
  helpers: HelperFiles,
  usual: ImportEnding,
  diagnostics: Diagnostic[],
): string | undefined {
  const { text, path: filename } = script;
  const helper = helpers.for(filename, text);
  const localHelpers = helper.specifierIn(script.name, script.ending ?? usual);
  let expansion: Transformed | undefined;
  try {
    expansion = transform({ text, filename, target: "delombok", localHelpers });
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    diagnostics.push(...error.diagnostics);
    return undefined;
  }
  if (!expansion) return text;
  diagnostics.push(...expansion.diagnostics);
  if (expansion.hasErrors) return undefined;
  for (const name of expansion.runtimeNames) {
    helper.used.add(name);
    if (isHelper(name)) continue;
    const message = `"${name}" of lombok-ts has no plain form. Use it only as a marker, or remove it.`;
    diagnostics.push(at(script, "error", message, text.indexOf(name)));
  }
  helper.isImported ||= expansion.text.includes(JSON.stringify(localHelpers));
  return expansion.text;
}

function at({ path, text }: Script, severity: Diagnostic["severity"], message: string, offset: number): Diagnostic {
  const start = Math.max(offset, 0);
  return { severity, message, filename: path, text, start, end: start };
}
