import type { File } from "@babel/types";
import type { InlineOptions } from "@lombok-ts/config";
import { Settings } from "@lombok-ts/config";
import type { Diagnostic, Range } from "@lombok-ts/syntax";
import { BuildError, Tree, parseFile, rangeOf, syntaxFault } from "@lombok-ts/syntax";
import type { Target } from "../code/code";
import type { Rendered } from "../code/render";
import { generateConstruction } from "../construction/generate";
import { checkOverrides } from "../construction/hooks";
import { settleConstruction } from "../construction/settle";
import type { Feature } from "../feature";
import { findImports, isMarkerSource, mayHaveMarkers } from "../markers/imports";
import type { ClassModel } from "../model/class";
import type { FileInput } from "../model/file";
import { FileModel } from "../model/file";
import { Reporter } from "../model/reporter";
import { eraseMarkers } from "./erase";
import type { FeatureSet } from "./feature-set";
import { MarkerFinder } from "./find";

/** A file with its markers turned into code. If a diagnostic is an error, the text is fit only for the checker. */
export interface Expansion extends Rendered {
  /** Those of the configuration first. */
  readonly diagnostics: readonly Diagnostic[];
  /** Where the markers stand in the original text. */
  readonly markers: readonly Range[];
  /** The exports of the runtime that the text uses; `*` means that it could be any. */
  readonly runtimeNames: ReadonlySet<string>;
  /** The configuration files that the text depends on, whether or not they exist. */
  readonly configPaths: readonly string[];
  readonly model: FileModel;
}

/** The one pass, from which all three outputs come. */
export function expand(input: FileInput, features: FeatureSet): Expansion {
  const { filename, settings } = input;
  const tree = new Tree(input.ast.program);
  const reporter = new Reporter(filename, input.text);
  const imports = findImports(tree, (specifier) => isMarkerSource(specifier, filename, settings));
  const finder = new MarkerFinder(tree, features, settings, reporter, imports);
  const style = imports.find((each) => each.style === "import") ?? imports[0];
  const isModule = tree.program.body.some(({ type }) => /^(Import|Export)/.test(type));
  const file = new FileModel(
    input,
    tree,
    reporter,
    finder,
    style?.style === "require" && isModule ? "import" : (style?.style ?? "import"),
  );
  runFeatures(file, features, new Set(finder.uses.map(({ feature }) => feature)));
  file.closeEdits();
  eraseMarkers(file, finder, imports);
  return {
    ...file.render(),
    diagnostics: [...settings.diagnostics, ...reporter.diagnostics.toSorted((a, b) => a.start - b.start)],
    markers: [...finder.nodes].map(rangeOf),
    runtimeNames: file.header.runtimeNames,
    configPaths: settings.paths,
    model: file,
  };
}

function runFeatures(file: FileModel, features: FeatureSet, used: ReadonlySet<Feature>): void {
  const { reporter } = file;
  const work = file.classes.flatMap((owner) => {
    const present = new Set(owner.allMarkers.map(({ name }) => features.markers.get(name)?.feature));
    return present.size > 0 ? { owner, pending: features.features.filter((feature) => present.has(feature)) } : [];
  });
  // A feature that fails sits out the rest of that class, so the editor still has the members of the others.
  const step = (name: "describe" | "plan" | "generate", first?: (owner: ClassModel) => void): void => {
    for (const item of work) {
      if (first) reporter.attempt(() => first(item.owner));
      item.pending = item.pending.filter((feature) => reporter.attempt(() => feature[name]?.(item.owner)));
    }
  };
  step("describe");
  step("plan");
  for (const { owner } of work) reporter.attempt(() => settleConstruction(owner));
  step("generate", generateConstruction);
  for (const owner of file.classes) checkOverrides(owner, owner.lineage.slice(1));
  for (const feature of features.features) {
    if (used.has(feature)) reporter.attempt(() => feature.generateFile?.(file));
  }
}

export interface SourceInput {
  readonly text: string;
  /** Absolute. */
  readonly filename: string;
  readonly target: Target;
  /** What a build was given. Any other tool leaves it out, and gets what the project's build files say. */
  readonly options?: readonly InlineOptions[];
  readonly localHelpers?: string;
  readonly within?: readonly Range[];
  /** Without it, a syntax error throws a `BuildError`. The tree must have the positions of `text`. */
  readonly parse?: (text: string, filename: string) => File;
}

/** Expands a file's text outside Babel. One that cannot have markers gives nothing, and is not parsed. */
export function expandSource(input: SourceInput, features: FeatureSet): Expansion | undefined {
  const { text, filename, parse = parseOrReport } = input;
  let loaded: Settings | undefined;
  const settings = (): Settings => (loaded ??= new Settings(filename, features, input.options));
  if (!mayHaveMarkers(text, filename, settings)) return undefined;
  return expand({ ...input, ast: parse(text, filename), settings: settings() }, features);
}

/** The model of any file, with or without markers. Nothing if it does not parse. */
export function modelOfSource(text: string, filename: string, features: FeatureSet): FileModel | undefined {
  let ast: File;
  try {
    ast = parseFile(text, filename, { errorRecovery: /\.d\.[cm]?ts$/.test(filename) });
  } catch {
    return undefined;
  }
  return expand({ text, filename, ast, target: "check", settings: new Settings(filename, features) }, features).model;
}

function parseOrReport(text: string, filename: string): File {
  try {
    return parseFile(text, filename);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { offset, cause } = syntaxFault(error);
    throw new BuildError([{ severity: "error", message: `${cause}.`, filename, text, start: offset, end: offset }]);
  }
}
