import { MAX_DEPTH, TRACK_FROM_DEPTH, TRACK_FROM_VISITS, kindOf, tooDeep } from "./kind";

interface Equatable {
  equals?(other: unknown): boolean;
}

type Verdicts = Map<object, boolean>;

let equalDepth = 0;
let equalVisits = 0;
let verdicts: Map<object, Verdicts> | undefined;
/** The pairs taken to be equal, oldest first. They may rest on a pair still being compared, and fall with it. */
const assumed: [Verdicts, object][] = [];

/** Compares the values of two fields. Two graphs are equal unless some path through both leads to a difference. */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a !== a && b !== b;
  if (equalDepth >= MAX_DEPTH) throw tooDeep();
  let known: Verdicts | undefined;
  const assumedBefore = assumed.length;
  if (verdicts || equalDepth > TRACK_FROM_DEPTH || ++equalVisits > TRACK_FROM_VISITS) {
    known = (verdicts ??= new Map<object, Verdicts>()).get(a);
    if (!known) verdicts.set(a, (known = new Map<object, boolean>()));
    const verdict = known.get(b);
    if (verdict !== undefined) return verdict;
    assumed.push([known.set(b, true), b]);
  }
  equalDepth++;
  let result = false;
  try {
    // Buffer has an `equals`, but one that throws for anything other than bytes.
    const isOwn = typeof (a as Equatable).equals === "function" && !ArrayBuffer.isView(a);
    const isOtherOwn = typeof (b as Equatable).equals === "function" && !ArrayBuffer.isView(b);
    return (result = isOwn === isOtherOwn && (isOwn ? (a as Required<Equatable>).equals(b) : equalContent(a, b)));
  } finally {
    if (--equalDepth === 0) {
      equalVisits = 0;
      if (verdicts) assumed.length = 0;
      verdicts = undefined;
    } else if (verdicts && !result) {
      for (const [row, other] of assumed.splice(assumedBefore)) row.delete(other);
      known?.set(b, false);
    }
  }
}

function equalContent(a: object, b: object): boolean {
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  if (kind === "Date") return equal(+a, +b);
  if (kind === "list") {
    const [left, right] = [a as Uint8Array, b as Uint8Array];
    if (left.length !== right.length || left[Symbol.toStringTag] !== right[Symbol.toStringTag]) return false;
    for (let index = 0; index < left.length; index++) if (!equal(left[index], right[index])) return false;
    return true;
  }
  if (kind !== "record") return equalEntries(a as Map<unknown, unknown>, b as Map<unknown, unknown>, kind === "Set");
  const keys = Object.keys(a) as (keyof object)[];
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys)
    if (!Object.prototype.propertyIsEnumerable.call(b, key) || !equal(a[key], b[key])) return false;
  return true;
}

/** Pairs each entry with one of the other side: under the same key if it can, else under an equal one. */
function equalEntries(a: Map<unknown, unknown>, b: Map<unknown, unknown>, isSet: boolean): boolean {
  if (a.size !== b.size) return false;
  const matches = (key: unknown, other: unknown): boolean =>
    equal(key, other) && (isSet || equal(a.get(key), b.get(other)));
  const unpaired = new Set<unknown>();
  for (const key of a.keys()) {
    if (b.has(key) && matches(key, key)) continue;
    if (typeof key !== "object") return false;
    unpaired.add(key);
  }
  if (unpaired.size === 0) return true;
  const free = new Set<unknown>();
  const partners = new Map<unknown, unknown>();
  for (const other of b.keys()) {
    if (!a.has(other) || unpaired.has(other)) free.add(other);
    else partners.set(other, other);
  }
  // Inside a cycle, a pair can seem equal until its comparison ends, so an entry may have to give its partner up.
  const pair = (key: unknown, tried: Set<unknown>): boolean => {
    for (const others of [free, partners]) {
      for (const other of others.keys()) {
        if (tried.has(other) || !matches(key, other)) continue;
        if (!free.delete(other) && !pair(partners.get(other), tried.add(other))) continue;
        partners.set(other, key);
        return true;
      }
    }
    return false;
  };
  for (const key of unpaired) if (!pair(key, new Set())) return false;
  return true;
}
