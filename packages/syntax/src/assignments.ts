import type { Node } from "@babel/types";
import { keyName, unwrap, walkOwnCode } from "./syntax";

/** `this.name = value`. */
export interface Assignment {
  readonly name: string;
  readonly value: Node;
  readonly node: Node;
}

export function assignmentOf(node: Node, to: "this" | "any object" = "this"): Assignment | undefined {
  if (node.type !== "AssignmentExpression") return undefined;
  const target = unwrap(node.left);
  if (target.type !== "MemberExpression" || (to === "this" && unwrap(target.object).type !== "ThisExpression")) {
    return undefined;
  }
  const name = keyName(target.property, target.computed);
  return name === undefined ? undefined : { name, value: node.right, node };
}

export function assignmentsIn(body: Node): Assignment[] {
  const found: Assignment[] = [];
  walkOwnCode(body, (node) => {
    const assignment = assignmentOf(node);
    if (assignment) found.push(assignment);
  });
  return found;
}
