// What the text of a class says about its calls.
import type {
  CallExpression,
  Function as FunctionNode,
  MemberExpression,
  Node,
  OptionalCallExpression,
  OptionalMemberExpression,
} from "@babel/types";
import type { ClassModel, FileModel, Method } from "@lombok-ts/core";
import {
  Field,
  endOf,
  functionLiteral,
  isAccess,
  isFunction,
  isWrapper,
  keyName,
  startOf,
  unwrap,
} from "@lombok-ts/core";

export type Call = CallExpression | OptionalCallExpression;
export type Access = MemberExpression | OptionalMemberExpression;

export const MARKER_NAMES = ["Synchronized", "Locked", "Locked.Read", "Locked.Write"];

/** Functions that take a callback for later, and whose result does not wait for it. */
const SCHEDULING =
  /^(set(Timeout|Interval|Immediate)|queueMicrotask|nextTick|request\w+(Frame|Callback)|on|once|(add|prepend|remove)\w*Listener|off|subscribe)$/;

export function isCall(node: Node | undefined): node is Call {
  return node?.type === "CallExpression" || node?.type === "OptionalCallExpression";
}

/** The last name of what is called. */
export function calledName({ callee }: Call): string {
  return (isAccess(callee) ? keyName(callee.property, callee.computed) : keyName(callee, false)) ?? "";
}

/** Whether it is `something.then(…)` or the like. */
export function isChaining(
  node: Node | undefined,
  names = /^(then|catch|finally)$/,
): node is Call & { callee: Access } {
  return isCall(node) && isAccess(node.callee) && names.test(calledName(node));
}

export function isScheduling(node: Node | undefined): boolean {
  return isCall(node) && SCHEDULING.test(calledName(node));
}

export function contains(outer: Node, inner: Node): boolean {
  return startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);
}

/** The node that uses the value of an expression, past parentheses and type assertions. */
export function userOf(node: Node, { tree }: FileModel): Node | undefined {
  return tree.enclosing(node, (parent) => !isWrapper(parent));
}

export function isMarked({ markers }: Field | Method): boolean {
  return markers.some(({ name }) => MARKER_NAMES.includes(name));
}

export interface Callee {
  readonly member: Field | Method;
  readonly code: FunctionNode | undefined;
}

/** The member in `this.name`, `super.name` or `Class.name`, if this file declares it. */
export function memberNamedBy(expression: Node, file: FileModel): Callee | undefined {
  const node = unwrap(expression);
  if (!isAccess(node)) return undefined;
  const name = keyName(node.property, node.computed);
  const [owner, isStatic] = receiver(unwrap(node.object), file);
  const member = owner?.lineage
    .flatMap(({ written }) => written)
    .find((each) => each.declaredName === name && each.isStatic === isStatic);
  return member && { member, code: member instanceof Field ? functionLiteral(member.initializer) : member.node };
}

function receiver(object: Node, file: FileModel): [owner?: ClassModel | undefined, isStatic?: boolean] {
  const { tree } = file;
  if (object.type === "Identifier") return [file.classNamed(object.name, object), true];
  if (object.type !== "ThisExpression" && object.type !== "Super") return [];
  const isMember = (node: Node): boolean => tree.parentOf(node)?.type === "ClassBody";
  const member = tree.enclosing(
    object,
    (node) => isMember(node) || (isFunction(node) && node.type !== "ArrowFunctionExpression"),
  );
  const owner = member && file.classes.find(({ node }) => node.body === tree.parentOf(member));
  const isStatic = member?.type === "StaticBlock" || (member as { static?: boolean } | undefined)?.static === true;
  return [object.type === "Super" ? owner?.parent : owner, isStatic];
}
