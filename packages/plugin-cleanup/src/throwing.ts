// Which code at the top level of a module can throw.
import type { Class, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import { decoratorsOf, dottedNames, isFunction, isPrimitiveLiteral, unwrap, walk } from "@lombok-ts/core";

/** False for literals, functions, variables, and what only combines them. */
export function canThrow(expression: Node | null | undefined, file: FileModel): boolean {
  if (!expression) return false;
  const node = unwrap(expression);
  const any = (...parts: (Node | null)[]): boolean => parts.some((part) => canThrow(part, file));
  switch (node.type) {
    case "Identifier":
      return !file.tree.valueNamed(node.name, node) && !/^(undefined|NaN|Infinity)$/.test(node.name);
    case "ArrayExpression":
      return any(...node.elements);
    case "ObjectExpression":
      return any(...node.properties);
    case "ObjectProperty":
      return any(node.value, node.computed ? node.key : null);
    case "ObjectMethod":
      return node.computed && any(node.key);
    case "UnaryExpression":
      if (node.operator === "typeof" && node.argument.type === "Identifier") return false;
      return /^(!|typeof|void)$/.test(node.operator) ? any(node.argument) : !isPrimitiveLiteral(node);
    case "BinaryExpression": {
      const isOfLiterals = isPrimitiveLiteral(node.left) && isPrimitiveLiteral(node.right);
      const isWithNull = /^[=!]=$/.test(node.operator) && node.right.type === "NullLiteral";
      return /^[=!]==$/.test(node.operator) || isWithNull ? any(node.left, node.right) : !isOfLiterals;
    }
    case "LogicalExpression":
      return any(node.left, node.right);
    case "ConditionalExpression":
      return any(node.test, node.consequent, node.alternate);
    case "CallExpression":
      return !/^Symbol(\.for)?$/.test(dottedNames(node.callee)?.join(".") ?? "") || any(...node.arguments);
    case "ClassExpression":
      return throwingPartOfClass(node, file) !== undefined;
    default:
      return !isFunction(node) && !isPrimitiveLiteral(node) && node.type !== "RegExpLiteral";
  }
}

function throwingPartOfClass(node: Class, file: FileModel): Node | undefined {
  const members = node.body.body;
  const keys = members.flatMap((member) => ("computed" in member && member.computed ? member.key : []));
  const names = [...keys, node.superClass ?? []].flat();
  return (
    [node, ...members].flatMap(decoratorsOf).find((decorator) => !file.isMarker(decorator)) ??
    names.find((name) => !dottedNames(name) && canThrow(name, file)) ??
    file.classOf(node).staticCode.find((part) => canThrow(part, file))
  );
}

/** In a declaration that cannot stand in a `try`: a class, an enum or a namespace. */
export function throwingPart(declaration: Node, file: FileModel): Node | undefined {
  if ("declare" in declaration && declaration.declare) return undefined;
  switch (declaration.type) {
    case "ClassDeclaration":
      return throwingPartOfClass(declaration, file);
    case "TSEnumDeclaration":
      return findCall(declaration);
    case "TSModuleDeclaration":
      return declaration.body ? throwingPart(declaration.body, file) : undefined;
    case "TSModuleBlock":
      return declaration.body.map((each) => throwingPart(each, file)).find(Boolean);
    case "ExportNamedDeclaration":
      return declaration.declaration ? throwingPart(declaration.declaration, file) : undefined;
    case "VariableDeclaration":
      return declaration.declarations.find(({ id, init }) => id.type !== "Identifier" || canThrow(init, file));
    default:
      return declaration.type.endsWith("Statement") && declaration.type !== "EmptyStatement" ? declaration : undefined;
  }
}

function findCall(root: Node): Node | undefined {
  let call: Node | undefined;
  walk(root, (node) => void (call ??= node.type === "CallExpression" ? node : undefined));
  return call;
}
