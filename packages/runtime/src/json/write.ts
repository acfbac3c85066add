// Writes the values whose type does not tell how.
import { kindOf } from "../values/kind";
import type { InheritedJson, JsonOf } from "./types";

/** An assignment to `__proto__` would set the prototype, and one to `toString` fails where `Object.prototype` is frozen. */
export function putEntry(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key in record) {
    Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
  } else record[key] = value;
}

function writtenValue(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function") return toJSON.call(value) as unknown;
  const kind = kindOf(value);
  if (kind === "list" || kind === "Set") return Array.from(value as Iterable<unknown>, writtenValue);
  const tag = kind ? "Object" : Object.prototype.toString.call(value).slice(8, -1);
  if (tag !== "Object" && Object.keys(value).length === 0) {
    throw new TypeError(`JSON would have nothing of this ${tag}. Give its field @Json.Using({ fromJSON, toJSON })`);
  }
  const record: Record<string, unknown> = {};
  for (const [key, item] of kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value)) {
    if (item !== undefined) putEntry(record, String(key), writtenValue(item));
  }
  return record;
}

export function toJson<Value>(value: Value): JsonOf<Value> {
  return writtenValue(value) as JsonOf<Value>;
}

/** What a superclass from another file writes, if it has a `toJSON`. */
export function inheritedJson<Parent>(
  Class: { readonly prototype: unknown },
  instance: object,
): InheritedJson<Parent> & object {
  const { toJSON } = Object.getPrototypeOf(Class.prototype) as { toJSON?: () => unknown };
  return (toJSON?.call(instance) ?? {}) as InheritedJson<Parent> & object;
}
