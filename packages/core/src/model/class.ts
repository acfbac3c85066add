import type { Class, Node } from "@babel/types";
import type { Place } from "@lombok-ts/syntax";
import {
  Misuse,
  assignmentOf,
  decoratorsOf,
  dottedNames,
  functionLiteral,
  isWrapper,
  keyName,
  startOf,
  suggestion,
  superTypeArgumentsOf,
  walk,
  walkOwnCode,
} from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { angled, code, copy } from "../code/code";
import type { Marker } from "../markers/marker";
import { Marked } from "../markers/marker";
import { ClassEdits } from "./class-edits";
import { ClassNames } from "./class-names";
import { Construction } from "./construction";
import { Field } from "./field";
import type { FileModel } from "./file";
import { Members, memberIdentity } from "./members";
import { Method } from "./method";
import type { TypeParameter } from "./type-text";
import { typeParametersOf } from "./type-text";

const STATEMENT_LISTS = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchCase"]);

/** A class of the file: what the user wrote, what features say about it, and what they add to it. */
export class ClassModel extends Marked {
  /** What users call it. Written into strings, so a minifier does not change it. */
  readonly name: string;
  /** The class as a value, for code inside it. */
  readonly self: Fragment;
  /** The class as a value, for code beside it; nothing for an expression that is not given a name there. */
  readonly outerName: Fragment;
  readonly typeParameters: readonly TypeParameter[];
  readonly fields: Field[] = [];
  readonly methods: Method[] = [];
  /** Fields and methods in source order. */
  readonly written: (Field | Method)[] = [];
  /** Its subclasses in this file, at any depth. */
  readonly descendants: ClassModel[] = [];
  /** The hand-written classes that its markers add members to. */
  readonly filledIn: ClassModel[] = [];
  readonly members: Members;
  readonly edits: ClassEdits = new ClassEdits(this);
  readonly construction: Construction = new Construction(this);
  readonly names: ClassNames = new ClassNames(this);

  constructor(
    readonly file: FileModel,
    readonly node: Class,
  ) {
    super(file.markersOn(node));
    const variable = this.#variableName();
    const ownName = node.id?.name ?? variable;
    this.name = ownName ?? (node.type === "ClassDeclaration" ? "default" : "Anonymous");
    this.self = node.id?.name ?? this.edits.giveName(ownName ?? file.names.unique("Anonymous"));
    this.outerName = node.type === "ClassDeclaration" ? this.self : variable;
    this.typeParameters = typeParametersOf(node);
    this.members = new Members(file, this.name, () => this.parent?.members, this.#readMembers());
  }

  get isAbstract(): boolean {
    return this.node.type === "ClassDeclaration" && this.node.abstract === true;
  }

  get writtenConstructor(): Method | undefined {
    return this.methods.find(({ kind }) => kind === "constructor");
  }

  /** The fields that class-level markers take. */
  get eligibleFields(): Field[] {
    return this.fields.filter(({ isEligible }) => isEligible);
  }

  /** The static initializers and blocks that run while the class is being defined. */
  get staticCode(): Node[] {
    const initializers = this.fields.flatMap(({ isStatic, isLazy, initializer }) =>
      isStatic && !isLazy && initializer && !functionLiteral(initializer) ? initializer : [],
    );
    return [...initializers, ...this.node.body.body.filter(({ type }) => type === "StaticBlock")];
  }

  /** The properties that its constructor assigns without declaring them, as JavaScript classes often do. */
  get undeclaredFields(): string[] {
    return this.#undeclaredIn(this.writtenConstructor?.node.body, walkOwnCode);
  }

  /** The same for all its code. */
  get undeclaredProperties(): string[] {
    return this.#undeclaredIn(this.node.body, walk);
  }

  /** Whether it has a superclass, at any height, that this file does not show. */
  get hasUnseenAncestor(): boolean {
    return (this.lineage.at(-1) as ClassModel).hasSuperclass;
  }

  /** Whether a decorator that is not a marker stands on it. */
  get isDecorated(): boolean {
    return decoratorsOf(this.node).some((decorator) => !this.file.isMarker(decorator));
  }

  /** Where a message about the class as a whole goes. */
  get namePlace(): Place {
    return this.node.id ?? this.edits.keyword;
  }

  /** The type of its instances, for code inside it. */
  get type(): Fragment {
    return code`${this.self}${angled(this.typeParameters.map(({ name }) => name))}`;
  }

  /** The type of its instances, for code inside or beside it. */
  get outerType(): Fragment {
    if (this.node.type === "ClassDeclaration" || this.outerName === undefined) return this.type;
    const typeArguments = angled(this.typeParameters.map(({ name }) => name));
    return code`${this.file.names.global("InstanceType")}<typeof ${this.outerName}${typeArguments}>`;
  }

  get hasSuperclass(): boolean {
    return this.node.superClass !== null && this.node.superClass !== undefined;
  }

  /** The superclass, if this file defines it. */
  get parent(): ClassModel | undefined {
    const { superClass } = this.node;
    const parent =
      superClass?.type === "Identifier" ? this.file.classNamed(superClass.name, this.statement) : undefined;
    return parent && startOf(parent.node) < startOf(this.node) ? parent : undefined;
  }

  /** The class and those of its superclasses that this file defines, nearest first. */
  get lineage(): ClassModel[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** The superclass with its type arguments, if it is given by a name that can be written again. */
  get superclass(): { readonly name: string; readonly typeArguments: Fragment } | undefined {
    const name = this.node.superClass ? dottedNames(this.node.superClass)?.join(".") : undefined;
    const typeArguments = superTypeArgumentsOf(this.node);
    return name === undefined ? undefined : { name, typeArguments: typeArguments && code`«${copy(typeArguments)}»` };
  }

  /** The statement that the class is, or is in. */
  get statement(): Node {
    const { tree } = this.file;
    let node: Node = this.node;
    while (!STATEMENT_LISTS.has(tree.parentOf(node)?.type ?? "Program")) node = tree.parentOf(node) as Node;
    return node;
  }

  get isTopLevel(): boolean {
    return this.file.tree.parentOf(this.statement) === this.file.tree.program;
  }

  get isExported(): boolean {
    const { tree } = this.file;
    if (this.statement.type.startsWith("Export")) return true;
    if (!this.isTopLevel) return false;
    const uses = tree.identifiersNamed(this.#variableName() ?? this.name);
    return uses.some((use) => /^Export(Specifier|DefaultDeclaration)$/.test(tree.parentOf(use)?.type ?? ""));
  }

  /** Whether code that this file does not show could extend it. */
  get mayBeExtended(): boolean {
    const { tree } = this.file;
    const staysHere = (use: Node): boolean =>
      use === this.node.id ||
      /^(New|Member|Binary)Expression$|^TS(TypeReference|TypeQuery)$/.test(tree.parentOf(use)?.type ?? "");
    return (
      this.isExported || this.node.type !== "ClassDeclaration" || !tree.identifiersNamed(this.name).every(staysHere)
    );
  }

  /** The markers of the class, its members and their parameters. */
  get allMarkers(): Marker[] {
    const parameters = this.methods.flatMap((method) => method.parameters);
    return [this, ...this.written, ...parameters].flatMap(({ markers }) => markers);
  }

  /** The field that an option names, with or without its `#`. */
  fieldNamed(name: string, marker: Marker, option: string, candidates: readonly Field[] = this.fields): Field {
    const field =
      candidates.find((each) => each.declaredName === name) ?? candidates.find((each) => each.name === name);
    if (field) return field;
    const fix = suggestion(
      name,
      candidates.map(({ declaredName }) => declaredName),
      "Declare it, or remove the name.",
    );
    throw new Misuse(
      marker.placeOf(option),
      `${marker.label} names "${name}", but ${this.name} has no such field. ${fix}`,
    );
  }

  #undeclaredIn(body: Node | undefined, visitAll: (root: Node, visit: (node: Node) => void) => void): string[] {
    const names = new Set<string>();
    if (!body) return [];
    visitAll(body, (node) => {
      const name = assignmentOf(node)?.name;
      if (name !== undefined && !this.members.isWritten(name)) names.add(name);
    });
    return [...names];
  }

  #readMembers(): Set<string> {
    const identities = new Set<string>();
    for (const node of this.node.body.body) {
      if ("key" in node) {
        identities.add(memberIdentity(keyName(node.key, "computed" in node && node.computed) ?? "", node.static));
      }
      if (node.type === "ClassMethod" || node.type === "ClassPrivateMethod") {
        const method = new Method(this, node);
        this.written.push(method);
        for (const parameter of method.parameters) {
          if (parameter.node.type !== "TSParameterProperty" || !parameter.id) continue;
          this.written.push(new Field(this, parameter));
          identities.add(memberIdentity(parameter.id.name, false));
        }
      } else if (
        node.type === "ClassProperty" ||
        node.type === "ClassPrivateProperty" ||
        node.type === "ClassAccessorProperty"
      ) {
        this.written.push(new Field(this, node));
      }
    }
    for (const member of this.written) {
      if (member instanceof Field) this.fields.push(member);
      else this.methods.push(member);
    }
    return identities;
  }

  #variableName(): string | undefined {
    let parent = this.file.tree.parentOf(this.node);
    while (parent && isWrapper(parent)) parent = this.file.tree.parentOf(parent);
    return parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id.name : undefined;
  }
}
