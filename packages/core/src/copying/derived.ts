// The fields that a copy does not take from the original, because they were computed from something that has changed.
import type { Node } from "@babel/types";
import type { Range } from "@lombok-ts/syntax";
import { assignmentsIn, functionLiteral, keyName, some, unwrap, usesThis } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, causedBy, code, joined, only, quote, source, unchecked } from "../code/code";
import { camelCase, capitalize } from "../code/spelling";
import { superCopyStep } from "../construction/finish";
import type { Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { readsOf } from "../model/reads";
import { handOver } from "./blank";
import { isConstructed } from "./model";

const DERIVE = "$$derive";

/** `this.method.bind(this)`. */
export function isBoundMethod({ initializer, isStored }: Field): boolean {
  const node = initializer && unwrap(initializer);
  if (!isStored || node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const [self, extra] = node.arguments;
  return keyName(node.callee.property, node.callee.computed) === "bind" && self?.type === "ThisExpression" && !extra;
}

/** A constant of the object: nothing but its initializer gives it a value, and that reads the object. */
function isComputed(field: Field): boolean {
  const { owner, initializer, declaredName } = field;
  if (!field.isStored || !field.isWrittenReadonly || field.isDefaulted || field.isComputed) return false;
  if (!initializer || functionLiteral(initializer) || !usesThis(initializer)) return false;
  const body = owner.writtenConstructor?.node.body;
  return !body || !assignmentsIn(body).some(({ name }) => name === declaredName);
}

/** Why the initializer of such a field can neither run again nor be trusted not to need to. */
export function obstacleTo(field: Field): string | undefined {
  if (!isComputed(field) || isBoundMethod(field)) return undefined;
  const { written, keepsThis, callsOut } = readsOf(field.owner, field.initializer as Node);
  const [changed] = written;
  if (changed) return `its initializer writes to ${changed.title}`;
  return keepsThis && callsOut ? "its initializer hands the original to other code" : undefined;
}

export function isDerived(field: Field): boolean {
  return isComputed(field) && obstacleTo(field) === undefined;
}

/** Nothing if no change can matter, and `true` if any may. */
function staleness(field: Field, original: string): Fragment | true {
  const { owner } = field;
  const { names } = owner.file;
  const { fields, methods, unseen, isOpen, keepsThis } = readsOf(owner, field.initializer as Node);
  const inputs = [...fields].filter((each) => each !== field && !functionLiteral(each.initializer));
  if (isOpen || keepsThis || inputs.some((each) => each.isPrivateName && each.owner !== owner)) return true;
  // What is private to a superclass, and the members of a subclass, are known to no type here.
  const reach = (input: Field | string, holder: string): Fragment =>
    typeof input !== "string" && input.owner === owner
      ? input.on(holder)
      : code`${names.global("Reflect")}.get(${holder}, ${quote(typeof input === "string" ? input : input.name)})`;
  const differences = [...inputs, ...unseen].map(
    (input) => code`!${names.global("Object")}.is(${reach(input, "this")}, ${reach(input, original)})`,
  );
  // An override in another file may read anything.
  const overrides = [...methods]
    .filter((each) => owner.isExported && each.owner === owner && each.kind === "method" && each.access !== "private")
    .map((method) => code`${method.on()} !== ${method.on(code`${owner.self}.prototype`)}`);
  if (differences.length === 0) return overrides.length > 0 && joined(overrides, " || ");
  // A constructor has computed it from the first values of its inputs, whatever those of the original are.
  if (isConstructed(owner)) return true;
  const constructed = owner.descendants.filter((each) => isConstructed(each) && each.node.id && each.isTopLevel);
  return joined([...constructed.map(({ name }) => `this instanceof ${name}`), ...overrides, ...differences], " || ");
}

/** Whether the object may have another value in it than the initializer gave, and the initializer can tell. */
function mayBeReplaced(field: Field): boolean {
  const { owner, initializer, access } = field;
  const { callsOut, isOpen, keepsThis } = readsOf(owner, initializer as Node);
  const canTell = !callsOut && !isOpen && !keepsThis && !some(initializer as Node, ({ type }) => type === "Super");
  return canTell && (field.isChangeable || (owner.mayBeExtended && access !== "private"));
}

function deriving(field: Field, original: string): Fragment {
  const { owner } = field;
  const { names, header } = owner.file;
  const value = source(field.initializerRange as Range);
  const unlocked = field.isReadonly && unchecked("the copy is not finished yet");
  if (isBoundMethod(field)) {
    return [unlocked, code`if (${header.runtime("isSameCode")}(${value}, ${field.on()})) ${field.on()} = ${value};`];
  }
  const isStale = isDerived(field) && staleness(field, original);
  if (!isStale) return undefined;
  const isUntouched = field.isChangeable && code`${names.global("Object")}.is(${field.on()}, ${field.on(original)})`;
  const compute = mayBeReplaced(field) && names.local(`compute${capitalize(camelCase(field.name))}`);
  const isOwnClass = !field.isChangeable && code`this.constructor === ${owner.self} || `;
  const isAsComputed =
    compute && code`(${isOwnClass}${header.runtime("equal")}(${field.on(original)}, ${compute}.call(${original})))`;
  const tests = [
    isUntouched,
    isStale !== true && (isUntouched || compute ? code`(${isStale})` : isStale),
    isAsComputed,
  ];
  const assignment = [unlocked, code`${field.on()} = ${compute ? `${compute}.call(this)` : value};`];
  if (!tests.some(Boolean)) return assignment;
  const computing = code`
    const ${compute} = function («this: ${owner.type}») {
      return ${value};
    };
  `;
  return code`
    ${compute && computing}
    if (${joined(tests, code` &&\n  `)}) {
      ${assignment}
    }
  `;
}

/** The fields that take the place of a superclass's, which that class would compute again for the copy. */
function redeclared({ fields, lineage, hasUnseenAncestor }: ClassModel): Field[] {
  const above = lineage.slice(1).flatMap((each) => each.fields);
  const takesPlace = ({ declaredName, isOverride }: Field): boolean =>
    (hasUnseenAncestor && isOverride) || above.some((other) => other.declaredName === declaredName && isDerived(other));
  return fields.filter((field) => field.isStored && !field.isPrivateName && !field.isComputed && takesPlace(field));
}

const done = new WeakSet<ClassModel>();

/** In source order, so that one which is computed from another sees the new value of that. */
export function addDeriving(owner: ClassModel, marker: Marker): void {
  if (done.has(owner)) return;
  done.add(owner);
  const { file } = owner;
  const original = file.names.local("original");
  const statements = owner.fields.flatMap((field) => {
    const statement = field.initializer && deriving(field, original);
    return statement ? [causedBy(field.key, statement)] : [];
  });
  const kept = redeclared(owner);
  if (statements.length + kept.length === 0) return;
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(DERIVE)}${DERIVE}«?»(${original}«: this»)«: void» {
      ${kept.map((field) => code`const ${field.variable} = ${field.on()};`)}
      ${superCopyStep(owner, DERIVE, original)}
      ${kept.map((field) => handOver(field, "this", field.variable))}
      ${statements}
    }
  `;
  owner.members.addPlain(marker.node, only(RUNNING, method));
}
