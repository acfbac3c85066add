// Wraps a log statement in its level check, so that a disabled call does not evaluate its arguments.
import type { Node } from "@babel/types";
import type { ClassModel, Fragment } from "@lombok-ts/core";
import { code, copy, isAccess, isFunction, isSuspension, keyName, some, unwrap, walk } from "@lombok-ts/core";
import type { LevelCheck } from "./backends";

export interface LogField {
  readonly owner: ClassModel;
  readonly name: string;
  readonly isStatic: boolean;
  readonly isPublic: boolean;
  readonly levelCheck: LevelCheck;
}

export function addGuards(field: LogField): void {
  const { tree, edits, names } = field.owner.file;
  walk(field.isPublic ? tree.program : field.owner.node.body, (call) => {
    const check = levelCheckFor(call, field);
    if (!check) return;
    const parent = tree.parentOf(call) as Node;
    const holder = tree.parentOf(parent)?.type ?? "";
    if (parent.type === "ExpressionStatement") {
      // Braces keep a following `else` with its own `if`.
      const isInList = /^(Program|BlockStatement|StaticBlock|SwitchCase)$/.test(holder);
      edits.wrap(parent, (logging) => (isInList ? code`if (${check}) ${logging}` : code`{ if (${check}) ${logging} }`));
    } else if (
      parent.type === "ArrowFunctionExpression" ||
      (parent.type === "LogicalExpression" && parent.right === call && holder === "ExpressionStatement")
    ) {
      edits.wrap(call, (logging) => code`(${check} ? ${logging} : ${names.global("undefined")})`);
    }
  });
}

/** Nothing unless the node is a log call that is worth guarding and safe to skip. */
function levelCheckFor(call: Node, field: LogField): Fragment {
  if (call.type !== "CallExpression" && call.type !== "TaggedTemplateExpression") return undefined;
  const [callee, args] =
    call.type === "CallExpression" ? [call.callee, call.arguments] : [call.tag, call.quasi.expressions];
  if (callee.type !== "MemberExpression") return undefined;
  const isDirect = isLogger(callee, field);
  const method = isDirect ? undefined : keyName(callee.property, callee.computed);
  if (!isDirect && (method === undefined || !isLogger(callee.object, field))) return undefined;
  if (!args.some((argument) => doesWork(argument, field.owner)) || args.some(hasVisibleEffect)) return undefined;
  return field.levelCheck(copy(isDirect ? callee : callee.object), method, field.owner.file);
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
function doesWork(argument: Node, owner: ClassModel): boolean {
  const node = unwrap(argument);
  if (node.type === "TemplateLiteral") return node.expressions.length > 0;
  if (node.type !== "MemberExpression") {
    return !/^(Identifier|ThisExpression|(String|Numeric|Boolean|Null|BigInt)Literal)$/.test(node.type);
  }
  // Only a plain field of this class is known not to be a getter.
  const name = keyName(node.property, node.computed);
  return (
    node.object.type !== "ThisExpression" || !owner.fields.some((each) => each.declaredName === name && !each.isLazy)
  );
}

/** The methods of arrays, maps, sets and iterators that take something out. */
const TAKING = /^(pop|shift|splice|delete|next)$/;

/** Whether the program would plainly behave differently if the argument were skipped. */
function hasVisibleEffect(argument: Node): boolean {
  const assigns = (node: Node): boolean =>
    node.type === "AssignmentExpression" ||
    node.type === "UpdateExpression" ||
    (node.type === "UnaryExpression" && node.operator === "delete");
  // `[...rows].pop()` changes only what the argument itself has made.
  const takes = (node: Node): boolean => {
    const callee = "callee" in node ? node.callee : undefined;
    const isKept = isAccess(callee) && !/^(Array|Call|New)Expression$/.test(unwrap(callee.object).type);
    return isKept && TAKING.test(keyName(callee.property, callee.computed) ?? "");
  };
  return some(argument, (node) => assigns(node) || takes(node) || isSuspension(node));
}
