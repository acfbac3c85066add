// A promise that is stored or passed on, while its function goes on to wait for something else.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import { endOf, isSuspension, some, startOf, walkOwnCode } from "@lombok-ts/core";
import { isCall, isChaining, userOf } from "./calls";

/** What holds the value after its statement: nothing known if a function is given it. Nothing if the statement uses it. */
function holdersOf(value: Node, file: FileModel): Node[] | undefined {
  const user = userOf(value, file) as Node;
  if (user.type === "VariableDeclarator") return user.id.type === "Identifier" ? [user.id] : undefined;
  if (userOf(user, file)?.type !== "ExpressionStatement") return undefined;
  if (user.type === "AssignmentExpression") {
    return ["computed" in user.left && user.left.computed ? user.left.object : user.left];
  }
  if (isChaining(user, /^(push|unshift|add|set)$/)) return [user.callee.object];
  return isCall(user) ? [] : undefined;
}

export function isPutAside(value: Node, owner: FunctionNode, file: FileModel): boolean {
  const holders = file.tree.enclosingFunction(value) === owner ? holdersOf(value, file) : undefined;
  if (!holders) return false;
  const names = new Set(holders.map((holder) => file.source.slice(holder).replace(/\s*:[^]*/, "")));
  const mentions = (root: Node): boolean => some(root, (node) => names.has(file.source.slice(node)));
  let next: Node | undefined;
  walkOwnCode(owner.body, (node) => {
    if (next || startOf(node) < endOf(value)) return;
    if (isSuspension(node) || node.type === "ReturnStatement") next = node;
    // It lives on in what is made from it.
    else if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init && mentions(node.init)) {
      names.add(node.id.name);
    } else if (node.type === "ForOfStatement" && mentions(node.right)) next = node;
  });
  return next !== undefined && !mentions(next);
}
