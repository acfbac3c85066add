// The copy that one would write by hand: `new`, with the same values but for the changes. It needs a class whose generated
// constructor does nothing to those values, and an object of that very class.
import { functionLiteral, isPrimitiveLiteral } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, joined, listed } from "../code/code";
import { hooksOf } from "../construction/hooks";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { isInert } from "../model/inert";
import type { Change } from "./changes";

export interface Direct {
  readonly parameters: readonly Field[];
  /** Those that are assigned afterwards. */
  readonly others: readonly Field[];
}

/** Whether the class declares every property that its objects have. */
function isClosed(owner: ClassModel): boolean {
  const { node, file, name, statement } = owner;
  return (
    !owner.hasSuperclass &&
    !owner.isAbstract &&
    !owner.writtenConstructor &&
    !owner.isDecorated &&
    owner.undeclaredProperties.length === 0 &&
    file.tree.typesNamed(name, statement).length <= 1 &&
    node.body.body.every(({ type }) => type !== "TSIndexSignature") &&
    owner.written.every((member) => member.isStatic || !member.isDecorated) &&
    owner.fields.every((field) => field.isStatic || !(field.isAmbient || field.isComputed))
  );
}

export function directCopy(owner: ClassModel, maxFields: number): Direct | undefined {
  const { signatures, objectSignature, frozenBy } = owner.construction;
  const stored = owner.fields.filter(({ isStored }) => isStored);
  if (!isClosed(owner) || stored.length > maxFields || (objectSignature && signatures.length === 0)) return undefined;
  const parameters = signatures.at(-1)?.parameters ?? [];
  const isConstant = (field: Field): boolean =>
    field.isWrittenReadonly &&
    !field.isDefaulted &&
    !!field.initializer &&
    isPrimitiveLiteral(field.initializer) &&
    !field.isChangeable;
  const others = stored.filter((field) => !parameters.includes(field) && !isConstant(field));
  const canFollow = ({ isReadonly, initializer }: Field): boolean =>
    !isReadonly && !functionLiteral(initializer) && isInert(initializer, owner.file);
  const isFinished = frozenBy !== undefined || hooksOf(owner).length > 0;
  return others.every(canFollow) && !(isFinished && others.length > 0) ? { parameters, others } : undefined;
}

/** When the constructor would refuse a value that the original holds, or put a default in its place. */
function upsets(field: Field, value: Fragment, isChanged: boolean): Fragment {
  const { names } = field.owner.file;
  if (field.isNonNull) return !isChanged && code`${value} == null`;
  const mayBeUndefined = field.admitsUndefined || field.shape.kind === "opaque" || !field.owner.file.isTypeScript;
  return field.hasDefault && mayBeUndefined && code`${value} === ${names.global("undefined")}`;
}

/** @param otherwise The statement for what this way cannot copy. */
export function copyingDirectly(
  owner: ClassModel,
  { parameters, others }: Direct,
  change: Change,
  otherwise: Fragment,
): Fragment {
  const isChanged = (field: Field): boolean => change.fields.includes(field);
  const valueOf = (field: Field): Fragment => (isChanged(field) ? field.variable : field.on());
  const obstacles = [
    code`this.constructor !== ${owner.self}`,
    ...parameters.map((field) => upsets(field, valueOf(field), isChanged(field) && !change.given)),
  ];
  const width = parameters.reduce((sum, { declaredName }) => sum + declaredName.length + 7, owner.name.length);
  const args = parameters.map((field) => code`${valueOf(field)}${field.thisAssertion}`);
  const creation = code`new ${owner.type}${listed("(", args, ")", width < 90)}`;
  const copy = owner.file.names.local("copy");
  const assigning = code`
    const ${copy} = ${creation};
    ${others.map((field) => code`${field.on(copy)} = ${valueOf(field)}${field.assertion}${field.thisAssertion};`)}
    return ${copy}« as this»;
  `;
  return code`
    if (${joined(obstacles, " || ")}) ${otherwise}
    ${others.length > 0 ? assigning : code`return ${creation}« as this»;`}
  `;
}
