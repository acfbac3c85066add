import { readHidden, writeAssigned, writeComputed } from "../hidden";
import { isPrototype } from "../host";
import { forReaders, isPromise } from "./promises";
import { selfReference } from "./self-reference";

/** An object as the lazy getters that release 0.1 delomboked first see it. */
export type LazyOwner = Record<symbol, undefined>;

type Pending = Map<symbol, unknown>;

/** Promises wait under this key until they are fulfilled, so that one can be dropped even from a frozen object. */
const PENDING = /* @__PURE__ */ Symbol();

/** The owners and keys of the values being computed, in turn. */
const computing: (object | symbol)[] = [];

/**
 * What a lazy getter returns. The key's description names the value.
 *
 * @param cache Is given a value that will not change, unless by assignment.
 */
export function lazyValue<Owner extends object, Value>(
  owner: Owner,
  key: symbol,
  compute: (this: Owner) => Value,
  cache?: (this: Owner, value: unknown) => void,
): Value {
  const kept = cache ? undefined : (owner as Record<symbol, Value | undefined>)[key];
  if (kept !== undefined) return kept;
  const known = readHidden(owner, key);
  if (known) {
    cache?.call(owner, known.value);
    return known.value as Value;
  }
  const waiting = pendingOf(owner);
  if (waiting?.has(key)) return waiting.get(key) as Value;
  for (let index = 0; index < computing.length; index += 2) {
    if (computing[index] === owner && computing[index + 1] === key) throw selfReference(key.description);
  }
  computing.push(owner, key);
  let value: Value;
  try {
    value = compute.call(owner);
  } finally {
    computing.pop();
    computing.pop();
  }
  if (isPrototype(owner)) return value;
  if (isPromise(value)) return keepPromise(owner, key, value) as Value;
  cache?.call(owner, value);
  return writeComputed(owner, key, value);
}

export function setLazyValue(owner: object, key: symbol, value: unknown): void {
  if (Object.isFrozen(owner)) throw new TypeError(`Cannot assign to ${key.description} of a frozen object`);
  writeAssigned(owner, key, value);
}

function pendingOf(owner: object): Pending | undefined {
  return readHidden(owner, PENDING)?.value as Pending | undefined;
}

function keepPromise(owner: object, key: symbol, promise: Promise<unknown>): Promise<unknown> {
  const pending = pendingOf(owner) ?? writeComputed<Pending>(owner, PENDING, new Map());
  const shared = forReaders(promise);
  promise.then(
    () => {
      pending.delete(key);
      if (!readHidden(owner, key)) void writeComputed(owner, key, shared);
    },
    () => pending.delete(key),
  );
  pending.set(key, shared);
  return shared;
}
