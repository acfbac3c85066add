// A builder that lacks a field is, to TypeScript, a `this` of the wrong type. This says what is missing instead. Its own
// message cuts long types short, so the names come from the type checker, which has the same methods in every version.
import type { Range } from "@lombok-ts/syntax";

/** "The 'this' context of type … is not assignable to method's 'this' of type …" */
export const WRONG_THIS = 2684;

/** `TypeFormatFlags.NoTruncation | TypeFormatFlags.InTypeAlias` */
const IN_FULL = 1 | (1 << 23);
/** The last type argument of a plain builder, if it is a union of names. */
const LAST_ARGUMENT = /[< ]((?:"(?:[^"\\]|\\.)*"(?: \| )?)+)>(?=$| [|&] |\))/g;

type Answer<Value> = Value | Promise<Value>;

/** Yields each answer of the type checker, to be given back once it is there. */
type Asking<Result> = Generator<unknown, Result, unknown>;

export interface TypeScriptNode {
  readonly pos: number;
  readonly end: number;
}

interface Parts<Node> {
  readonly expression?: Node;
  readonly name?: TypeScriptNode;
  readonly arguments?: unknown;
}

/** A file of one of TypeScript's programs, and the means to look into it. */
export interface Inspected<Node extends TypeScriptNode, Type, Property> {
  readonly file: Node & { readonly text: string };
  readonly forEachChild: (node: Node, visit: (child: Node) => Node | undefined) => Node | undefined;
  readonly nameOf: (property: Property) => string;
  readonly checker: {
    getTypeAtLocation(node: Node): Answer<Type>;
    getNonNullableType(type: Type): Answer<Type>;
    getPropertiesOfType(type: Type): Answer<readonly Property[]>;
    getTypeOfSymbol(property: Property): Answer<Type>;
    typeToString(type: Type, place: undefined, flags: number): Answer<string>;
  };
}

/** At the name of the method that builds. */
export interface Explanation extends Range {
  readonly message: string;
}

function* ask<Value>(answer: Answer<Value>): Asking<Value> {
  return (yield answer) as Value;
}

export function answeredAtOnce<Result>(asking: Asking<Result>): Result {
  let step = asking.next();
  while (!step.done) step = asking.next(step.value);
  return step.value;
}

export async function answeredLater<Result>(asking: Asking<Result>): Promise<Result> {
  let step = asking.next();
  while (!step.done) step = asking.next(await step.value);
  return step.value;
}

/**
 * Nothing if the finding is not about a generated builder.
 *
 * @param end Where the finding ends, and with it the builder.
 */
export function* explainWrongThis<Node extends TypeScriptNode, Type, Property>(
  inspected: Inspected<Node, Type, Property>,
  end: number,
): Asking<Explanation | undefined> {
  const { file, forEachChild, checker, nameOf } = inspected;
  const partsOf = (node: Node | undefined): Parts<Node> => (node ?? {}) as Parts<Node>;
  const accessIn = (node: Node): Node | undefined => {
    if (node.pos >= end || node.end <= end) return undefined;
    const { expression, name } = partsOf(node);
    return name && expression?.end === end ? node : forEachChild(node, accessIn);
  };
  const { expression: builder, name } = partsOf(forEachChild(file, accessIn));
  if (!builder || !name) return undefined;
  const method = /[\p{ID_Continue}$]*$/u.exec(file.text.slice(name.pos, name.end))?.[0] ?? "";
  const missing = yield* missingFrom(inspected, builder);
  if (missing.length === 0) return undefined;

  let first = builder;
  while (partsOf(first).arguments) first = partsOf(partsOf(first).expression).expression ?? file;
  const properties = first === file ? [] : yield* ask(checker.getPropertiesOfType(yield* typeOf(inspected, first)));
  const variable = /[\p{ID_Continue}$]*$/u.exec(file.text.slice(first.pos, first.end))?.[0];
  // Beyond its declaration and this call, something else may have been meant to fill it.
  const isUsedElsewhere = file.text.split(/[^\p{ID_Continue}$]+/u).filter((word) => word === variable).length > 2;
  const isStored = isUsedElsewhere && properties.some((property) => nameOf(property) === method);
  const them = missing.length === 1 ? "it" : "them";
  const fix = isStored
    ? `Only what is set in one chain of calls counts: set ${them} there, or give the builder's marker { checked: false }.`
    : `Set ${them} before ${method}().`;
  const list = missing.join(", ").replace(/, ([^,]*)$/, " and $1");
  return { start: name.end - method.length, end: name.end, message: `${method}() is missing ${list}. ${fix}` };
}

function* typeOf<Node extends TypeScriptNode, Type, Property>(
  { checker }: Inspected<Node, Type, Property>,
  node: Node,
): Asking<Type> {
  return yield* ask(checker.getNonNullableType(yield* ask(checker.getTypeAtLocation(node))));
}

function* missingFrom<Node extends TypeScriptNode, Type, Property>(
  inspected: Inspected<Node, Type, Property>,
  builder: Node,
): Asking<string[]> {
  const { checker, nameOf } = inspected;
  const type = yield* typeOf(inspected, builder);
  const properties = yield* ask(checker.getPropertiesOfType(type));
  const names = properties.map(nameOf);
  function* namesIn(holder: string): Asking<string[]> {
    const record = yield* ask(checker.getTypeOfSymbol(properties[names.indexOf(holder)] as Property));
    return (yield* ask(checker.getPropertiesOfType(record))).map(nameOf);
  }
  if (names.includes("$$required") && names.includes("$$set")) {
    const set = yield* namesIn("$$set");
    return (yield* namesIn("$$required")).filter((name) => !set.includes(name));
  }
  // A generated builder keeps each value under its name with a `$`, in the order of the fields.
  if (!names.some((name) => name.startsWith("$"))) return [];
  const text = yield* ask(checker.typeToString(type, undefined, IN_FULL));
  const missing = [...text.matchAll(LAST_ARGUMENT)].flatMap(([, union = ""]) => union.slice(1, -1).split('" | "'));
  return [...new Set(missing)].sort((a, b) => names.indexOf(`$${a}`) - names.indexOf(`$${b}`));
}
