// What can be told about a type from the text of one file.
import type { ClassDeclaration, Node, TSType } from "@babel/types";
import type { Tree } from "@lombok-ts/syntax";
import { typeArgumentsOf, unwrap } from "@lombok-ts/syntax";

export type Primitive = "number" | "boolean" | "string" | "bigint";
export type Collection = "array" | "set" | "map";

export interface Shape {
  /** Of the values other than `null` and `undefined`. `opaque` is a type that this file does not define, and so may be anything; `other` is any other. */
  readonly kind: Primitive | Collection | "other" | "opaque";
  readonly hasNull: boolean;
  readonly hasUndefined: boolean;
  readonly isReadonly: boolean;
  /** A collection's element type, or its key and value types. */
  readonly elements: readonly TSType[];
  /** The class of this file that the type names. */
  readonly declaration?: ClassDeclaration;
}

const OPAQUE: Shape = { kind: "opaque", hasNull: false, hasUndefined: false, isReadonly: false, elements: [] };
const KEYWORDS: Partial<Record<string, Shape["kind"]>> = {
  TSNumberKeyword: "number",
  TSBooleanKeyword: "boolean",
  TSStringKeyword: "string",
  TSBigIntKeyword: "bigint",
  TSTemplateLiteralType: "string",
  TSObjectKeyword: "other",
  TSTypeLiteral: "other",
  TSTupleType: "other",
  TSFunctionType: "other",
  NumericLiteral: "number",
  BooleanLiteral: "boolean",
  StringLiteral: "string",
  TemplateLiteral: "string",
  BigIntLiteral: "bigint",
  ArrayExpression: "array",
  ObjectExpression: "other",
  NewExpression: "other",
  BinaryExpression: "other",
  UpdateExpression: "other",
};

function of(kind: Shape["kind"], rest: Partial<Shape> = {}): Shape {
  return { ...OPAQUE, kind, ...rest };
}

export function isPrimitive(kind: Shape["kind"]): kind is Primitive {
  return kind === "number" || kind === "boolean" || kind === "string" || kind === "bigint";
}

export function shapeOfType(type: TSType | undefined, tree: Tree, seen: readonly Node[] = []): Shape {
  if (!type || seen.includes(type)) return OPAQUE;
  const inner = (next: TSType): Shape => shapeOfType(next, tree, [...seen, type]);
  switch (type.type) {
    case "TSParenthesizedType":
      return inner(type.typeAnnotation);
    case "TSLiteralType":
      return shapeOfValue(type.literal, tree);
    case "TSNullKeyword":
      return of("opaque", { hasNull: true });
    case "TSUndefinedKeyword":
    case "TSVoidKeyword":
      return of("opaque", { hasUndefined: true });
    case "TSArrayType":
      return of("array", { elements: [type.elementType] });
    case "TSTypeOperator":
      return type.operator === "readonly" ? { ...inner(type.typeAnnotation), isReadonly: true } : OPAQUE;
    case "TSUnionType":
      return union(type.types, inner);
    case "TSTypeReference": {
      if (type.typeName.type !== "Identifier") return OPAQUE;
      const [declared] = tree.typesNamed(type.typeName.name, type);
      if (!declared) return builtIn(type.typeName.name, type);
      if (declared.type === "TSTypeAliasDeclaration" && !declared.typeParameters) return inner(declared.typeAnnotation);
      if (declared.type === "ClassDeclaration") return of("other", { declaration: declared });
      return /^(TSInterface|TSEnum)Declaration$/.test(declared.type) ? of("other") : OPAQUE;
    }
    default:
      return of(KEYWORDS[type.type] ?? "opaque");
  }
}

/** The shape of the type that TypeScript infers from an initializer. */
export function shapeOfValue(expression: Node, tree: Tree): Shape {
  if (expression.type === "TSAsExpression" && !isConstAssertion(expression)) {
    return shapeOfType(expression.typeAnnotation, tree);
  }
  const node = unwrap(expression);
  if (node.type === "UnaryExpression" && node.operator === "!") return of("boolean");
  if (node.type === "UnaryExpression" && node.operator === "-") {
    const { kind } = shapeOfValue(node.argument, tree);
    return kind === "number" || kind === "bigint" ? of(kind) : OPAQUE;
  }
  if (node.type === "NewExpression" && node.callee.type === "Identifier" && !tree.valueNamed(node.callee.name, node)) {
    const shape = builtIn(node.callee.name, node);
    if (shape.kind !== "opaque") return shape;
  }
  return of(KEYWORDS[node.type] ?? "opaque");
}

export function isConstAssertion(node: Node): boolean {
  const type = node.type === "TSAsExpression" ? node.typeAnnotation : undefined;
  return type?.type === "TSTypeReference" && type.typeName.type === "Identifier" && type.typeName.name === "const";
}

function builtIn(name: string, node: Node): Shape {
  const [, readonly, collection] = /^(Readonly)?(Array|Set|Map)$/.exec(name) ?? [];
  if (!collection) return /^(Date|Promise|RegExp|Record)$/.test(name) ? of("other") : OPAQUE;
  const elements = typeArgumentsOf(node)?.params ?? [];
  return of(collection.toLowerCase() as Collection, { isReadonly: readonly !== undefined, elements });
}

function union(members: readonly TSType[], shapeOf: (type: TSType) => Shape): Shape {
  const shapes = members.map(shapeOf);
  const values = shapes.filter((_, index) => !/^TS(Null|Undefined|Void)Keyword$/.test(members[index]?.type ?? ""));
  const [first = OPAQUE] = values;
  const isOneKind = values.length === 1 || (isPrimitive(first.kind) && values.every(({ kind }) => kind === first.kind));
  const mixed = values.some(({ kind }) => kind === "opaque") ? OPAQUE : of("other");
  return {
    ...(isOneKind ? first : mixed),
    hasNull: shapes.some(({ hasNull }) => hasNull),
    hasUndefined: shapes.some(({ hasUndefined }) => hasUndefined),
  };
}
