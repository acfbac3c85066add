import type { Node } from "@babel/types";
import { functionLiteral, isPrimitiveLiteral, unwrap } from "@lombok-ts/syntax";
import type { FileModel } from "./file";

/** Whether evaluating an expression once more, and dropping its value, cannot be noticed. */
export function isInert(expression: Node | null | undefined, file: FileModel): boolean {
  if (!expression || isPrimitiveLiteral(expression) || functionLiteral(expression)) return true;
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
    case "RegExpLiteral":
      return true;
    case "ClassExpression":
      return !node.superClass && node.body.body.every((member) => member.type !== "StaticBlock" && !member.static);
    case "ArrayExpression":
      return node.elements.every((item) => isInert(item, file));
    case "ObjectExpression":
      return node.properties.every(
        (item) => item.type === "ObjectProperty" && !item.computed && isInert(item.value, file),
      );
    case "NewExpression": {
      const name = node.callee.type === "Identifier" ? node.callee.name : "";
      return /^((Weak)?(Map|Set)|Date)$/.test(name) && node.arguments.length === 0 && !file.tree.declares(name);
    }
    default:
      return false;
  }
}
