// State that belongs to an object without showing in it.
//
// It is a non-enumerable property with a symbol for a key, because that is the only place that an object and a Proxy
// for it both see: neither a #private field nor a WeakMap entry passes through one. An object that takes no more
// properties has its state in a WeakMap instead.

const spilled = /* @__PURE__ */ new WeakMap<object, Map<symbol, { value: unknown }>>();

const IMMERABLE = /* @__PURE__ */ Symbol.for("immer-draftable");
const DRAFT_STATE = /* @__PURE__ */ Symbol.for("immer-state");

export function readHidden(owner: object, key: symbol): { value?: unknown } | undefined {
  // `in` is much the quicker way to learn that there is nothing.
  return (key in owner ? Object.getOwnPropertyDescriptor(owner, key) : undefined) ?? spilled.get(owner)?.get(key);
}

export function writeHidden<Value>(owner: object, key: symbol, value: Value): Value {
  return defineHidden(owner, key, value, false) ? value : spill(owner, key, value);
}

/** For a value that follows from the object's fields, and that no changed copy may have. immer can copy any property. */
export function writeComputed<Value>(owner: object, key: symbol, value: Value): Value {
  const isImmerable = IMMERABLE in owner || IMMERABLE in Object(owner.constructor);
  return isImmerable ? spill(owner, key, value) : writeHidden(owner, key, value);
}

/** For a value that the program gave. It is data like any field's, so it is enumerable, and copies take it along. */
export function writeAssigned(owner: object, key: symbol, value: unknown): void {
  if (isDraft(owner)) (owner as Record<symbol, unknown>)[key] = value;
  else if (!defineHidden(owner, key, value, true)) spill(owner, key, value);
}

export function isDraft(owner: object): boolean {
  return (owner as Record<symbol, unknown>)[DRAFT_STATE] !== undefined;
}

function defineHidden(owner: object, key: symbol, value: unknown, enumerable: boolean): boolean {
  try {
    // The second try is for an object that was sealed after the first write.
    return (
      Reflect.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true }) ||
      Reflect.defineProperty(owner, key, { value })
    );
  } catch {
    // Some proxies refuse by throwing, as immer's drafts do.
    return false;
  }
}

function spill<Value>(owner: object, key: symbol, value: Value): Value {
  spilled.set(owner, (spilled.get(owner) ?? new Map<symbol, { value: unknown }>()).set(key, { value }));
  return value;
}
