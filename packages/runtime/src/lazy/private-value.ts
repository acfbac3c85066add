import { readHidden, writeHidden } from "../hidden";
import { forReaders, isPromise } from "./promises";
import { selfReference } from "./self-reference";

/**
 * The slow path of a `#private` lazy getter. No Proxy can read one, so its value needs no property that both would see.
 *
 * @param state What its field holds: `undefined` at first, and `null` while it is computed or if the value is nullish.
 */
export function privateLazyValue<Owner extends object, Value>(
  owner: Owner,
  key: symbol,
  state: null | undefined,
  compute: (this: Owner) => Value,
  store: (this: Owner, value: unknown) => void,
): Value {
  if (state === null) return nullishValue(owner, key) as Value;
  store.call(owner, null);
  let value: unknown;
  try {
    value = compute.call(owner);
  } catch (error) {
    store.call(owner, undefined);
    throw error;
  }
  if (typeof value === "object" || value === undefined) return keepWithCare(owner, key, value, store) as Value;
  store.call(owner, value);
  return value as Value;
}

function nullishValue(owner: object, key: symbol): unknown {
  const known = readHidden(owner, key);
  if (!known) throw selfReference(key.description);
  return known.value;
}

/** Apart from the above, which has to stay small enough to be inlined. */
function keepWithCare<Owner extends object>(
  owner: Owner,
  key: symbol,
  value: unknown,
  store: (this: Owner, value: unknown) => void,
): unknown {
  if (value === null || value === undefined) return writeHidden(owner, key, value);
  let kept = value;
  if (isPromise(value)) {
    // A hidden value is one that has been assigned since.
    value.then(undefined, () => void (readHidden(owner, key) ?? store.call(owner, undefined)));
    kept = forReaders(value);
  }
  store.call(owner, kept);
  return kept;
}
