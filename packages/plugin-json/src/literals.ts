// The values that the text of a file spells out.
import type { Node } from "@babel/types";
import { enumMembersOf, keyName, unwrap } from "@lombok-ts/core";
import type { Literal } from "./types";

export function literalOf(expression: Node): Literal | undefined {
  const node = unwrap(expression);
  if (node.type === "NullLiteral") return null;
  if (node.type === "StringLiteral" || node.type === "BooleanLiteral") return node.value;
  if (node.type === "NumericLiteral") return Number.isFinite(node.value) ? node.value : undefined;
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
  const operand = node.type === "UnaryExpression" && node.operator === "-" ? literalOf(node.argument) : undefined;
  return typeof operand === "number" ? -operand : undefined;
}

/** Those of all members, or of the one that is named. Nothing if one is computed. */
export function enumValues(declarations: readonly Node[], only?: string): Literal[] | undefined {
  const values: Literal[] = [];
  for (const declaration of declarations) {
    let last: Literal | undefined = -1;
    for (const { id, initializer } of declaration.type === "TSEnumDeclaration" ? enumMembersOf(declaration) : []) {
      last = initializer ? literalOf(initializer) : typeof last === "number" ? last + 1 : undefined;
      if (only !== undefined && keyName(id, false) !== only) continue;
      if (last === undefined) return undefined;
      values.push(last);
    }
  }
  return values.length > 0 ? [...new Set(values)] : undefined;
}
