// Expressions that give a value back as it is, or in a form that they would not change again.
import type { Node } from "@babel/types";
import type { FileModel, Member } from "@lombok-ts/core";
import { constantValue, dottedNames, keyName, some } from "@lombok-ts/core";

interface Operations {
  readonly functions: RegExp;
  readonly methods: RegExp;
}

const COPYING: Operations = {
  functions: /^(Set|Map|Date|URL|Array\.from|Object\.freeze|structuredClone)$/,
  methods: /^(slice|concat|getTime)$/,
};

const NORMALIZING: Operations = {
  functions: new RegExp(`${COPYING.functions.source}|^Math\\.(min|max|abs|round|floor|ceil|trunc)$`),
  methods: new RegExp(`${COPYING.methods.source}|^(trim\\w*|to(Locale)?(Lower|Upper)Case|normalize|sort|toSorted)$`),
};

type Test = (node: Node) => boolean;

export function isUseOf(node: Node, { declaredName }: Member): boolean {
  if (node.type !== "MemberExpression" || node.object.type !== "ThisExpression") return false;
  return keyName(node.property, node.computed) === declaredName;
}

/** Whether an expression has the source in it, directly or through constants. */
export function mentions(expression: Node, isSource: Test, file: FileModel, seen = new Set<Node>()): boolean {
  return some(expression, (node) => {
    if (isSource(node)) return true;
    const value = node.type === "Identifier" ? constantValue(node, file.tree) : node;
    return value !== node && seen.size < seen.add(value).size && mentions(value, isSource, file, seen);
  });
}

function keeps(expression: Node, isSource: Test, file: FileModel, operations: Operations): boolean {
  const node = constantValue(expression, file.tree);
  const inner: Test = (part) => keeps(part, isSource, file, operations);
  /** One may be a fallback or a bound. */
  const among = (parts: readonly Node[]): boolean =>
    parts.some(inner) && parts.every((part) => inner(part) || !mentions(part, isSource, file));
  switch (node.type) {
    case "LogicalExpression":
      return among([node.left, node.right]);
    case "ConditionalExpression":
      return among([node.consequent, node.alternate]);
    case "ArrayExpression":
    case "ObjectExpression": {
      const [first, second] = node.type === "ArrayExpression" ? node.elements : node.properties;
      return first?.type === "SpreadElement" && !second && inner(first.argument);
    }
    case "NewExpression":
    case "CallExpression":
    case "OptionalCallExpression": {
      const { callee, arguments: args } = node;
      if (operations.functions.test(dottedNames(callee)?.join(".") ?? "")) return among(args);
      if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return false;
      return (
        args.length === 0 &&
        operations.methods.test(keyName(callee.property, callee.computed) ?? "") &&
        inner(callee.object)
      );
    }
    default:
      return isSource(node);
  }
}

export function isCopyOf(expression: Node, isSource: Test, file: FileModel): boolean {
  return keeps(expression, isSource, file, COPYING);
}

/** Whether running the expression on its own result changes nothing. */
export function isNormalFormOf(expression: Node, isSource: Test, file: FileModel): boolean {
  return keeps(expression, isSource, file, NORMALIZING);
}
