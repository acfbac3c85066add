// A class has one constructor, so what the features have asked for is brought together here.
import { Misuse, dottedNames, functionLiteral, keyName, unwrap, usesThis } from "@lombok-ts/syntax";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import type { Signature } from "../model/signature";
import { checkFieldNames, checkRequests } from "./checks";

const STANDINGS: readonly Signature["standing"][] = ["written", "builder", "implied"];

/** Decides, once every feature has asked. */
export function settleConstruction(owner: ClassModel): void {
  const { construction } = owner;
  const requests = surviving(owner).sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing));
  const byLength = new Map<number, Signature>();
  for (const request of requests) {
    // Required fields are among the settable ones, so signatures of one length have the same parameters.
    const first = byLength.get(request.parameters.length);
    if (!first) byLength.set(request.parameters.length, request);
    else if (first.staticName && !request.staticName && request.standing === "written") {
      byLength.set(request.parameters.length, request);
    } else if (first.standing === "builder" && request.staticName) byLength.set(request.parameters.length, request);
  }
  construction.signatures = [...byLength.values()].sort((a, b) => a.parameters.length - b.parameters.length);
  construction.factories = (owner.writtenConstructor ? construction.requests : requests).filter(
    ({ staticName }) => staticName,
  );
  checkRequests(owner, requests);
  if (!construction.isGenerated) return;
  checkFieldNames(owner);
  const settable = new Set(
    construction.objectSignature ? construction.settableFields : construction.signatures.at(-1)?.parameters,
  );
  for (const field of owner.fields) field.initializerMoves = initializerMoves(field, settable.has(field));
}

function surviving(owner: ClassModel): Signature[] {
  const { ownedBy, objectSignature, requests: all } = owner.construction;
  if (owner.writtenConstructor) {
    for (const { marker } of all.filter(({ standing, staticName }) => standing === "written" && !staticName)) {
      const cause = `${marker.label} generates nothing, because ${owner.name} already declares a constructor.`;
      owner.file.reporter.warn(marker.node, `${cause} Remove the marker or the constructor.`);
    }
    return [];
  }
  if (ownedBy) {
    const rival =
      objectSignature ??
      all.find(({ standing, parameters }) => standing === "written" || standing === "builder" || parameters.length > 0);
    if (!rival) return [];
    throw new Misuse(
      rival.marker.node,
      `${rival.marker.label} and ${ownedBy.label} both generate the constructor of ${owner.name}. Remove one.`,
    );
  }
  const isReplaced = objectSignature ?? all.some(({ standing }) => standing !== "implied");
  return isReplaced ? all.filter(({ standing, staticName }) => standing !== "implied" || staticName) : all;
}

/** Angular's compiler finds these calls only where they initialize a field. */
const ANGULAR_MEMBERS = /^(input|model|output(FromObservable)?|(view|content)Child(ren)?)$/;

function isAngularMember({ initializer, owner: { file } }: Field): boolean {
  const call = initializer && unwrap(initializer);
  const [name, member = ""] = (call?.type === "CallExpression" && dottedNames(call.callee)) || [];
  const binding = call && name !== undefined ? file.tree.valueNamed(name, call) : undefined;
  const declaration = binding && file.tree.parentOf(binding);
  if (declaration?.type !== "ImportDeclaration" || !declaration.source.value.startsWith("@angular/core")) return false;
  return ANGULAR_MEMBERS.test(binding?.type === "ImportSpecifier" ? (keyName(binding.imported, false) ?? "") : member);
}

/** Whether the generated constructor runs a field's initializer, so that all fields are set in source order. */
function initializerMoves(field: Field, isSettable: boolean): boolean {
  const { initializer, node } = field;
  if (!initializer || field.isStatic || field.isLazy) return false;
  // A function sees no field until it is called.
  if (functionLiteral(initializer)) return isSettable;
  if (isAngularMember(field)) return false;
  // Another decorator may want to see or change the initial value, so it stays unless it reads other fields.
  if (field.isDecorated) return usesThis(initializer);
  // A computed key must be evaluated once, unless it is only a name.
  return !field.isComputed || ("key" in node && dottedNames(node.key) !== undefined);
}
