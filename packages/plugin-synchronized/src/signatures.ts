// Whether a marked method that is not written `async` gives a promise, and so can wait for its lock.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { FileModel, Method } from "@lombok-ts/core";
import {
  Field,
  dottedNames,
  functionLiteral,
  possiblePromises,
  returnTypeOf,
  returnedValues,
  signatureReturnType,
  typeArgumentsOf,
  unwrap,
} from "@lombok-ts/core";
import { calledName, isCall, isChaining, isMarked, memberNamedBy } from "./calls";

/** The members of a union, with the aliases of this file replaced by what they stand for. */
function alternatives(type: Node, file: FileModel, seen: readonly Node[] = []): Node[] {
  if (type.type === "TSParenthesizedType") return alternatives(type.typeAnnotation, file, seen);
  if (type.type === "TSUnionType") return type.types.flatMap((each) => alternatives(each, file, seen));
  const name = type.type === "TSTypeReference" && type.typeName.type === "Identifier" && type.typeName.name;
  const [alias] = name ? file.tree.typesNamed(name, type) : [];
  if (alias?.type !== "TSTypeAliasDeclaration" || seen.includes(alias)) return [type];
  return alternatives(alias.typeAnnotation, file, [...seen, alias]);
}

function isPromiseType(type: Node, names = /^Promise(Like)?$/): boolean {
  return type.type === "TSTypeReference" && names.test(dottedNames(type.typeName)?.at(-1) ?? "");
}

/** The return types that callers see. */
function declaredTypes(member: Field | Method, code: FunctionNode): Node[] {
  const { file } = member.owner;
  const signatures = (type: Node): Node[] => {
    if (type.type === "TSFunctionType") return [type];
    const name = type.type === "TSTypeReference" && dottedNames(type.typeName)?.join(".");
    const interfaces = name ? file.tree.typesNamed(name, type) : [];
    const bodies = interfaces.flatMap((each) => (each.type === "TSInterfaceDeclaration" ? each.body.body : []));
    const members = type.type === "TSTypeLiteral" ? type.members : bodies;
    return members.filter((each) => each.type === "TSCallSignatureDeclaration");
  };
  const annotated = member instanceof Field && member.annotation ? alternatives(member.annotation, file) : [];
  const outer =
    member instanceof Field
      ? annotated.flatMap(signatures).flatMap((each) => signatureReturnType(each as never) ?? [])
      : member.overloads.flatMap((each) => returnTypeOf(each) ?? []);
  const own = returnTypeOf(code);
  return own && (outer.length === 0 || canBeAsync(code, file)) ? [own] : outer;
}

/** Whether TypeScript lets the function be `async` with the return type that it has. */
export function canBeAsync(code: FunctionNode, file: FileModel): boolean {
  const own = returnTypeOf(code);
  const types = own && alternatives(own, file);
  return !types || (types.length === 1 && types.every((type) => isPromiseType(type, /^Promise$/)));
}

/** Whether a promise fits the type: it has one, and the rest is what that promise gives, as in `T | Promise<T>`. */
function takesPromise(type: Node, file: FileModel): boolean {
  const text = (node: Node): string => file.source.slice(node);
  const all = alternatives(type, file);
  const promises = all.filter((each) => isPromiseType(each));
  const awaited = promises.flatMap((each) => typeArgumentsOf(each)?.params ?? []);
  const given = awaited.flatMap((each) => alternatives(each, file)).map(text);
  return promises.length > 0 && all.every((each) => promises.includes(each) || given.includes(text(each)));
}

/** Whether the expression is a promise on the face of it, and not that of a marked method, which holds the lock itself. */
function isUnguardedPromise(expression: Node, file: FileModel): boolean {
  const node = unwrap(expression);
  if (node.type === "NewExpression") return dottedNames(node.callee)?.join() === "Promise";
  if (!isCall(node)) return false;
  if (/^Promise\.(all|allSettled|any|race|try)$/.test(dottedNames(node.callee)?.join(".") ?? "")) {
    return true;
  }
  if (isChaining(node)) return calledName(node) === "then" || isUnguardedPromise(node.callee.object, file);
  const own = memberNamedBy(node.callee, file);
  if (own && isMarked(own.member)) return false;
  const declared = node.callee.type === "Identifier" ? file.tree.valueNamed(node.callee.name, node) : undefined;
  const callee =
    declared?.type === "FunctionDeclaration"
      ? declared
      : (functionLiteral(declared?.type === "VariableDeclarator" ? declared.init : node.callee) ?? own?.code);
  return callee?.async === true && !callee.generator;
}

export function givesPromise(member: Field | Method, code: FunctionNode): boolean {
  const isAccessor = !(member instanceof Field) && member.kind !== "method";
  const { file } = member.owner;
  const types = isAccessor ? [] : declaredTypes(member, code);
  // An overload that returns nothing, such as one that takes a callback, does not mind a promise.
  const results = types.filter(({ type }) => type !== "TSVoidKeyword");
  if (results.length > 0 && results.every((type) => takesPromise(type, file))) return true;
  const sign =
    types.flatMap((type) => alternatives(type, file)).find((type) => isPromiseType(type)) ??
    returnedValues(code)
      .flatMap(possiblePromises)
      .find((value) => isUnguardedPromise(value, file));
  if (sign) {
    file.reporter.warn(
      sign,
      `${member.title} may return a promise, but its signature does not say that it always does, so it releases the lock before the promise settles. Make it ${isAccessor ? "an async method" : "async"}, or return the promise inside an object.`,
    );
  }
  return false;
}
