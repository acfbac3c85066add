// @Builder.Default beside a hand-written constructor that overwrites the field. The initializer then serves only the
// builder, which passes its value for a parameter that was not set.
import type { Node } from "@babel/types";
import type { Field, Fragment, Method, Parameter, Range } from "@lombok-ts/core";
import {
  NOT_COVERED,
  RUNNING,
  assignmentsIn,
  code,
  copy,
  dependsOn,
  endOf,
  isPrimitiveLiteral,
  only,
  readsOf,
  source,
  usesThis,
} from "@lombok-ts/core";
import { ownerValue } from "./declaration";

/** The field, if the constructor sets it from the parameter whatever that holds, so that its initializer is lost. */
export function overwrittenDefault(method: Method, parameter: Parameter, field: Field | undefined): Field | undefined {
  const marker = field?.marker("Builder.Default");
  if (!marker || !field?.initializer || method.kind !== "constructor" || field.owner !== method.owner) return undefined;
  const { tree, reporter } = method.owner.file;
  const { body } = method.node;
  const depends = dependsOn(method, [parameter]);
  const isOverwritten = assignmentsIn(body).some(({ name, value, node }) => {
    const isAlways = tree.parentOf(tree.parentOf(node) as Node) === body && "operator" in node && node.operator === "=";
    return name === field.declaredName && isAlways && depends(value) && !readsOf(method.owner, value).fields.has(field);
  });
  if (!isOverwritten) return undefined;
  if (!usesThis(field.initializer)) return field;
  const cause = `The builder cannot pass the default of ${field.title}, which needs an object that does not exist yet.`;
  reporter.warn(
    marker.node,
    `${cause} Make the parameter optional, and write ?? this.${field.declaredName} after it in the constructor.`,
  );
  return undefined;
}

function methodOf({ name }: Field): string {
  return `$$default$${name.replace(/[^\p{ID_Continue}$]/gu, "_")}`;
}

export function defaultOf(field: Field): Fragment {
  if (isPrimitiveLiteral(field.initializer as Node)) return copy(field.initializerRange as Range);
  return code`${only(RUNNING, code`${ownerValue(field.owner)}.${methodOf(field)}()`)}${only(["check"], code`(null« as never»)`)}`;
}

/** Moves the initializer into a static method, so that it runs once and only if it is needed. */
export function moveDefault(field: Field): void {
  const { owner, initializer, initializerRange, headEnd, node } = field;
  if (isPrimitiveLiteral(initializer as Node)) return;
  field.initializerMoves = true;
  field.annotate();
  owner.file.edits.replace({ start: headEnd, end: endOf(node) }, ";");
  const isGeneric = owner.typeParameters.length > 0;
  const method = code`
    ${NOT_COVERED}
    static ${owner.members.override(methodOf(field), true)}${methodOf(field)}${isGeneric && code`«<${owner.typeParameters.map(({ name }) => name).join(", ")}>»`}()«: never» {
      return «(»${source(initializerRange as Range)}«) as never»;
    }
  `;
  owner.members.addPlain(field.key, only(RUNNING, method));
}
