import type { Node } from "@babel/types";
import type { Fragment, Marker, Method } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  code,
  copy,
  dottedNames,
  isPrimitive,
  keyName,
  rangeOf,
  some,
  suggestion,
  typeArgumentsOf,
  typeOperand,
  unwrap,
} from "@lombok-ts/core";
import type { AbstractMethod } from "./abstract";
import type { TargetMethod } from "./methods";
import { methodsOf } from "./methods";

/** What every object has, or what would change how the delegating object is awaited, saved, compared or printed. */
export const NEVER_IMPLIED = ["then", "toJSON", "toString", "equals", "hashCode", "canEqual"];

type Holder = Field | Method | AbstractMethod;

/** Something that calls are forwarded to. */
export interface Target {
  readonly member: Holder;
  readonly marker: Marker;
  /** Without null and undefined. Nothing if it cannot be written down. */
  readonly type: Fragment;
  /** Nothing if they are known only at run time. */
  readonly methods: readonly TargetMethod[] | undefined;
  /** Whether the user named them, and so wants them even in place of inherited ones. */
  readonly isListed: boolean;
  /** Whether its type is a plain name, with no type arguments that could keep TypeScript from resolving a signature. */
  readonly isPlainType: boolean;
  /** Whether reading it twice is the same as reading it once. */
  readonly isStored: boolean;
  readonly excludes: readonly string[];
  valueIn(receiver: Fragment): Fragment;
}

export function readTarget(member: Holder): Target | undefined {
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
  // A method of a type that the file does not show may be optional. The checker reports one that is missing.
  const isOptional = member.owner.file.isTypeScript;
  const listed = marker.list("methods")?.map(
    (name) =>
      known?.find((method) => method.name === name) ?? {
        name,
        key: rangeOf(marker.node),
        isSimple: false,
        isOptional,
      },
  );
  const methods = listed ?? known?.filter(({ name }) => !NEVER_IMPLIED.includes(name));
  return {
    member,
    marker,
    type,
    methods: methods?.filter(({ name }) => !excludes.includes(name)),
    isListed: listed !== undefined,
    isPlainType:
      member.owner.typeParameters.length === 0 && declared !== undefined && !some(declared, takesTypeArguments),
    isStored: isStored(member),
    excludes,
    valueIn: (receiver) => code`${member.on(receiver)}${!isField && member.kind === "method" && "()"}`,
  };
}

function isStored(member: Holder): boolean {
  if (member instanceof Field || member.marker("Lazy")) return true;
  const [only] = member.node.type === "TSDeclareMethod" ? [] : member.node.body.body;
  const value = only?.type === "ReturnStatement" && only.argument ? unwrap(only.argument) : undefined;
  if (value?.type !== "MemberExpression" || value.object.type !== "ThisExpression") return false;
  const name = keyName(value.property, value.computed);
  return member.owner.fields.some(({ declaredName, isLazy }) => declaredName === name && !isLazy);
}

function takesTypeArguments({ type }: Node): boolean {
  return type === "TSTypeParameterInstantiation";
}

/** The type goes into the class's own heritage, so it must be written without looking at the class. */
function typeOf(member: Holder): { declared?: Node; type: Fragment } {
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
      type: isNullable ? code`${names.global("NonNullable")}<${copy(written)}>` : typeOperand(written, "[]"),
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
