import type { Node } from "@babel/types";
import type { Fragment, Marker, Method } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  code,
  copy,
  dottedNames,
  isPrimitive,
  rangeOf,
  suggestion,
  typeArgumentsOf,
  unwrap,
} from "@lombok-ts/core";
import type { TargetMethod } from "./methods";
import { methodsOf } from "./methods";

/** What every object has, or what would change how the delegating object is awaited, saved, compared or printed. */
export const NEVER_IMPLIED = ["then", "toJSON", "toString", "equals", "hashCode", "canEqual"];

/** Something that calls are forwarded to. */
export interface Target {
  readonly member: Field | Method;
  readonly marker: Marker;
  /** Without null and undefined. Nothing if it cannot be written down. */
  readonly type: Fragment;
  /** Nothing if they are known only at run time. */
  readonly methods: readonly TargetMethod[] | undefined;
  readonly excludes: readonly string[];
  valueIn(receiver: Fragment): Fragment;
}

export function readTarget(member: Field | Method): Target | undefined {
  const marker = member.marker("Delegate");
  if (!marker) return undefined;
  const isField = member instanceof Field;
  if (member.isStatic || (!isField && (member.needsArguments || member.node.async))) {
    throw new Misuse(
      marker.node,
      `@Delegate cannot forward to ${member.title}. Put it on an instance field, a getter, or a synchronous method without arguments.`,
    );
  }
  if (isPrimitive(member.shape.kind) && member.owner.file.isTypeScript) {
    throw new Misuse(
      marker.node,
      `${member.title} is a ${member.shape.kind}, not an object with methods to forward. Remove @Delegate.`,
    );
  }
  const { declared, type } = typeOf(member);
  const known = declared && methodsOf(member.owner.file, declared);
  const excludes = marker.list("excludes") ?? [];
  for (const option of known ? ["methods", "excludes"] : []) {
    const names = known?.map(({ name }) => name) ?? [];
    const unknown = marker.list(option)?.find((name) => !names.includes(name));
    if (unknown === undefined) continue;
    throw new Misuse(
      marker.placeOf(option),
      `@Delegate names "${unknown}", but the type of ${member.title} has no such public method. ${suggestion(unknown, names)}`,
    );
  }
  const listed = marker
    .list("methods")
    ?.map(
      (name) => known?.find((method) => method.name === name) ?? { name, key: rangeOf(marker.node), isSimple: false },
    );
  const methods = listed ?? known?.filter(({ name }) => !NEVER_IMPLIED.includes(name));
  return {
    member,
    marker,
    type,
    methods: methods?.filter(({ name }) => !excludes.includes(name)),
    excludes,
    valueIn: (receiver) => code`${member.on(receiver)}${!isField && member.kind === "method" && "()"}`,
  };
}

/** The type goes into the class's own heritage, so it must be written without looking at the class. */
function typeOf(member: Field | Method): { declared?: Node; type: Fragment } {
  const { names, tree } = member.owner.file;
  let written = member instanceof Field ? member.annotation : member.returnType;
  // The members of a type parameter are those of its constraint.
  const [parameter] =
    written?.type === "TSTypeReference" && written.typeName.type === "Identifier"
      ? tree.typesNamed(written.typeName.name, written)
      : [];
  if (parameter?.type === "TSTypeParameter") written = parameter.constraint ?? undefined;
  if (written) {
    const isNullable = member.shape.hasNull || member.shape.hasUndefined;
    return {
      declared: written,
      type: isNullable ? code`${names.global("NonNullable")}<${copy(written)}>` : code`(${copy(written)})`,
    };
  }
  const value = member instanceof Field && member.initializer && unwrap(member.initializer);
  if (!value || (value.type !== "NewExpression" && value.type !== "CallExpression") || !dottedNames(value.callee)) {
    return { type: undefined };
  }
  const typeArguments = typeArgumentsOf(value);
  const callee = code`typeof ${copy(value.callee)}${typeArguments && copy(typeArguments)}`;
  if (value.type === "CallExpression") return { type: code`${names.global("ReturnType")}<${callee}>` };
  return {
    declared: value.callee,
    type: member.evidentType ?? code`${names.global("InstanceType")}<${callee}>`,
  };
}
