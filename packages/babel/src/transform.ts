import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { Settings } from "@lombok-ts/config";
import type { Expansion, FeatureSet } from "@lombok-ts/core/pass";
import { expand, originalStart } from "@lombok-ts/core/pass";
import type { Parser } from "@lombok-ts/syntax";
import { BuildError, pluginName, reportDiagnostics, syntaxFault } from "@lombok-ts/syntax";
import { relocate } from "./relocate";
import { Untouched } from "./untouched";

export interface Job {
  readonly filename: string;
  readonly features: FeatureSet;
  readonly settings: Settings;
  readonly parser: Parser;
  readonly parserOptions: ParserOptions;
  /** The text of the file's tree, which is the file's code unless the caller brought its own tree. */
  readonly text: string;
  readonly ast: File;
}

const warned = new Set<string>();

/** Expands the file as text, like every other consumer, and puts the parsed result into `tree`, if it differs. */
export function expandTree(tree: File, job: Job): boolean {
  const isTypeScript = job.parserOptions.plugins?.some((plugin) => pluginName(plugin) === "typescript") ?? false;
  const expansion = expand({ ...job, target: "build", isTypeScript }, job.features);
  reportDiagnostics(expansion.diagnostics, (warning) => console.warn(`lombok-ts: ${warning}`), {
    filename: job.filename,
    warned,
  });
  if (expansion.text === job.text) return false;

  const options = { ...job.parserOptions, sourceType: tree.program.sourceType };
  const ast = parseChanges(expansion, job, options) ?? parseWhole(expansion, job, options);
  const { body, directives, innerComments } = ast.program;
  Object.assign(tree.program, { body, directives, innerComments });
  tree.comments = ast.comments;
  return true;
}

/** Nothing if the changed code does not parse by itself. */
function parseChanges(expansion: Expansion, job: Job, options: ParserOptions): File | undefined {
  const untouched = new Untouched(job.ast, expansion);
  let outline: File;
  try {
    outline = job.parser(untouched.outline, { ...options, allowUndeclaredExports: true });
  } catch {
    return undefined;
  }
  if (!untouched.findIn(outline)) return undefined;
  relocate(outline, expansion.segments, job.text);
  untouched.restoreIn(outline);
  return outline;
}

function parseWhole({ text, segments }: Expansion, job: Job, options: ParserOptions): File {
  let ast: File;
  try {
    ast = job.parser(text, options);
  } catch (error) {
    const { offset, cause } = syntaxFault(error);
    const start = originalStart(segments, offset);
    const fix = /decorat/i.test(cause)
      ? "Parameter decorators need the legacy decorator syntax."
      : "Check the names given in the marker's options.";
    const message = `The code generated here is not valid: ${cause}. ${fix}`;
    throw new BuildError([{ severity: "error", message, filename: job.filename, text: job.text, start, end: start }]);
  }
  relocate(ast, segments, job.text);
  return ast;
}
