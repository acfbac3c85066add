// Writing down types: those that the user wrote, and those that TypeScript would infer.
import type { Node, TSType, TSTypeParameterDeclaration } from "@babel/types";
import { dottedNames, endOf, startOf, typeArgumentsOf, typeParameterName, walk } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, copy, joined } from "../code/code";
import type { FileModel } from "./file";
import { isConstAssertion, isPrimitive, shapeOfValue } from "./shape";

export interface TypeParameter {
  readonly name: string;
  readonly constraint: TSType | undefined;
  readonly default: TSType | undefined;
  readonly isConst: boolean;
}

export function typeParametersOf(node: Node): TypeParameter[] {
  const declaration = (node as { typeParameters?: TSTypeParameterDeclaration | null }).typeParameters;
  return (declaration?.params ?? []).map((parameter) => ({
    name: typeParameterName(parameter),
    constraint: parameter.constraint ?? undefined,
    default: parameter.default ?? undefined,
    isConst: parameter.const === true,
  }));
}

/** `T extends C = D`, without the variance and `const` modifiers that only some declarations take. */
export function declareTypeParameter(parameter: TypeParameter, otherwise?: Fragment): Fragment {
  const fallback = parameter.default ? copy(parameter.default) : otherwise;
  return code`${parameter.name}${parameter.constraint && code` extends ${copy(parameter.constraint)}`}${fallback && code` = ${fallback}`}`;
}

export function isThisType(node: Node): boolean {
  return node.type === "TSThisType";
}

/** Whether the text of a value is also its type. */
export function isLiteralType(value: Node): boolean {
  if (value.type === "TemplateLiteral") return value.expressions.length === 0;
  if (value.type !== "UnaryExpression") return /^(String|Numeric|BigInt|Boolean)Literal$/.test(value.type);
  return value.operator === "-" && /^(Numeric|BigInt)Literal$/.test(value.argument.type);
}

/** A written type. `self` stands in for `this`, which no constructor's parameter, static or other class can name. */
export function copyType(type: Node, self?: Fragment): Fragment {
  if (!self) return copy(type);
  const pieces: Fragment[] = [];
  let start = startOf(type);
  const uses: Node[] = [];
  walk(type, (node) => void (isThisType(node) && uses.push(node)));
  for (const use of uses.sort((a, b) => startOf(a) - startOf(b))) {
    pieces.push(code`${copy({ start, end: startOf(use) })}${self}`);
    start = endOf(use);
  }
  return joined([...pieces, copy({ start, end: endOf(type) })], "");
}

/** A written type, safe to follow with `| undefined` or `[]`. */
export function typeOperand(type: TSType, before: "|" | "[]" = "|", self?: Fragment): Fragment {
  const loose =
    before === "|"
      ? /^TS(Function|Constructor|Conditional)Type$/
      : /^TS(Function|Constructor|Conditional|Union|Intersection)Type$|^TSTypeOperator$/;
  return loose.test(type.type) ? code`(${copyType(type, self)})` : copyType(type, self);
}

/** The widened type of an initializer, where its text alone tells. */
export function evidentType(value: Node, file: FileModel): Fragment {
  if (value.type === "TSAsExpression") return isConstAssertion(value) ? undefined : typeOperand(value.typeAnnotation);
  if (value.type === "NewExpression") {
    const name = dottedNames(value.callee)?.join(".");
    const typeArguments = typeArgumentsOf(value);
    if (name === undefined) return undefined;
    const declared = file.tree.valueNamed(name, value);
    if (declared?.type === "VariableDeclarator") return undefined;
    if (typeArguments) return code`${name}${copy(typeArguments)}`;
    const isPlain = declared ? declared.type === "ClassDeclaration" && !declared.typeParameters : name === "Date";
    return isPlain ? name : undefined;
  }
  const { kind } = shapeOfValue(value, file.tree);
  return isPrimitive(kind) ? kind : undefined;
}
