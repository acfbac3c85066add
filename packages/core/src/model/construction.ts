import type { Fragment } from "../code/code";
import type { Access, Marker } from "../markers/marker";
import type { ClassModel } from "./class";
import type { Field } from "./field";
import type { Method } from "./method";
import type { Feed, ObjectSignature, Signature } from "./signature";

export interface Hook {
  readonly method: Method;
  readonly marker: Marker;
}

/** What features ask of a class's constructor. A class has one, so they all meet here. */
export class Construction {
  /** Run at the end of a generated constructor. */
  readonly hooks: Hook[] = [];
  /** The marker that has new instances frozen. */
  frozenBy: Marker | undefined;
  /** The marker that generates the whole constructor by itself. */
  ownedBy: Marker | undefined;
  /** The markers that make copies of instances, which must be finished like new ones. */
  readonly copyMarkers: Marker[] = [];
  /** Asked once the signatures are settled. */
  feed: (() => Feed | undefined) | undefined;
  objectSignature: ObjectSignature | undefined;
  /** The condition under which a generated constructor makes a blank for a copy, and so runs no initializer or check. */
  isCopying: Fragment;
  /** Whether callers need `keptUndefined`. */
  keepsUndefined = false;
  /** Shortest first, and no two alike. Set once all features have asked. */
  signatures: readonly Signature[] = [];
  /** Those that get a static factory. Set once all features have asked. */
  factories: readonly Signature[] = [];
  /** All that the features have asked for, from which the signatures are chosen. */
  readonly requests: Signature[] = [];

  constructor(private readonly owner: ClassModel) {}

  get copiedBy(): Marker | undefined {
    return this.copyMarkers[0];
  }

  /** Every field that can be given a value. One that only its class makes `readonly` comes last if it has a default. */
  get settableFields(): Field[] {
    const all = this.owner.fields.filter((field) => this.isSettable(field));
    const isOpen = (field: Field): boolean => !field.initializer || !field.isReadonly || field.isDefaulted;
    return [...all.filter(isOpen), ...all.filter((field) => !isOpen(field))];
  }

  isSettable(field: Field): boolean {
    const isConstant = field.initializer !== undefined && field.isWrittenReadonly && !field.isDefaulted;
    return (field.isEligible || field.isOptedIn) && !isConstant;
  }

  get requiredFields(): Field[] {
    return this.settableFields.filter(
      (field) =>
        !field.hasDefault && (field.isReadonly || field.isNonNull || !(field.admitsUndefined || field.isDefinite)),
    );
  }

  get isGenerated(): boolean {
    return this.signatures.length > 0 || this.objectSignature !== undefined;
  }

  /** The forced signature without parameters, which is there for libraries that fill an object afterwards. */
  get hydrating(): Signature | undefined {
    return this.signatures.find(({ force, parameters }) => force && parameters.length === 0);
  }

  /** The widest that any signature asks for, because TypeScript gives all overloads one access level. */
  get access(): Access {
    const asked = this.signatures.map(({ access = "public", staticName }) => (staticName ? "private" : access));
    if (this.objectSignature) asked.push("protected");
    return asked.includes("public") ? "public" : asked.includes("protected") ? "protected" : "private";
  }

  /** Whether it is certain that `new` without arguments is wrong. */
  get needsArguments(): boolean {
    const { owner, signatures, objectSignature } = this;
    if (owner.writtenConstructor) return owner.writtenConstructor.needsArguments;
    if (!this.isGenerated) return owner.parent?.construction.needsArguments ?? false;
    if (signatures.length === 0) return objectSignature !== undefined;
    return signatures.every(({ parameters }) =>
      parameters.some((field) => !field.hasDefault && !field.admitsUndefined),
    );
  }

  request(signature: Signature): void {
    if (signature.access !== "none") this.requests.push(signature);
  }
}
