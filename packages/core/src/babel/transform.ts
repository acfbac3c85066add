import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { Parser } from "../ast/parse";
import { pluginName } from "../ast/parse";
import { originalStart } from "../code/segments";
import type { Settings } from "../config/settings";
import type { Diagnostic } from "../diagnostics";
import { reportDiagnostics } from "../diagnostics";
import type { Expansion } from "../expand";
import { expand } from "../expand";
import type { FeatureSet } from "../feature";
import { relocate } from "./relocate";

/** As much of Babel's `File` as is used here. It is the same in Babel 7 and 8. */
export interface BabelFile {
  readonly ast: File;
  readonly code: string;
  readonly opts: { readonly parserOpts: ParserOptions };
  readonly scope: { crawl(): void };
}

export interface Job {
  readonly filename: string;
  readonly features: FeatureSet;
  readonly settings: Settings;
  readonly parser: Parser;
  /** The text of the file's tree, which is the file's code unless the caller brought its own tree. */
  readonly text: string;
  readonly ast: File;
}

const warned = new Set<string>();

export function transform(file: BabelFile, job: Job): void {
  // Without this the other plugins would see the old bindings, and Babel 7 would drop the new imports as unused.
  if (expandTree(file.ast, file.opts.parserOpts, job)) file.scope.crawl();
}

/** Expands the file as text, like every other consumer, and puts the parsed result into `tree`, if it differs. */
export function expandTree(tree: File, parserOpts: ParserOptions, job: Job): boolean {
  const isTypeScript = parserOpts.plugins?.some((plugin) => pluginName(plugin) === "typescript") ?? false;
  const expansion = expand({ ...job, target: "build", isTypeScript }, job.features);
  reportDiagnostics(expansion.diagnostics, (warning, { filename }) => {
    // A warning about the configuration would otherwise come again for every file that it governs.
    if (filename === job.filename || !warned.has(warning)) console.warn(`lombok-ts: ${warning}`);
    if (filename !== job.filename) warned.add(warning);
  });
  if (expansion.text === job.text) return false;
  const ast = parseExpansion(expansion, job, { ...parserOpts, sourceType: tree.program.sourceType });
  relocate(ast, expansion.segments, job.text);
  const { body, directives, innerComments } = ast.program;
  Object.assign(tree.program, { body, directives, innerComments });
  tree.comments = ast.comments;
  return true;
}

function parseExpansion({ text, segments }: Expansion, job: Job, options: ParserOptions): File {
  try {
    return job.parser(text, options);
  } catch (error) {
    const { pos = 0, message } = error as Error & { pos?: number };
    const start = originalStart(segments, pos);
    const cause = message.replace(/\.? \(\d+:\d+\)[^]*$/, "");
    const fix = /decorat/i.test(cause)
      ? "Parameter decorators need the legacy decorator syntax."
      : "Check the names given in the marker's options.";
    const problem: Diagnostic = {
      severity: "error",
      message: `The code generated here is not valid: ${cause}. ${fix}`,
      filename: job.filename,
      text: job.text,
      start,
      end: start,
    };
    reportDiagnostics([problem], () => undefined);
    throw error;
  }
}
