// State that belongs to an object without showing in it.
//
// It is a non-enumerable property with a symbol for a key, because that is the only place that an object and a Proxy
// for it both see: neither a #private field nor a WeakMap entry passes through one. An object that takes no more
// properties has its state in a WeakMap instead.

const spilled = /* @__PURE__ */ new WeakMap<object, Map<symbol, { value: unknown }>>();

export function readHidden(owner: object, key: symbol): { value?: unknown } | undefined {
  // `in` is much the quicker way to learn that there is nothing.
  return (key in owner ? Object.getOwnPropertyDescriptor(owner, key) : undefined) ?? spilled.get(owner)?.get(key);
}

export function writeHidden<Value>(owner: object, key: symbol, value: Value): Value {
  // The second try is for an object that was sealed after the first write.
  if (
    !Reflect.defineProperty(owner, key, { value, writable: true, configurable: true }) &&
    !Reflect.defineProperty(owner, key, { value })
  ) {
    spilled.set(owner, (spilled.get(owner) ?? new Map<symbol, { value: unknown }>()).set(key, { value }));
  }
  return value;
}
