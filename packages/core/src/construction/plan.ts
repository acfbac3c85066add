import { dottedNames, functionLiteral, usesThis } from "../ast/syntax";
import type { Fragment } from "../code/code";
import { Misuse } from "../diagnostics";
import type { Access, Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { checkFieldNames, checkRequests } from "./checks";
import type { Hook } from "./hooks";
import type { ObjectSignature, Signature } from "./signature";

const STANDINGS: readonly Signature["standing"][] = ["written", "builder", "implied"];

/** What features ask of a class's constructor. A class has one, so they all meet here. */
export class Construction {
  /** Run at the end of a generated constructor. */
  readonly hooks: Hook[] = [];
  /** The marker that has new instances frozen. */
  frozenBy: Marker | undefined;
  /** The marker that generates the whole constructor by itself. */
  ownedBy: Marker | undefined;
  /** The marker that makes copies of instances, which must be finished like new ones. */
  copiedBy: Marker | undefined;
  objectSignature: ObjectSignature | undefined;
  /** The condition under which a generated constructor makes a blank for a copy, and so runs no initializer or check. */
  isCopying: Fragment;
  /** Whether callers need `keptUndefined`. */
  keepsUndefined = false;
  /** Shortest first, and no two alike. Set by `settle`. */
  signatures: readonly Signature[] = [];
  /** Those that get a static factory. Set by `settle`. */
  factories: readonly Signature[] = [];
  readonly #requests: Signature[] = [];

  constructor(private readonly owner: ClassModel) {}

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
    if (signature.access !== "none") this.#requests.push(signature);
  }

  /** Decides, once every feature has asked. */
  settle(): void {
    const requests = this.#surviving().sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing));
    const byLength = new Map<number, Signature>();
    for (const request of requests) {
      // Required fields are among the settable ones, so signatures of one length have the same parameters.
      const first = byLength.get(request.parameters.length);
      if (!first) byLength.set(request.parameters.length, request);
      else if (first.staticName && !request.staticName && request.standing === "written") {
        byLength.set(request.parameters.length, request);
      } else if (first.standing === "builder" && request.staticName) byLength.set(request.parameters.length, request);
    }
    this.signatures = [...byLength.values()].sort((a, b) => a.parameters.length - b.parameters.length);
    this.factories = (this.owner.writtenConstructor ? this.#requests : requests).filter(({ staticName }) => staticName);
    checkRequests(this.owner, requests);
    if (!this.isGenerated) return;
    checkFieldNames(this.owner);
    const settable = new Set(this.objectSignature ? this.settableFields : this.signatures.at(-1)?.parameters);
    for (const field of this.owner.fields) field.initializerMoves = initializerMoves(field, settable.has(field));
  }

  #surviving(): Signature[] {
    const { owner, ownedBy } = this;
    const all = this.#requests;
    if (owner.writtenConstructor) {
      for (const { marker } of all.filter(({ standing, staticName }) => standing === "written" && !staticName)) {
        const cause = `${marker.label} generates nothing, because ${owner.name} already declares a constructor.`;
        owner.file.reporter.warn(marker.node, `${cause} Remove the marker or the constructor.`);
      }
      return [];
    }
    if (ownedBy) {
      const rival =
        this.objectSignature ??
        all.find(
          ({ standing, parameters }) => standing === "written" || standing === "builder" || parameters.length > 0,
        );
      if (!rival) return [];
      throw new Misuse(
        rival.marker.node,
        `${rival.marker.label} and ${ownedBy.label} both generate the constructor of ${owner.name}. Remove one.`,
      );
    }
    const isReplaced = this.objectSignature ?? all.some(({ standing }) => standing !== "implied");
    return isReplaced ? all.filter(({ standing, staticName }) => standing !== "implied" || staticName) : all;
  }
}

/** Whether the generated constructor runs a field's initializer, so that all fields are set in source order. */
function initializerMoves(field: Field, isSettable: boolean): boolean {
  const { initializer, node } = field;
  if (!initializer || field.isStatic || field.isLazy) return false;
  // A function sees no field until it is called.
  if (functionLiteral(initializer)) return isSettable;
  // Another decorator may want to see or change the initial value, so it stays unless it reads other fields.
  if (field.isDecorated) return usesThis(initializer);
  // A computed key must be evaluated once, unless it is only a name.
  return !field.isComputed || ("key" in node && dottedNames(node.key) !== undefined);
}
