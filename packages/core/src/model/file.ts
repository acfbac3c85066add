import type { Class, File, Node } from "@babel/types";
import type { Settings } from "@lombok-ts/config";
import type { Place, Range, Tree } from "@lombok-ts/syntax";
import { Source, endOf, isTypeScriptFile } from "@lombok-ts/syntax";
import type { Target } from "../code/code";
import { Edits } from "../code/edits";
import type { Rendered } from "../code/render";
import { Renderer } from "../code/render";
import { Selection } from "../code/selection";
import type { ImportStyle } from "../markers/imports";
import type { Marker } from "../markers/marker";
import { Bodies } from "./bodies";
import { ClassModel } from "./class";
import { makeDroppable } from "./droppable";
import { Header } from "./header";
import { Names } from "./names";
import type { Reporter } from "./reporter";

export interface FileInput {
  readonly text: string;
  /** Absolute. */
  readonly filename: string;
  readonly ast: File;
  readonly settings: Settings;
  readonly target: Target;
  /** For a file whose name does not tell. */
  readonly isTypeScript?: boolean;
  /** For `delombok`: the specifier of the module that takes the place of `lombok-ts` and its runtime. */
  readonly localHelpers?: string;
  /** For `delombok`: the statements whose markers become code. The others keep theirs. */
  readonly within?: readonly Range[];
}

/** The markers of a file. */
export interface FoundMarkers {
  /** In source order. */
  readonly uses: readonly { readonly marker: Marker }[];
  /** Every decorator and call that is a marker, wrongly used ones included. */
  readonly nodes: ReadonlySet<Node>;
  markersOn(target: Node): readonly Marker[];
}

/** A file with markers, and everything that features add to it. */
export class FileModel {
  readonly filename: string;
  readonly settings: Settings;
  readonly target: Target;
  readonly isTypeScript: boolean;
  readonly localHelpers: string | undefined;
  readonly source: Source;
  readonly selection: Selection;
  readonly edits: Edits;
  readonly names: Names;
  readonly header: Header;
  readonly bodies: Bodies;
  readonly classes: readonly ClassModel[];
  readonly #classes: ReadonlyMap<Node, ClassModel>;
  readonly #within: readonly Range[] | undefined;

  constructor(
    input: FileInput,
    readonly tree: Tree,
    readonly reporter: Reporter,
    private readonly finder: FoundMarkers,
    style: ImportStyle,
  ) {
    this.filename = input.filename;
    this.settings = input.settings;
    this.target = input.target;
    this.isTypeScript = input.isTypeScript ?? isTypeScriptFile(input.filename);
    this.localHelpers = input.localHelpers;
    this.source = new Source(input.text, input.ast.comments ?? []);
    this.#within = input.within?.map((range) => ({ start: this.source.startWithComments(range), end: range.end }));
    this.selection = new Selection(input.target, this.isTypeScript && input.target !== "build");
    this.edits = new Edits(input.target);
    this.names = new Names(tree);
    this.header = new Header(this, style);
    this.bodies = new Bodies(this.source, this.edits);
    this.classes = tree.classes.map((node) => new ClassModel(this, node));
    this.#classes = new Map(this.classes.map((model) => [model.node, model]));
    for (const model of this.classes) for (const ancestor of model.lineage.slice(1)) ancestor.descendants.push(model);
  }

  markersOn(target: Node): readonly Marker[] {
    return this.finder.markersOn(target);
  }

  /** Every use of a marker in the file, in source order. */
  markersNamed(name: string): Marker[] {
    return this.finder.uses.filter(({ marker }) => marker.name === name).map(({ marker }) => marker);
  }

  isMarker(node: Node): boolean {
    return this.finder.nodes.has(node);
  }

  classOf(node: Class): ClassModel {
    return this.#classes.get(node) as ClassModel;
  }

  /** The class of this file that a name means at `place`. */
  classNamed(name: string, place: Node): ClassModel | undefined {
    const declaration = this.tree.valueNamed(name, place);
    const node = declaration?.type === "VariableDeclarator" ? declaration.init : declaration;
    return node ? this.#classes.get(node) : undefined;
  }

  /** Whether the markers at a place become code. */
  isExpanded(place: Place): boolean {
    return this.#within?.some(({ start, end }) => start < endOf(place) && endOf(place) <= end) ?? true;
  }

  /** Called once the features are done. */
  closeEdits(): void {
    this.bodies.place();
    if (this.#within) this.edits.keep((edit) => this.isExpanded(edit));
  }

  render(): Rendered {
    const classes = this.classes.filter(({ node }) => this.isExpanded(node));
    for (const model of classes) this.selection.provideFor(model.members.code);
    for (const edit of this.edits.list) this.selection.provideFor(edit.content);
    for (const model of classes) {
      model.edits.placeMembers();
      if (model.members.lookImpure) makeDroppable(model);
    }
    this.header.place();
    return new Renderer(this.source, this.tree.multilineLiterals, this.selection, this.edits.list).render();
  }
}
