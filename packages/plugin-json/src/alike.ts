// Members of a union that one JSON value fits, and that would read it differently.
import type { JsonType, ObjectProperty } from "./types";
import { admitsUndefined, isPlain, membersOf } from "./types";

/** Pairs of kinds that look the same in JSON. */
const ALIKE = [
  ["string", "date"],
  ["string", "bigint"],
  ["string", "url"],
  ["set", "array"],
  ["set", "tuple"],
  ["map", "record"],
  ["map", "object"],
] as const;

/** Recursive types go on for ever, and what confuses them shows near the top. */
const MAX_DEPTH = 4;

/** Whether no value can fit both, as far as plain values tell. */
function areApart(a: JsonType, b: JsonType): boolean {
  const areMembersApart = (x: JsonType, y: JsonType): boolean => {
    if (x.kind === "literals" && y.kind === "literals") return !x.values.some((value) => y.values.includes(value));
    return x.kind !== y.kind && [x, y].every(({ kind }) => /^(string|number|boolean)$/.test(kind));
  };
  return membersOf(a).every((x) => membersOf(b).every((y) => areMembersApart(x, y)));
}

/** The pairs of types that stand in the same place of two values, unless something else tells the values apart. */
function facingParts(a: JsonType, b: JsonType): [JsonType, JsonType][] {
  if (a.kind === "object" && b.kind === "object") {
    const needsMore = (own: readonly ObjectProperty[], other: readonly ObjectProperty[]): boolean =>
      own.some(({ name, type }) => !admitsUndefined(type) && !other.some((each) => each.name === name));
    if (needsMore(a.properties, b.properties) || needsMore(b.properties, a.properties)) return [];
    return a.properties.flatMap(({ name, type }) =>
      b.properties.filter((each) => each.name === name).map((each): [JsonType, JsonType] => [type, each.type]),
    );
  }
  if (a.kind === "tuple" && b.kind === "tuple") {
    return a.items.length === b.items.length ? a.items.map((item, index) => [item, b.items[index] ?? item]) : [];
  }
  return "item" in a && "item" in b && a.kind === b.kind ? [[a.item, b.item]] : [];
}

function confusionOf(a: JsonType, b: JsonType, depth: number): string | undefined {
  if (a === b || depth > MAX_DEPTH || (isPlain(a) && isPlain(b))) return undefined;
  const pair = ALIKE.find((kinds) => kinds.every((kind) => a.kind === kind || b.kind === kind));
  if (pair) return pair.join(" and ");
  const parts = facingParts(a, b);
  if (parts.some(([x, y]) => areApart(x, y))) return undefined;
  return parts
    .flatMap(([x, y]) =>
      membersOf(x).flatMap((left) => membersOf(y).map((right) => confusionOf(left, right, depth + 1))),
    )
    .find(Boolean);
}

/** The two kinds that would be confused. */
export function confusedIn(members: readonly JsonType[]): string | undefined {
  return members.flatMap((a, index) => members.slice(0, index).map((b) => confusionOf(a, b, 0))).find(Boolean);
}
