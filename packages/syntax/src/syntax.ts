// Questions about a node that need nothing but the node.
import type {
  Decorator,
  Function as FunctionNode,
  Identifier,
  MemberExpression,
  Node,
  OptionalMemberExpression,
  TSType,
} from "@babel/types";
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

export function isAccess(node: Node | undefined): node is MemberExpression | OptionalMemberExpression {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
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

/** What is evaluated where a function or a class member is defined: its computed key and its decorators. */
function definingCode(node: Node): Node[] {
  const parameters = isFunction(node) ? node.params : [];
  const decorators = [node, ...parameters].flatMap(decoratorsOf);
  return "key" in node && "computed" in node && node.computed ? [...decorators, node.key] : decorators;
}

/** Visits the code that runs as part of `body`, and not the functions and members that it only defines. */
export function walkOwnCode(body: Node, visit: (node: Node) => unknown): void {
  walk(body, (node) => {
    const defined = node.type === "ClassBody" ? node.body : isFunction(node) ? [node] : undefined;
    if (!defined) visit(node);
    else for (const part of defined.flatMap(definingCode)) walkOwnCode(part, visit);
    return !defined;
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
  let found = false;
  walkOwnCode(body, (node) => (found ||= isSuspension(node)));
  return found;
}

/** Whether the expression is plainly neither a promise nor able to throw. */
export function isPrimitiveLiteral(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  if (node.type === "UnaryExpression") return isPrimitiveLiteral(node.argument);
  return /^(String|Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
}

/** The parts of an expression that may be its value and a promise. Wrapping only those leaves literals their types. */
export function possiblePromises(expression: Node): Node[] {
  const node = unwrap(expression);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(possiblePromises);
  if (node.type === "ObjectExpression") {
    const isThen = (item: Node): boolean => "key" in item && keyName(item.key, false) === "then";
    return node.properties.some(isThen) ? [expression] : [];
  }
  const isPlain = /Literal$|^(Array|Await|Unary|Binary|Update|Function|ArrowFunction|Class)Expression$/.test(node.type);
  return isPlain || (node.type === "Identifier" && node.name === "undefined") ? [] : [expression];
}

/** The expressions that a function returns. */
export function returnedValues(owner: FunctionNode): Node[] {
  if (owner.body.type !== "BlockStatement") return [owner.body];
  const values: Node[] = [];
  walkOwnCode(owner.body, (node) => node.type === "ReturnStatement" && node.argument && values.push(node.argument));
  return values;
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
