// The build sees one file, and has to assume that other files hold nothing that upsets its code. The checker and the
// editor see them all, and verify that here.
import { resolve } from "node:path";
import type { Node } from "@babel/types";
import type { ClassModel, FileModel, Lookup } from "@lombok-ts/core";
import type { FeatureSet } from "@lombok-ts/core/pass";
import { checkOverrides, modelOfSource } from "@lombok-ts/core/pass";
import type { Diagnostic } from "@lombok-ts/syntax";
import { endOf, startOf, walk } from "@lombok-ts/syntax";
import { checkAliases } from "./aliases";
import { classesOf, mixingOf, unseenAncestors } from "./ancestors";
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
    if (!file) return [];
    const lookup: Lookup = (names, place) => {
      const found = new Declarations(imported, "value").find(file, names, place);
      return found ? classesOf(found.file, found.node, imported) : [];
    };
    const own = file.reporter.apart(() => {
      for (const owner of file.classes) {
        checkAliases(owner, imported);
        this.#verifyClass(owner, unseenAncestors(owner, imported));
        for (const feature of this.features.features) file.reporter.attempt(() => feature.verifyNames?.(owner, lookup));
      }
    });
    return [...own, ...this.#verifyMixins(file, imported)];
  }

  #verifyClass(owner: ClassModel, ancestors: readonly ClassModel[]): void {
    if (ancestors.length === 0) return;
    checkOverrides(owner, ancestors);
    for (const feature of this.features.features) owner.file.reporter.attempt(() => feature.verify?.(owner, ancestors));
  }

  /** A mixin's class has another superclass at each call, so what that one means for it is reported at the call. */
  #verifyMixins(file: FileModel, imported: Importer): Diagnostic[] {
    const found: Diagnostic[] = [];
    const isClassLike = (node: Node): boolean =>
      node.type === "CallExpression"
        ? node.arguments.some(isClassLike)
        : node.type === "Identifier" && /^\p{Lu}\p{Ll}|^\p{Lu}$/u.test(node.name);
    walk(file.tree.program, (call) => {
      const mixing = call.type === "CallExpression" && isClassLike(call) && mixingOf(file, call, imported);
      if (!mixing) return;
      const { mixin, base } = mixing;
      const place = { filename: file.filename, text: file.source.written, start: startOf(call), end: endOf(call) };
      const diagnostics = mixin.file.reporter.apart(() => this.#verifyClass(mixin, classesOf(file, base, imported)));
      found.push(...diagnostics.map((each) => ({ ...each, ...place })));
    });
    return found;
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
