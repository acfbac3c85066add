// The build sees one file, and has to assume that other files hold nothing that upsets its code. The checker and the
// editor see them all, and verify that here.
import { resolve } from "node:path";
import type { ClassModel, FileModel } from "@lombok-ts/core";
import type { FeatureSet } from "@lombok-ts/core/pass";
import { checkOverrides, modelOfSource } from "@lombok-ts/core/pass";
import type { Diagnostic } from "@lombok-ts/syntax";
import { dottedNames, unwrap } from "@lombok-ts/syntax";
import { checkAliases } from "./aliases";
import type { Importer } from "./declarations";
import { Declarations } from "./declarations";
import { ModuleResolver } from "./resolve";

/** How a tool gives its files, which may differ from those on disk. */
export interface Sources {
  /** Nothing for a file without markers, or one that the tool has not read. */
  marked(path: string): FileModel | undefined;
  text(path: string): string | undefined;
}

const DECLARATIONS = /\.d\.([^./\\]+\.)?[cm]?ts$/;
const INSTALLED = /[\\/]node_modules[\\/]/;

export class Verifier {
  readonly #resolver = new ModuleResolver();
  readonly #unmarked = new Map<string, { readonly text: string; readonly model: FileModel | undefined }>();

  constructor(
    private readonly features: FeatureSet,
    private readonly sources: Sources,
  ) {}

  /** What other files reveal about this one. It need not have markers itself, if a class in it extends one that does. */
  verify(filename: string): readonly Diagnostic[] {
    const path = resolve(filename);
    if (INSTALLED.test(path) || DECLARATIONS.test(path)) return [];
    const marked = this.sources.marked(path);
    const file =
      marked ?? (/\bclass\b[^;]*?\bextends\b/.test(this.sources.text(path) ?? "") ? this.#modelOf(path) : undefined);
    // A library's declarations have no markers, so a file without any has nothing to learn from them.
    const imported: Importer = (importer, specifier) => {
      const found = this.#resolver.resolve(importer.filename, specifier);
      return found === undefined || (!marked && INSTALLED.test(found)) ? undefined : this.#modelOf(found);
    };
    return file?.reporter.apart(() => file.classes.forEach((owner) => this.#verifyClass(owner, imported))) ?? [];
  }

  #verifyClass(owner: ClassModel, imported: Importer): void {
    checkAliases(owner, imported);
    const ancestors = importedAncestors(owner, imported);
    if (ancestors.length === 0) return;
    checkOverrides(owner, ancestors);
    for (const feature of this.features.features) owner.file.reporter.attempt(() => feature.verify?.(owner, ancestors));
  }

  #modelOf(path: string): FileModel | undefined {
    const marked = this.sources.marked(path);
    const text = marked || !/\.[cm]?[jt]sx?$/.test(path) ? undefined : this.sources.text(path);
    if (text === undefined) return marked;
    if (this.#unmarked.get(path)?.text !== text) {
      this.#unmarked.set(path, { text, model: modelOfSource(text, path, this.features) });
    }
    return this.#unmarked.get(path)?.model;
  }
}

/** The superclasses beyond those that its own file shows, nearest first. */
function importedAncestors(owner: ClassModel, imported: Importer): ClassModel[] {
  const ancestors: ClassModel[] = [];
  for (let last = owner.lineage.at(-1) as ClassModel; last.node.superClass; last = ancestors.at(-1) as ClassModel) {
    const path = dottedNames(unwrap(last.node.superClass));
    const { file, node } = (path && new Declarations(imported, "value").find(last.file, path, last.statement)) ?? {};
    const next =
      node?.type === "ClassDeclaration" || node?.type === "ClassExpression" ? file?.classOf(node) : undefined;
    if (!next || next === owner || ancestors.includes(next)) break;
    ancestors.push(...next.lineage);
  }
  return ancestors;
}
