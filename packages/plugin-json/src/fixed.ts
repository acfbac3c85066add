// The fields whose values the class decides: constants, and those that it computes.
import type { Node } from "@babel/types";
import type { Field } from "@lombok-ts/core";
import {
  assignmentsIn,
  constantValue,
  dependsOn,
  dottedNames,
  isPrimitive,
  readsOf,
  receiversOf,
  unwrap,
  usesThis,
} from "@lombok-ts/core";
import { enumValues, literalOf } from "./literals";
import type { Literal } from "./types";

/** The only value that a field has. */
export interface Constant {
  readonly expression: Node;
  /** Known unless another file has it. */
  readonly value: Literal | undefined;
  /** Whether the field's type is wider, so that it may be left out where it tells nothing apart. */
  readonly isLoose: boolean;
}

export function isComputedByInitializer({ owner, initializer, isWrittenReadonly, isDefaulted }: Field): boolean {
  if (!initializer || !isWrittenReadonly || isDefaulted || !usesThis(initializer)) return false;
  const { fields, unseen, isOpen, keepsThis } = readsOf(owner, initializer);
  return fields.size + unseen.size > 0 || isOpen || keepsThis;
}

/** Whether the class works it out from its other values, which the input must then not contradict. */
export function isComputedFromOthers(field: Field): boolean {
  const { isLazy, owner, declaredName } = field;
  if (isLazy || isComputedByInitializer(field)) return true;
  const written = owner.writtenConstructor;
  if (!written || !field.isReadonly || field.parameter) return false;
  const isArgument = written.parameters.some(
    (parameter) =>
      parameter.id?.name === field.baseName ||
      receiversOf(written, parameter).some((each) => each.isWhole && each.field === field),
  );
  const depends = dependsOn(written, written.parameters);
  const values = assignmentsIn(written.node.body).filter(({ name }) => name === declaredName);
  return !isArgument && values.some(({ value }) => depends(value) || usesThis(value));
}

export function constantOf(field: Field): Constant | undefined {
  const { initializer, isWrittenReadonly, isDefaulted, owner, declaredName, annotation, shape } = field;
  if (!initializer || !isWrittenReadonly || isDefaulted) return undefined;
  const body = owner.writtenConstructor?.node.body;
  if (body && assignmentsIn(body).some(({ name }) => name === declaredName)) return undefined;
  const { tree, source } = owner.file;
  const isLoose = annotation !== undefined && source.slice(annotation) !== source.slice(initializer);
  const value = literalOf(constantValue(initializer, tree));
  if (value !== undefined) return { expression: initializer, value, isLoose };
  const [name = "", member, further] = dottedNames(unwrap(initializer)) ?? [];
  const declared = tree.valueNamed(name, initializer);
  if (declared?.type === "TSEnumDeclaration" && member !== undefined && further === undefined) {
    return { expression: initializer, value: enumValues(tree.typesNamed(name, initializer), member)?.[0], isLoose };
  }
  const isFixedObject =
    declared?.type === "VariableDeclarator" && declared.init && declared.init.type !== "ObjectExpression";
  const isNamed = declared?.type.startsWith("Import") === true || (isFixedObject && member !== undefined);
  const isOfEnum = member !== undefined && annotation && source.slice(annotation).split(".")[0] === name;
  return isNamed && (!annotation || isPrimitive(shape.kind) || isOfEnum)
    ? { expression: initializer, value: undefined, isLoose }
    : undefined;
}
