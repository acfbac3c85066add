// Copying what an object holds, without running its setters or taking its hidden state along.

/** The built-in objects whose content is not in properties. */
const HAS_INSIDES =
  /^\[object (\w*Array|\w*ArrayBuffer|DataView|(Weak)?(Map|Set)|WeakRef|Date|RegExp|Promise|Function|Number|String|Boolean|URL\w*|Event\w*|DOMException|\w+Element)\]$/;

/** MobX makes this key enumerable. */
const LOCK_OF_ORIGINAL = /* @__PURE__ */ Symbol.for("lombok-ts.ownLock");

export function defineValue(object: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

export function enumerableValues(original: object): Record<PropertyKey, unknown> {
  const values: Record<PropertyKey, unknown> = { ...original };
  if (LOCK_OF_ORIGINAL in values) delete values[LOCK_OF_ORIGINAL];
  return values;
}

/** Such as an error's message. Other accessors and symbols are a library's link to the original, and stay behind. */
function copyUnlisted(original: object, copy: object): void {
  const names = Object.getOwnPropertyNames(original);
  if (names.length === Object.keys(original).length) return;
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor;
    if (descriptor.enumerable || !("value" in descriptor || name === "stack")) continue;
    defineValue(copy, name, Reflect.get(original, name), false);
  }
}

export function copyProperties(
  original: object,
  copy: object,
  choose: (key: PropertyKey, value: unknown) => unknown = (_, value) => value,
): void {
  const values = enumerableValues(original);
  for (const key of Object.keys(copy)) if (!(key in values)) Reflect.deleteProperty(copy, key);
  for (const key of Reflect.ownKeys(values)) defineValue(copy, key, choose(key, values[key]));
  copyUnlisted(original, copy);
}

/** An object of the same class with the same properties, for which no constructor has run. */
export function plainCopy<Original extends object>(original: Original): Original {
  const prototype = Object.getPrototypeOf(original) as object;
  const tag = Object.prototype.toString.call(original);
  if (tag === "[object Error]") {
    const error = Object.setPrototypeOf(new Error(), prototype) as Original;
    copyProperties(original, error);
    return error;
  }
  if (tag !== "[object Object]" && HAS_INSIDES.test(tag) && tag.slice(8, -1) in globalThis) {
    const kind = tag.slice(8, -1);
    throw new TypeError(`${original.constructor.name} extends ${kind}, which cannot be copied. Keep it in a field`);
  }
  const copy = Object.setPrototypeOf(enumerableValues(original), prototype) as Original;
  copyUnlisted(original, copy);
  return copy;
}
