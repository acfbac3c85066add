// The types that JSON can hold, and what can be told about them.
import type { Node } from "@babel/types";
import type { ClassModel } from "@lombok-ts/core";

export type Literal = string | number | boolean | null;

export interface ObjectProperty {
  readonly name: string;
  readonly type: JsonType;
}

/** An interface or alias that gets a function of its own. */
export interface Named {
  readonly kind: "named";
  readonly name: string;
  readonly identity: string;
  /** Set once it has been read, which it may be a part of. */
  type: JsonType;
  isRecursive: boolean;
}

/** A class of the file, or any other type that is read through the value of its name. */
export interface Referenced {
  readonly kind: "class" | "source";
  readonly name: string;
  readonly node: Node;
  readonly args: readonly JsonType[];
  /** Whether `node` is a type that means the same beside the class as where it stands. */
  readonly isCheckable: boolean;
  readonly model?: ClassModel | undefined;
}

export type JsonType =
  | { readonly kind: "string" | "number" | "boolean" | "date" | "bigint" | "url" | "unknown" | "undefined" }
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  | { readonly kind: "array" | "set"; readonly item: JsonType }
  | {
      readonly kind: "tuple";
      readonly items: readonly JsonType[];
      readonly required: number;
      readonly rest: JsonType | undefined;
    }
  | { readonly kind: "record" | "map"; readonly key: JsonType; readonly item: JsonType }
  | { readonly kind: "object"; readonly properties: readonly ObjectProperty[] }
  | { readonly kind: "union"; readonly members: readonly JsonType[] }
  | { readonly kind: "parameter"; readonly index: number; readonly fallback: JsonType | undefined }
  | Named
  | Referenced;

export const UNDEFINED: JsonType = { kind: "undefined" };

/** With all literals as one member. */
export function unionOf(types: readonly JsonType[]): JsonType {
  const all = types.flatMap((type) => (type.kind === "union" ? type.members : type));
  const unknown = all.find(({ kind }) => kind === "unknown");
  if (unknown) return unknown;
  const values = [...new Set(all.flatMap((type) => (type.kind === "literals" ? type.values : [])))];
  const isRepeat = (type: JsonType, index: number): boolean =>
    all.slice(0, index).some((other) => other === type || (Object.keys(type).length === 1 && other.kind === type.kind));
  const members = all.filter((type, index) => type.kind !== "literals" && !isRepeat(type, index));
  if (values.length > 0) members.unshift({ kind: "literals", values });
  return members.length === 1 ? (members[0] as JsonType) : { kind: "union", members };
}

/** The members of a union, also through the names of recursive ones. */
export function membersOf(type: JsonType, seen = new Set<JsonType>()): JsonType[] {
  if (seen.has(type)) return [];
  seen.add(type);
  if (type.kind === "named") return membersOf(type.type, seen);
  return type.kind === "union" ? type.members.flatMap((member) => membersOf(member, seen)) : [type];
}

export function admitsUndefined(type: JsonType): boolean {
  return membersOf(type).some(({ kind }) => kind === "undefined" || kind === "unknown");
}

export function admitsNull(type: JsonType): boolean {
  return membersOf(type).some((each) => each.kind === "literals" && each.values.includes(null));
}

/** Without `undefined`, and perhaps without `null`, as far as the type spells them out. */
export function withoutNullish(type: JsonType, alsoNull: boolean): JsonType {
  const members = (type.kind === "union" ? type.members : [type]).flatMap((each): JsonType | [] => {
    if (each.kind === "undefined") return [];
    if (each.kind !== "literals" || !alsoNull) return each;
    return { kind: "literals", values: each.values.filter((value) => value !== null) };
  });
  const rest = unionOf(members);
  return rest.kind === "union" && rest.members.length === 0 ? type : rest;
}

function partsOf(type: JsonType): readonly JsonType[] {
  if ("item" in type) return "key" in type ? [type.key, type.item] : [type.item];
  if ("args" in type) return type.args;
  if (type.kind === "tuple") return [...type.items, ...(type.rest ? [type.rest] : [])];
  if (type.kind === "object") return type.properties.map((property) => property.type);
  return type.kind === "union" ? type.members : type.kind === "named" ? [type.type] : [];
}

/** The type and all that it is made of. */
export function allParts(type: JsonType): JsonType[] {
  const all = new Set([type]);
  for (const each of all) for (const part of partsOf(each)) all.add(part);
  return [...all];
}

/** Whether its values are JSON as they are. */
export function isPlain(type: JsonType): boolean {
  return allParts(type).every(({ kind }) => !/^(date|bigint|url|set|map|class|source|parameter)$/.test(kind));
}
