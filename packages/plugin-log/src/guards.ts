// Wraps a log statement in its level check, so that a disabled call does not evaluate its arguments.
import type { Node } from "@babel/types";
import type { ClassModel } from "@lombok-ts/core";
import { code, copy, isFunction, isSuspension, keyName, some, unwrap, walk } from "@lombok-ts/core";
import type { LevelCheck } from "./backends";

export interface LogField {
  readonly owner: ClassModel;
  readonly name: string;
  readonly isStatic: boolean;
  readonly levelCheck: LevelCheck;
}

export function addGuards(field: LogField): void {
  const { tree, edits } = field.owner.file;
  walk(field.owner.node.body, (statement) => {
    if (statement.type !== "ExpressionStatement") return;
    const call = statement.expression;
    const [callee, args] =
      call.type === "CallExpression"
        ? [call.callee, call.arguments]
        : call.type === "TaggedTemplateExpression"
          ? [call.tag, call.quasi.expressions]
          : [];
    if (callee?.type !== "MemberExpression" || !args?.some(doesWork) || args.some(hasVisibleEffect)) return;
    const isDirect = isLogger(callee, field);
    const method = isDirect ? undefined : keyName(callee.property, callee.computed);
    if (!isDirect && (method === undefined || !isLogger(callee.object, field))) return;
    const check = field.levelCheck(copy(isDirect ? callee : callee.object), method);
    if (!check) return;
    // Braces keep a following `else` with its own `if`.
    const isInList = /^(BlockStatement|StaticBlock|SwitchCase)$/.test(tree.parentOf(statement)?.type ?? "");
    edits.wrap(statement, (logging) =>
      isInList ? code`if (${check}) ${logging}` : code`{ if (${check}) ${logging} }`,
    );
  });
}

function isLogger(node: Node, { owner, name, isStatic }: LogField): boolean {
  if (node.type !== "MemberExpression" || keyName(node.property, node.computed) !== name) return false;
  const { tree } = owner.file;
  if (node.object.type === "Identifier") return isStatic && owner.file.classNamed(node.object.name, node) === owner;
  if (node.object.type !== "ThisExpression") return false;
  const givesThis = (each: Node): boolean =>
    tree.parentOf(each)?.type === "ClassBody" || (isFunction(each) && each.type !== "ArrowFunctionExpression");
  const member = tree.enclosing(node, givesThis);
  const isStaticMember =
    member?.type === "StaticBlock" || (member as { static?: boolean } | undefined)?.static === true;
  return member !== undefined && tree.parentOf(member) === owner.node.body && isStaticMember === isStatic;
}

/** Whether evaluating an argument costs more than the level check would. */
function doesWork(argument: Node): boolean {
  const node = unwrap(argument);
  if (node.type === "TemplateLiteral") return node.expressions.length > 0;
  if (node.type === "MemberExpression") return node.computed || doesWork(node.object);
  return !/^(Identifier|ThisExpression|(String|Numeric|Boolean|Null|BigInt)Literal)$/.test(node.type);
}

/** Whether the program would plainly behave differently if the argument were skipped. */
function hasVisibleEffect(argument: Node): boolean {
  const assigns = (node: Node): boolean =>
    node.type === "AssignmentExpression" ||
    node.type === "UpdateExpression" ||
    (node.type === "UnaryExpression" && node.operator === "delete");
  return some(argument, (node) => assigns(node) || isSuspension(node));
}
