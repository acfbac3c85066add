import { contentOf } from "./content";
import { MAX_DEPTH, TRACK_FROM_DEPTH, TRACK_FROM_VISITS, explainOverflow, tooDeep } from "./depth";
import { hasEquals, kindOf } from "./kind";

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
  return verdicts !== undefined || equalDepth > TRACK_FROM_DEPTH || ++equalVisits > TRACK_FROM_VISITS
    ? equalTracked(a, b)
    : equalUntracked(a, b);
}

/** For fields that are declared as numbers: `===`, but `NaN` equals itself. */
export function equalNumbers(a: number | null | undefined, b: number | null | undefined): boolean {
  return a === b || (a !== a && b !== b);
}

/** For fields that are declared as lists of primitives, which lead to no cycle. */
export function equalItems(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || "equals" in a || "equals" in b) return equal(a, b);
  if (a.length !== b.length) return false;
  // Not `equalLists`, which the engine has seen with lists of every kind.
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index] && !equal(a[index], b[index])) return false;
  return true;
}

function equalUntracked(a: object, b: object): boolean {
  const depth = equalDepth++;
  try {
    return hasEquals(a) ? hasEquals(b) && a.equals(b) : !hasEquals(b) && comparerFor(a, b)(a as never, b as never);
  } finally {
    equalDepth = depth;
    if (depth === 0) forgetVerdicts();
  }
}

// It repeats a line of the above rather than call it: every frame on this path lowers the depth that can be reached.
function equalTracked(a: object, b: object): boolean {
  if (equalDepth >= MAX_DEPTH) throw tooDeep();
  const verdict = verdicts?.get(a)?.get(b);
  if (verdict !== undefined) return verdict;
  const assumption = assume(a, b);
  let result = false;
  const depth = equalDepth++;
  try {
    return (result = hasEquals(a)
      ? hasEquals(b) && a.equals(b)
      : !hasEquals(b) && comparerFor(a, b)(a as never, b as never));
  } catch (error) {
    throw depth === TRACK_FROM_DEPTH + 1 ? explainOverflow(error) : error;
  } finally {
    equalDepth = depth;
    if (!result) refute(assumption);
    if (depth === 0) forgetVerdicts();
  }
}

function assume(a: object, b: object): number {
  const row = (verdicts ??= new Map<object, Verdicts>()).get(a) ?? new Map<object, boolean>();
  verdicts.set(a, row.set(b, true));
  return assumed.push([row, b]) - 1;
}

function refute(assumption: number): void {
  assumed.splice(assumption).forEach(([row, b], index) => (index === 0 ? row.set(b, false) : row.delete(b)));
}

function forgetVerdicts(): void {
  equalVisits = 0;
  if (verdicts !== undefined) {
    verdicts = undefined;
    assumed.length = 0;
  }
}

function comparerFor(a: object, b: object): (a: never, b: never) => boolean {
  if (Array.isArray(a) && Array.isArray(b)) return equalLists;
  const kind = kindOf(a);
  if (!kind) return equalContents;
  const isSameKind =
    kind === kindOf(b) &&
    (kind !== "list" || (a as Uint8Array)[Symbol.toStringTag] === (b as Uint8Array)[Symbol.toStringTag]);
  if (!isSameKind) return Object.is;
  return kind === "list" ? equalLists : kind === "record" ? equalRecords : kind === "Date" ? equalDates : equalEntries;
}

function equalContents(a: object, b: object): boolean {
  const content = contentOf(a);
  return content !== undefined && equal(content, contentOf(b));
}

function equalDates(a: Date, b: Date): boolean {
  return equal(+a, +b);
}

function equalLists(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index] && !equal(a[index], b[index])) return false;
  return true;
}

function equalRecords(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    if (!Object.prototype.propertyIsEnumerable.call(b, key) || !equal(a[key], b[key])) return false;
  }
  return true;
}

/** For maps and sets. Pairs each entry with one of the other side: under the same key if it can, else under an equal one. */
function equalEntries(a: Map<unknown, unknown>, b: Map<unknown, unknown>): boolean {
  if (a.size !== b.size) return false;
  const matches = (key: unknown, other: unknown): boolean =>
    equal(key, other) && (!a.get || equal(a.get(key), b.get(other)));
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
