// A build gives a simple class a second reader, `$$quick`, which is what one would write by hand. It says nothing of why
// it gives `undefined`; the class's definition then reads the value again.
import { parseDate } from "./dates";
import { valuesOfEnum } from "./sources";

const EMPTY_OBJECT = {};

/** Whether something has been put on `Object.prototype`, and so shows in every parsed object. */
export function isPolluted(): boolean {
  for (const key in EMPTY_OBJECT) return key !== undefined;
  return false;
}

/** Deno, and Node with `--disable-proto`, have none. It costs a tenth of `Object.getPrototypeOf`. */
function hasProtoAccessor(): boolean {
  try {
    return Reflect.get({}, "__proto__") === Object.prototype;
  } catch {
    return false;
  }
}

const HAS_PROTO = /* @__PURE__ */ hasProtoAccessor();

/** The `__proto__` of an object that inherits no data. Nothing if that cannot tell. */
export function plainPrototype(): object | undefined {
  return HAS_PROTO && !isPolluted() ? Object.prototype : undefined;
}

export function quickDate(value: unknown): Date | undefined {
  return typeof value === "string" ? parseDate(value) : undefined;
}

/** The value, if `source` is an enum that has it. */
export function quickMember(value: unknown, source: unknown): unknown {
  if (typeof source !== "object" || source === null || "~standard" in source || "fromJSON" in source) return undefined;
  return valuesOfEnum(source)?.includes(value as string) ? value : undefined;
}

export function quickItems(value: unknown, read: (item: unknown) => unknown): unknown[] | undefined {
  if (!Array.isArray(value)) return undefined;
  const items = new Array<unknown>(value.length);
  for (let index = 0; index < items.length; index++) {
    const item = read(value[index]);
    if (item === undefined) return undefined;
    items[index] = item;
  }
  return items;
}
