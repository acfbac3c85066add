// A mask belongs to a value, under whatever name a subclass holds or returns it.
import type { Node } from "@babel/types";
import type { ClassModel, Marker, Method } from "@lombok-ts/core";
import {
  Field,
  NOT_COVERED,
  RUNNING,
  code,
  keyName,
  only,
  possibleNames,
  quote,
  unwrap,
  walkOwnCode,
} from "@lombok-ts/core";

export const MASK = "ToString.Mask";

/** The names that the field's value goes by, in lower case. */
function namesOf(field: Field): string[] {
  const names = [field.name, field.baseName, field.name.replace(/^_+(?=.)/, "")];
  const getters = [...possibleNames(field, "get"), ...names.map((name) => `get${name}`)];
  return [...new Set([...names, ...getters].map((name) => name.toLowerCase()))];
}

/** Whether the member holds or returns a masked value, by a marker of its own or of a superclass in this file. */
export function isMasked(member: Field | Method): boolean {
  if (member.marker(MASK)) return true;
  if (member.isStatic) return false;
  const isField = member instanceof Field;
  // A field of the same class is another value, but a method of it may be a getter.
  const holders = member.owner.lineage.slice(isField ? 1 : 0).flatMap(({ fields }) => fields);
  const names = holders.filter((field) => !field.isStatic && isMasked(field)).flatMap(namesOf);
  if (sourceNames(member).some((name) => names.includes(name.toLowerCase()))) return true;
  return isField && member.parameter?.id !== undefined && isPassedToMask(member.owner, member.parameter.id.name);
}

/** Whether a subclass in this file masks a field that its superclass prints. */
export function isMaskedBelow({ owner, name }: Field | Method): boolean {
  const masked = owner.descendants.flatMap(({ fields }) => fields).filter((field) => field.marker(MASK));
  return masked.flatMap(namesOf).includes(name.toLowerCase());
}

/** The `name` of `this.name`, `super.name` or a call of either. */
function ownName(expression: Node): string | undefined {
  const value = unwrap(expression);
  const access = value.type === "CallExpression" ? value.callee : value;
  if (access.type !== "MemberExpression" || !/^(ThisExpression|Super)$/.test(access.object.type)) return undefined;
  return keyName(access.property, access.computed)?.replace(/^#/, "");
}

/** The member's name, and that of the member which it only returns. */
export function sourceNames(member: Field | Method): string[] {
  const last = member instanceof Field ? undefined : member.node.body.body.at(-1);
  const returned = last?.type === "ReturnStatement" && last.argument ? ownName(last.argument) : undefined;
  return returned === undefined || returned === member.name ? [member.name] : [member.name, returned];
}

/** Whether a variable of the class's constructor goes into a masked field, there or by way of `super(…)`. */
function isPassedToMask(owner: ClassModel, variable: string): boolean {
  const isVariable = (node: Node): boolean =>
    keyName(unwrap(node), false) === variable && unwrap(node).type === "Identifier";
  const isMaskedName = (name: string | undefined): boolean =>
    owner.lineage.some(({ fields }) => fields.some((field) => field.name === name && field.marker(MASK)));
  let isPassed = false;
  const body = owner.writtenConstructor?.node.body;
  if (!body) return false;
  walkOwnCode(body, (node) => {
    if (node.type === "AssignmentExpression") isPassed ||= isVariable(node.right) && isMaskedName(ownName(node.left));
    if (node.type !== "CallExpression" || node.callee.type !== "Super") return;
    isPassed ||= node.arguments.some((argument, index) => isVariable(argument) && masksArgument(owner.parent, index));
  });
  return isPassed;
}

function masksArgument(owner: ClassModel | undefined, index: number): boolean {
  if (!owner) return false;
  if (!owner.writtenConstructor) return masksArgument(owner.parent, index);
  const parameter = owner.writtenConstructor.parameters[index];
  const property = owner.fields.find((field) => parameter && field.parameter === parameter);
  return property ? isMasked(property) : parameter?.id !== undefined && isPassedToMask(owner, parameter.id.name);
}

/** Lists the masks on the class, for the subclasses in other files. */
export function publishMasks({ file, fields, members }: ClassModel, marker: Marker): void {
  const names = new Set(
    fields.filter((field) => !field.isStatic && !field.isComputed && isMasked(field)).flatMap(namesOf),
  );
  if (names.size === 0) return;
  const key = file.header.sharedSymbol("masks", "lombok-ts.masks", marker.node);
  const list = [...names].map(quote).join(", ");
  members.lookImpure = true;
  const method = code`
    ${NOT_COVERED}
    static ${members.override("[masks]", true)}[${key}]()«: string[]» {
      return [${list}];
    }
  `;
  members.addPlain(marker.node, only(RUNNING, method));
}
