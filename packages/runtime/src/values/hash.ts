import { isDraft, readHidden, writeComputed } from "../hidden";
import { contentOf } from "./content";
import { MAX_DEPTH, TRACK_FROM_DEPTH, TRACK_FROM_VISITS, explainOverflow, tooDeep } from "./depth";
import { hasEquals, kindOf } from "./kind";

let hashDepth = 0;
let hashVisits = 0;
/** `null` for an object whose hash is still being computed. */
let hashes: Map<object, number | null> | undefined;
let isCyclic = false;
let cyclesFound = 0;
const identities = /* @__PURE__ */ new WeakMap<object, number>();
let lastIdentity = 0;
let doubleBits: DataView | undefined;

/**
 * The hash of a field's value: Java's for the matching type, and Lombok's 43 for null.
 *
 * A value from which a cycle can be reached hashes to 0. Equal graphs may have cycles of different lengths, so whether
 * there is one is all that can be relied on.
 */
export function hash(value: unknown): number {
  return value === null || value === undefined ? 43 : hashItem(value);
}

// For fields of a declared type, these give what `hash` would, sooner and with less code.

export function hashString(text: string | null | undefined): number {
  if (text === null || text === undefined) return 43;
  let result = 0;
  for (let index = 0; index < text.length; index++) result = (Math.imul(result, 31) + text.charCodeAt(index)) | 0;
  return result;
}

export function hashNumber(value: number | null | undefined): number {
  if (value === null || value === undefined) return 43;
  return (value | 0) === value || value !== value ? value | 0 : hashDouble(value);
}

export function hashStrings(list: unknown): number {
  if (!Array.isArray(list) || "equals" in list) return hash(list);
  let result = 1;
  for (let index = 0; index < list.length; index++) {
    const item: unknown = list[index];
    if (typeof item !== "string") return hash(list);
    result = (Math.imul(result, 31) + hashString(item)) | 0;
  }
  return result;
}

/** A `hashCode` that remembers its result. */
export function cacheHash<Owner extends object>(owner: Owner, key: symbol, compute: (this: Owner) => number): number {
  const known = readHidden(owner, key);
  if (known) return known.value as number;
  const cyclesBefore = cyclesFound;
  const result = compute.call(owner);
  // A remembered hash would hide the cycle from the objects that lead here.
  return cyclesFound === cyclesBefore && !isDraft(owner) ? writeComputed(owner, key, result) : result;
}

function hashItem(value: unknown): number {
  if (typeof value === "string") return hashString(value);
  return typeof value === "object" && value !== null ? hashObject(value) : hashPrimitive(value);
}

function hashDouble(value: number): number {
  (doubleBits ??= new DataView(new ArrayBuffer(8))).setFloat64(0, value);
  return doubleBits.getInt32(0) ^ doubleBits.getInt32(4);
}

function hashPrimitive(value: unknown): number {
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value ^ (value >> BigInt(32))));
  return typeof value === "function" ? identityOf(value) : 0;
}

function hashObject(value: object): number {
  const known =
    hashes !== undefined || hashDepth > TRACK_FROM_DEPTH || ++hashVisits > TRACK_FROM_VISITS
      ? trackedHash(value)
      : undefined;
  if (known !== undefined) return known;
  hashDepth++;
  try {
    // Without a hashCode to go with its equals, only a constant is sure to agree with that.
    const result = hasEquals(value)
      ? (value.hashCode?.() ?? 0) | 0
      : Array.isArray(value)
        ? hashList(value)
        : hashContent(value);
    hashes?.set(value, result);
    return isCyclic ? 0 : result;
  } catch (error) {
    throw hashDepth === TRACK_FROM_DEPTH ? explainOverflow(error) : error;
  } finally {
    if (--hashDepth === 0) {
      hashVisits = 0;
      hashes = undefined;
      isCyclic = false;
    }
  }
}

/** The hash, if there is no need to compute it. */
function trackedHash(value: object): number | undefined {
  const known = (hashes ??= new Map<object, number | null>()).get(value);
  if (isCyclic || known === null) return foundCycle();
  if (hashDepth >= MAX_DEPTH) throw tooDeep();
  if (known === undefined) hashes.set(value, null);
  return known;
}

function hashList(list: ArrayLike<unknown>): number {
  let result = 1;
  for (let index = 0; index < list.length; index++) result = (Math.imul(result, 31) + hashItem(list[index])) | 0;
  return result;
}

function foundCycle(): 0 {
  isCyclic = true;
  cyclesFound++;
  return 0;
}

function hashContent(value: object): number {
  const kind = kindOf(value);
  if (!kind) {
    const content = contentOf(value);
    return content ? hashItem(content[1]) : identityOf(value);
  }
  if (kind === "Date") return +value ^ Math.floor(+value / 2 ** 32);
  if (kind === "list") return hashList(value as Uint8Array);
  let result = 0;
  if (kind === "Set") {
    for (const item of value as Set<unknown>) result = (result + hashItem(item)) | 0;
  } else {
    const entries = kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value);
    for (const [key, item] of entries) result = (result + (hashItem(key) ^ hashItem(item))) | 0;
  }
  return result;
}

function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, (lastIdentity = (lastIdentity + 0x61c88647) | 0));
  return identities.get(value) as number;
}
