// Questions about a node that need nothing but the node.
import type { Decorator, Function as FunctionNode, Identifier, Node, TSType } from "@babel/types";
import { some, walk } from "./walk";

const FUNCTIONS = new Set([
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
  "ObjectMethod",
  "ClassMethod",
  "ClassPrivateMethod",
]);

export function isFunction(node: Node): node is FunctionNode {
  return FUNCTIONS.has(node.type);
}

export function isImport({ type }: Node): boolean {
  return type === "ImportDeclaration" || type === "TSImportEqualsDeclaration";
}

/** Whether the node only groups or types the expression in it. */
export function isWrapper(node: Node): node is Node & { expression: Node } {
  return (
    node.type === "ParenthesizedExpression" ||
    node.type === "TSAsExpression" ||
    node.type === "TSSatisfiesExpression" ||
    node.type === "TSNonNullExpression" ||
    node.type === "TSTypeAssertion"
  );
}

export function unwrap(node: Node): Node {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

export function functionLiteral(node: Node | null | undefined): FunctionNode | undefined {
  const value = node && unwrap(node);
  return value?.type === "ArrowFunctionExpression" || value?.type === "FunctionExpression" ? value : undefined;
}

/** The name a key or member access spells, with `#` for a private one; nothing if it is known only at run time. */
export function keyName(key: Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The names of `a.b.c`, as an expression or a type name. */
export function dottedNames(node: Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  const [left, right] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right]
      : node.type === "MemberExpression" && !node.computed
        ? [node.object, node.property]
        : [];
  const names = left && dottedNames(left);
  return names && right?.type === "Identifier" ? [...names, right.name] : undefined;
}

export function annotationOf(node: Node): TSType | undefined {
  return (node as { typeAnnotation?: { typeAnnotation: TSType } | null }).typeAnnotation?.typeAnnotation;
}

export function returnTypeOf(node: Node): TSType | undefined {
  return (node as { returnType?: { typeAnnotation: TSType } | null }).returnType?.typeAnnotation;
}

export function decoratorsOf(node: Node): readonly Decorator[] {
  return (node as { decorators?: Decorator[] | null }).decorators ?? [];
}

/** Whether an expression uses the `this` or `super` of the place where it stands. */
export function usesThis(expression: Node): boolean {
  return some(
    expression,
    (node) => node.type === "ThisExpression" || node.type === "Super",
    (node) => node.type === "ArrowFunctionExpression" || !(isFunction(node) || node.type === "ClassBody"),
  );
}

/** Visits the code that runs as part of `body`, and not the functions that it only defines. */
export function walkOwnCode(body: Node, visit: (node: Node) => unknown): void {
  walk(body, (node) => {
    if (isFunction(node) || node.type === "ClassBody") return false;
    visit(node);
    return true;
  });
}

/** Whether running the node itself gives way to other code. */
export function isSuspension(node: Node): boolean {
  return (
    node.type === "AwaitExpression" ||
    node.type === "YieldExpression" ||
    (node.type === "ForOfStatement" && node.await) ||
    (node.type === "VariableDeclaration" && node.kind === "await using")
  );
}

export function suspends(body: Node): boolean {
  return some(body, isSuspension, (node) => !isFunction(node));
}

/** Whether the expression is plainly neither a promise nor able to throw. */
export function isPrimitiveLiteral(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  if (node.type === "UnaryExpression") return isPrimitiveLiteral(node.argument);
  return /^(String|Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
}

/** The identifiers that a parameter or the left side of a declaration binds. */
export function boundIdentifiers(pattern: Node | null): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return boundIdentifiers(pattern.left);
    case "RestElement":
      return boundIdentifiers(pattern.argument);
    case "TSParameterProperty":
      return boundIdentifiers(pattern.parameter);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundIdentifiers);
    case "ObjectPattern":
      return pattern.properties.flatMap((item) => boundIdentifiers(item.type === "RestElement" ? item : item.value));
    default:
      return [];
  }
}

/** Whether a function is declared to return a `Promise`, by its own annotation or else by `declared`. */
export function returnsPromise(owner: FunctionNode, declared?: Node): boolean {
  const type = returnTypeOf(owner) ?? declared;
  return type?.type === "TSTypeReference" && dottedNames(type.typeName)?.at(-1) === "Promise";
}
