// The values that are known at build time.
import type { Node } from "@babel/types";
import { unwrap } from "./syntax";
import type { Tree } from "./tree";

/** The expression itself, or what the `const` that it names in this file holds. */
export function constantValue(expression: Node, tree: Tree, seen = new Set<Node>()): Node {
  const node = unwrap(expression);
  if (seen.has(node)) return node;
  seen.add(node);
  let value: Node | null | undefined;
  if (node.type === "Identifier") {
    const declarator = tree.valueNamed(node.name, node);
    const declaration = declarator && tree.parentOf(declarator);
    const isConst = declaration?.type === "VariableDeclaration" && declaration.kind === "const";
    if (isConst && declarator?.type === "VariableDeclarator" && declarator.id.type === "Identifier") {
      value = declarator.init;
    }
  }
  return value ? constantValue(value, tree, seen) : node;
}

/** The value of a string, number or boolean that is known at build time. */
export function literalValue(expression: Node, tree: Tree): string | number | boolean | undefined {
  const node = constantValue(expression, tree);
  if (node.type === "StringLiteral" || node.type === "NumericLiteral" || node.type === "BooleanLiteral") {
    return node.value;
  }
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
  if (node.type === "UnaryExpression" && node.operator === "-") {
    const operand = constantValue(node.argument, tree);
    if (operand.type === "NumericLiteral") return -operand.value;
  }
  return undefined;
}
