import type { ClassAccessorProperty, ClassPrivateProperty, ClassProperty, Node, TSType } from "@babel/types";
import type { Range } from "@lombok-ts/syntax";
import { annotationOf, endOf, functionLiteral, rangeOf, some, unwrap, usesThis } from "@lombok-ts/syntax";
import type { Code, Fragment, Target } from "../code/code";
import { causedBy, code, copy, needs, quote, types, unchecked } from "../code/code";
import { camelCase, withoutPrefix } from "../code/spelling";
import type { ClassModel } from "./class";
import { Member } from "./member";
import { Parameter } from "./parameter";
import type { Shape } from "./shape";
import { shapeOfType, shapeOfValue } from "./shape";
import { evidentType, isLiteralType, isThisType, typeOperand } from "./type-text";

export type PropertyNode = ClassProperty | ClassPrivateProperty | ClassAccessorProperty;

interface Modifiers {
  readonly readonly?: boolean | null;
  readonly optional?: boolean | null;
  readonly definite?: boolean | null;
  readonly declare?: boolean | null;
  readonly abstract?: boolean | null;
}

/** A field of any kind: plain, `#private`, `accessor`, static, or a parameter property. */
export class Field extends Member {
  readonly annotation: TSType | undefined;
  readonly initializer: Node | undefined;
  /** What declares a parameter property. */
  readonly parameter: Parameter | undefined;
  readonly shape: Shape;
  readonly isOptional: boolean;
  readonly isDefinite: boolean;
  readonly isWrittenReadonly: boolean;
  /** `declare` or `abstract`: it exists for the type checker only. */
  readonly isAmbient: boolean;

  // What features write in `describe`.
  isLazy = false;
  isNonNull = false;
  /** By a marker on its class. */
  isMadeReadonly = false;
  /** Constructors and builders take it even if class-level markers would skip it. */
  isOptedIn = false;
  /** Its initializer is only a default, even if it is `readonly`. */
  isDefaulted = false;
  /** Its value must not be printed. */
  isSecret = false;
  /** What it holds when it has no initializer and is given nothing. */
  emptyValue: Fragment;
  /** What generated members are named after: the name without an accessor prefix. */
  baseName: string;

  /** The generated method that reads it. Set in `plan`. */
  getterName: string | undefined;
  /** Whether a wither or `copy()` can give it another value. Set in `plan`. */
  isChangeable = false;
  /** A `#private` method that is quicker to read it through. Only in code that runs, and set early in `generate`. */
  quickReader: string | undefined;
  /** Whether a generated constructor runs its initializer. Set after `plan`. */
  initializerMoves = false;

  #type: Fragment;
  #isAnnotated = false;
  #isDeferred = false;
  #isAsserted = false;

  constructor(owner: ClassModel, declaration: PropertyNode | Parameter) {
    const parameter = declaration instanceof Parameter ? declaration : undefined;
    const property = declaration instanceof Parameter ? undefined : declaration;
    super(owner, (parameter?.node ?? property) as Node, (parameter?.id ?? property?.key) as Node);
    const modifiers = this.node as Modifiers;
    const { tree, names, settings } = owner.file;
    this.parameter = parameter;
    this.annotation = parameter ? parameter.annotation : annotationOf(this.node);
    this.initializer = property?.value ?? undefined;
    const value = this.initializer ?? parameter?.defaultValue;
    this.shape = !this.annotation && value ? shapeOfValue(value, tree) : shapeOfType(this.annotation, tree);
    this.isOptional = parameter?.isOptional ?? modifiers.optional === true;
    this.isDefinite = modifiers.definite === true;
    this.isWrittenReadonly = modifiers.readonly === true;
    this.isAmbient = modifiers.declare === true || modifiers.abstract === true;
    this.baseName = withoutPrefix(this.name, settings.list("lombok.accessors.prefix"));
    names.reserveForField(camelCase(this.name));
  }

  get isReadonly(): boolean {
    return this.isWrittenReadonly || this.isMadeReadonly;
  }

  /** Whether class-level markers take it. */
  get isEligible(): boolean {
    const isSpecial = this.isStatic || this.isAmbient || this.isComputed || this.isLazy;
    return !isSpecial && !this.name.startsWith("$") && !functionLiteral(this.initializer);
  }

  /** Whether its declaration says that it may be `undefined`. */
  get admitsUndefined(): boolean {
    return this.isOptional || this.shape.hasUndefined;
  }

  get hasDefault(): boolean {
    return this.initializer !== undefined || this.emptyValue !== undefined;
  }

  /** Whether instances have it as a field of their own, public or `#private`, which its class creates. */
  get isStored(): boolean {
    return !this.isStatic && !this.isLazy && !this.isAmbient;
  }

  /** The initializer with any parentheses around it. */
  get initializerRange(): Range | undefined {
    return this.initializer && this.owner.file.source.lastOperand(this.initializer, this.node);
  }

  /** Where the name, its `?` or `!` and its annotation end. */
  get headEnd(): number {
    const { source } = this.owner.file;
    const annotation = (this.node as PropertyNode).typeAnnotation;
    if (annotation) return endOf(annotation);
    return this.isOptional || this.isDefinite ? source.nextToken(this.key.end) + 1 : this.key.end;
  }

  /** The name of a parameter that holds its value. */
  get variable(): string {
    return this.owner.names.variableFor(this);
  }

  /** The type of its values, safe to follow with `| undefined`. Not before `generate`. */
  get type(): Fragment {
    this.#type ??= this.annotation ? typeOperand(this.annotation) : this.#inferredType();
    return this.#orUndefined(this.#type);
  }

  /** Its `type` for a constructor, a static or a builder, where `self` stands in for `this`. */
  typeWithoutThis(self: Fragment = this.owner.type): Fragment {
    if (!this.annotation || !this.#mentionsThis) return this.type;
    return this.#orUndefined(typeOperand(this.annotation, "|", self));
  }

  /** Follows a value that is assigned to it: under `exactOptionalPropertyTypes`, `name?: T` takes no `undefined`. */
  get assertion(): Fragment {
    return this.isOptional && !this.shape.hasUndefined && code`«!»`;
  }

  /** Follows a value that passes between it and a place that has the class for `this`. */
  get thisAssertion(): Fragment {
    return this.#mentionsThis && code`« as never»`;
  }

  /** The type that its initializer plainly has, if it does. */
  get evidentType(): Fragment {
    const value = this.initializer ?? this.parameter?.defaultValue;
    if (value) return evidentType(value, this.owner.file);
    // TypeScript infers it from what a hand-written constructor assigns.
    return this.owner.writtenConstructor && !this.parameter && this.isStored ? undefined : "unknown";
  }

  /** `: Type` for a getter, or nothing where TypeScript infers it better than it could be written. */
  get returnType(): Fragment {
    return (this.annotation ?? this.evidentType) && code`«: ${this.type}»`;
  }

  /** Writes the inferred type on the declaration, for when the initializer no longer gives it. */
  annotate(): void {
    if (this.annotation || !this.initializer || this.#isAnnotated) return;
    this.#isAnnotated = true;
    const isEvident = this.evidentType !== undefined;
    const isConstant = this.#isConstant;
    if (!isEvident && this.isReadonly && !isConstant) this.#widenInitializer();
    if (!isEvident && !this.initializerMoves) return;
    const targets: Target[] = isEvident && !isConstant ? ["delombok", "check"] : ["delombok"];
    const type = isConstant && isLiteralType(this.initializer) ? copy(this.initializer) : this.type;
    const head = { start: this.key.start, end: this.headEnd };
    this.owner.file.edits.wrap(head, (name) => code`${name}«: ${type}»`, targets);
  }

  /** Adds `!`, for a constructor that can return before it has set the field. Before `annotate`. */
  assertDefinite(targets: readonly Target[]): void {
    const isBare = this.initializerMoves || (!this.initializer && this.annotation !== undefined);
    if (!this.isStored || !isBare || this.parameter || this.isOptional || this.isDefinite || this.#isAsserted) return;
    this.#isAsserted = true;
    this.owner.file.edits.wrap(this.key, (name) => code`${name}«!»`, targets);
    const isNamesake = (other: Field): boolean => other.declaredName === this.declaredName && !other.isStatic;
    if (this.isPrivateName || !this.owner.lineage.slice(1).some(({ fields }) => fields.some(isNamesake))) return;
    const excuse = unchecked("the constructor sets it again after super()");
    this.owner.file.edits.wrap(rangeOf(this.node), (member) => [excuse, member], targets);
  }

  /** Tells the checker that the initializer runs later than it stands, when the fields it reads are set. */
  deferInitializer(): void {
    const { initializer, initializerRange } = this;
    if (!initializer || !initializerRange || this.#isDeferred || functionLiteral(initializer)) return;
    this.#isDeferred = true;
    if (!this.isLazy && !usesThis(initializer)) return;
    this.owner.file.edits.wrap(initializerRange, (value) => code`(() => (${value}))()`, ["check"]);
  }

  get #isConstant(): boolean {
    return this.isWrittenReadonly && !this.isDefaulted;
  }

  /** Whether its type has `this` in it. An inferred one may, if the initializer passes it on: `new WeakRef(this)`. */
  get #mentionsThis(): boolean {
    const { annotation, initializer, owner } = this;
    if (annotation) return some(annotation, isThisType);
    const isPassedOn = (node: Node): boolean =>
      node.type === "ThisExpression" && owner.file.tree.parentOf(node)?.type !== "MemberExpression";
    return initializer !== undefined && this.evidentType === undefined && some(initializer, isPassedOn);
  }

  /** Where the type cannot be written, this keeps `readonly` from narrowing it to the default's own value. */
  #widenInitializer(): void {
    const targets: Target[] = this.initializerMoves ? ["check"] : ["delombok", "check"];
    this.owner.file.edits.wrap(this.initializerRange as Range, (value) => this.#typedAsField(value), targets);
  }

  /** Its initializer, with the field's type wherever it stands. `Role.Guest` is a `Role`, except in a constant. */
  #typedAsField(value: Fragment): Code {
    // These have no literal type to keep or lose, and a class or function would take the property's name.
    const { type } = unwrap(this.initializer as Node);
    if (/^(New|Array|Object|Class|(Arrow)?Function)Expression$/.test(type)) return code`${value}`;
    return this.#isConstant ? code`({ value: ${value} } as const).value` : code`{ value: ${value} }.value`;
  }

  #orUndefined(type: Fragment): Fragment {
    return this.isOptional && !this.shape.hasUndefined ? code`${type} | undefined` : type;
  }

  #inferredType(): Fragment {
    const evident = this.evidentType;
    if (evident !== undefined) return evident;
    const { owner, initializerRange } = this;
    const holder = this.isStatic ? code`(typeof ${owner.self})` : owner.outerType;
    const moved =
      this.initializerMoves && owner.file.target === "delombok" && initializerRange && copy(initializerRange);
    if (!moved && this.access === "public" && !this.isComputed) return code`${holder}[${quote(this.name)}]`;
    // No type can name an expression, and declaration files drop the types of private members. A protected method
    // keeps its type there; the class name keeps it apart from a subclass's.
    const name = owner.file.names.unique(`typeOf$${camelCase(owner.name)}$${camelCase(this.name)}`);
    const carrier = code`
      /** Never called: it names the type of \`${this.isComputed ? "a field" : camelCase(this.name)}\`. */
      protected ${this.isStatic && "static "}${name}() {
        return ${moved ? this.#typedAsField(moved) : this.on()};
      }
    `;
    const add = (): void => owner.members.addLate(types(causedBy(this.key, carrier)));
    return needs(add, code`${owner.file.names.global("ReturnType")}<${holder}[${quote(name)}]>`);
  }
}
