import type { AnyFunction } from "../host";
import type { Hold } from "./hold";

/** Wraps an iterable so that each call to its iterator acts for the hold, and the hidden await after it does not. */
export function stepping<Source>(hold: Hold, source: Source): Source {
  const methods = source as Record<symbol, (() => Record<string, AnyFunction | undefined>) | undefined>;
  const key = methods[Symbol.asyncIterator] ? Symbol.asyncIterator : Symbol.iterator;
  const iterator = methods[key]?.();
  if (!iterator) return source;
  const step =
    (name: string) =>
    (...args: unknown[]): unknown => {
      hold.resume();
      try {
        return iterator[name] || name !== "return" ? iterator[name]?.(...args) : { done: true, value: args[0] };
      } finally {
        hold.suspend();
      }
    };
  const steps = { next: step("next"), return: step("return"), throw: iterator["throw"] && step("throw") };
  return { [key]: () => steps } as Source;
}
