// The part of a generated constructor that sets the fields.
import type { Node } from "@babel/types";
import { endOf, unwrap } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { RUNNING, causedBy, code, only, quote, source } from "../code/code";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { forced } from "./force";
import type { Intake } from "./intake";

/**
 * What to pass for a field that holds `undefined` and must go on holding it, where `undefined` itself would ask for the
 * default. Nothing for a field that cannot be in that state.
 */
export function keptUndefined(field: Field): Fragment {
  const { file, construction } = field.owner;
  const value = field.initializer && unwrap(field.initializer);
  const mayHoldUndefined = field.admitsUndefined || field.shape.kind === "opaque" || !file.isTypeScript;
  const startsUndefined = value ? value.type === "Identifier" && value.name === "undefined" : !field.hasDefault;
  if (!construction.keepsUndefined || !mayHoldUndefined || startsUndefined) return undefined;
  return file.header.runtime("keptUndefined");
}

/** Sets every field in source order, so that an initializer sees the fields above it. */
export function assignments(owner: ClassModel, intake: Intake): Fragment {
  const fields = owner.fields.filter((field) => !field.isStatic && !field.isLazy);
  const lastInPlace = fields.findLastIndex(
    (field) => field.initializer && !field.initializerMoves && !field.isPrivateName,
  );
  return fields.map((field, index) => {
    const statement = intake.fields.has(field) ? fromArgument(field, intake) : withoutArgument(field);
    if (statement) rewriteDeclaration(field, index < lastInPlace);
    return statement && causedBy(field.key, statement);
  });
}

/** The checker sees initializers where the user wrote them. */
function defaultOf(field: Field): Fragment {
  const range = field.initializerRange;
  if (!range) return field.emptyValue;
  return code`${only(RUNNING, named(field, source(range)))}${only(["check"], code`null« as never»`)}`;
}

/** A declaration gives its name to an anonymous class. An object literal does too; an assignment does not. */
function named({ initializer, isComputed, declaredName }: Field, value: Fragment): Fragment {
  const literal = unwrap(initializer as Node);
  const isAnonymous = literal.type === "ClassExpression" && !literal.id;
  return isAnonymous && !isComputed ? code`{ [${quote(declaredName)}]: ${value} }[${quote(declaredName)}]` : value;
}

function fromArgument(field: Field, intake: Intake): Fragment {
  const isOnlyFed = intake.onlyFed?.has(field) === true;
  const mayLack = intake.mayLack || isOnlyFed;
  const { variable } = field;
  const missing = field.owner.file.names.global("undefined");
  if (!field.hasDefault) {
    // Such a field is not the constructor's to clear.
    const guard = isOnlyFed && (field.isAmbient || field.isDecorated) && `if (${variable} !== ${missing}) `;
    return code`${guard}${field.on()} = ${variable}${field.assertion}${field.thisAssertion}${mayLack && !field.admitsUndefined && code`« as ${field.type}»`};`;
  }
  const kept = keptUndefined(field);
  const value = code`${variable}${field.thisAssertion}`;
  const given = kept ? code`${variable} === ${kept} ? ${missing}« as never» : ${value}` : value;
  if (field.initializer && !field.initializerMoves) {
    return code`if (${variable} !== ${missing}) ${field.on()} = ${given};`;
  }
  return code`${field.on()} = ${variable} === ${missing} ? ${defaultOf(field)} : ${given};`;
}

function withoutArgument(field: Field): Fragment {
  if (field.initializer) return field.initializerMoves && only(RUNNING, code`${field.on()} = ${defaultOf(field)};`);
  const value = field.emptyValue ?? (field.isEligible ? forced(field) : undefined);
  if (value) return code`${field.on()} = ${value};`;
  // Babel 7 drops a declaration that has no initializer and Babel 8 keeps it: this gives both the same properties.
  if (field.isAmbient || field.isComputed || field.isDecorated) return undefined;
  return code`${field.on()} = ${field.owner.file.names.global("undefined")}${field.assertion}${!field.admitsUndefined && code`« as never»`};`;
}

/** @param holdsPlace Whether a later field keeps its initializer, so that this one must exist first. */
function rewriteDeclaration(field: Field, holdsPlace: boolean): void {
  const { edits, names, isTypeScript } = field.owner.file;
  if (field.initializer && !field.initializerMoves) return;
  const needsValue = holdsPlace && isTypeScript && !field.isAmbient && !field.isDefinite && !field.isDecorated;
  const placeholder = needsValue && only(["build"], ` = ${names.global("undefined")}`);
  const { headEnd, node } = field;
  if (field.initializer) {
    field.annotate();
    field.deferInitializer();
    edits.replace({ start: headEnd, end: endOf(node) }, code`${placeholder};`);
  } else if (placeholder) {
    edits.wrap({ start: field.key.start, end: headEnd }, (head) => code`${head}${placeholder}`);
  }
}
