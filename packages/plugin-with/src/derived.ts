// The fields that a copy does not take from the original, because they were computed from something that has changed.
import type { Node } from "@babel/types";
import type { ClassModel, Field, Fragment, Marker, Range } from "@lombok-ts/core";
import {
  NOT_COVERED,
  RUNNING,
  assignmentsIn,
  causedBy,
  code,
  functionLiteral,
  joined,
  keyName,
  only,
  quote,
  readsOf,
  source,
  superCopyStep,
  unchecked,
  unwrap,
  usesThis,
} from "@lombok-ts/core";
import { hasWither, isConstructed } from "./model";

const DERIVE = "$$derive";

/** `this.method.bind(this)`. */
export function isBoundMethod({ initializer, isStored }: Field): boolean {
  const node = initializer && unwrap(initializer);
  if (!isStored || node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const [self, extra] = node.arguments;
  return keyName(node.callee.property, node.callee.computed) === "bind" && self?.type === "ThisExpression" && !extra;
}

/** A constant of the object: nothing but its initializer gives it a value, and that reads the object. */
export function isDerived(field: Field): boolean {
  const { owner, initializer, declaredName } = field;
  if (!field.isStored || !field.isWrittenReadonly || field.isDefaulted || field.isComputed) return false;
  if (!initializer || functionLiteral(initializer) || !usesThis(initializer)) return false;
  const body = owner.writtenConstructor?.node.body;
  return !body || !assignmentsIn(body).some(({ name }) => name === declaredName);
}

/** Nothing if no change can matter, and `true` if any may. */
function staleness(field: Field, original: string): Fragment | true {
  const { owner } = field;
  const object = owner.file.names.global("Object");
  const { fields, unseen, isOpen, keepsThis } = readsOf(owner, field.initializer as Node);
  const inputs = [...fields].filter((each) => each !== field && !functionLiteral(each.initializer));
  if (isOpen || keepsThis || inputs.some((each) => each.isPrivateName && each.owner !== owner)) return true;
  // Brackets reach what is private to a superclass, and the members of a subclass are known to no type here.
  const reach = (input: Field | string, holder: string): Fragment =>
    typeof input !== "string" && input.owner === owner
      ? input.on(holder)
      : code`${owner.file.names.global("Reflect")}.get(${holder}, ${quote(typeof input === "string" ? input : input.name)})`;
  const differences = [...inputs, ...unseen].map(
    (input) => code`!${object}.is(${reach(input, "this")}, ${reach(input, original)})`,
  );
  if (differences.length === 0) return undefined;
  // A constructor has computed it from the first values of its inputs, whatever those of the original are.
  if (isConstructed(owner)) return true;
  const constructed = owner.descendants.filter((each) => isConstructed(each) && each.node.id && each.isTopLevel);
  return joined([...constructed.map(({ name }) => `this instanceof ${name}`), ...differences], " || ");
}

function deriving(field: Field, original: string): Fragment {
  const { names, header } = field.owner.file;
  const value = source(field.initializerRange as Range);
  const unlocked = field.isReadonly && unchecked("the copy is not finished yet");
  if (isBoundMethod(field)) {
    return [unlocked, code`if (${header.runtime("isSameCode")}(${value}, ${field.on()})) ${field.on()} = ${value};`];
  }
  const isStale = isDerived(field) && staleness(field, original);
  if (!isStale) return undefined;
  const isUntouched = hasWither(field) && code`${names.global("Object")}.is(${field.on()}, ${field.on(original)})`;
  const tests = [isUntouched, isStale !== true && (isUntouched ? code`(${isStale})` : isStale)];
  const assignment = [unlocked, code`${field.on()} = ${value};`];
  if (!tests.some(Boolean)) return assignment;
  return code`
    if (${joined(tests, " && ")}) {
      ${assignment}
    }
  `;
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
  if (statements.length === 0) return;
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(DERIVE)}${DERIVE}«?»(${original}«: this»)«: void» {
      ${superCopyStep(owner, DERIVE, original)}
      ${statements}
    }
  `;
  owner.members.addPlain(marker.node, only(RUNNING, method));
}
