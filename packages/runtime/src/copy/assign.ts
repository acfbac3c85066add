// Making a change in a copy. A field may be a setter that writes into a store, which the copy shares with the original.
import { kindOf } from "../values/kind";

type Values = Record<string, unknown>;

function entriesOf(store: object): unknown[] {
  return (Symbol.iterator in store ? [...(store as Iterable<unknown>)] : Object.entries(store)).flat();
}

/** Nothing for a value that is no plain container. */
function forkOf(value: unknown): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) return value.slice() as unknown[];
  const kind = kindOf(value);
  if (kind === "record") return Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value) as object) as object;
  return kind === "Map"
    ? new Map(value as Map<unknown, unknown>)
    : kind === "Set"
      ? new Set(value as never)
      : undefined;
}

/** The copy keeps a store of its own wherever the setter wrote, and goes on sharing the others. */
function assignThroughSetter(original: Values, copy: Values, key: string, value: unknown): void {
  const before = original[key];
  const forks = Object.entries(copy).flatMap(([name, shared]) => {
    const fork = forkOf(shared);
    return fork ? { name, shared: shared as object, fork: (copy[name] = fork) } : [];
  });
  const isSteady = Object.is(before, original[key]);
  copy[key] = value;
  for (const { name, shared, fork } of forks) {
    const [old, now] = [entriesOf(shared), entriesOf(fork)];
    const isUntouched = old.length === now.length && old.every((item, index) => Object.is(item, now[index]));
    if (isUntouched && copy[name] === fork) copy[name] = shared;
  }
  if (!isSteady || Object.is(before, original[key])) return;
  original[key] = before;
  throw new TypeError(
    `A copy of ${original.constructor.name} shares the place where "${key}" is stored. Write @With({ construct: true })`,
  );
}

export function assignChanges(original: object, copy: object, changes: object): void {
  for (const key of Object.keys(changes)) {
    const value = (changes as Values)[key];
    if (Object.prototype.hasOwnProperty.call(copy, key) || !(key in copy)) (copy as Values)[key] = value;
    else assignThroughSetter(original as Values, copy as Values, key, value);
  }
}
