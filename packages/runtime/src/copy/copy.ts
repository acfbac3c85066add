import type { AnyFunction } from "../host";
import { assignChanges } from "./assign";
import { defineValue, enumerableValues, plainCopy } from "./properties";

/** How the classes of a hierarchy take part in a copy, whichever files they are in. Each has only what it needs. */
interface Copyable {
  /** Makes an unfinished copy that has the `#private` members. */
  $$copy?(): object;
  /** In a subclass: gives an unfinished copy of this object what `copy()` was given for the fields of that class. */
  $$change?(copy: object, given: object): void;
  /** Computes again the `readonly` fields that depend on what differs from the original. */
  $$derive?(original: object): void;
  /** Runs the `@PostConstruct` methods, and freezes. */
  $$finish?(original: object): void;
  /** Sends the values of `changed` through the hand-written constructor of a subclass. */
  $$construct?(changed: object): object;
}

function unfinishedCopy<Original extends object>(original: Original): Original & Copyable {
  return ((original as Copyable).$$copy?.() ?? plainCopy(original)) as Original;
}

function constructAgain<Original extends object>(original: Original & Copyable, changed: Original): Original {
  const copy = original.$$construct?.(changed) as Original & Copyable;
  if (!Object.isFrozen(copy)) copy.$$derive?.(original);
  return copy;
}

/**
 * A copy with other values in some fields. A function makes the changes that only code in the class can.
 *
 * @param given The argument of `copy()`, which may have fields of subclasses.
 */
export function copyWith<Original extends object>(
  original: Original,
  changes: Record<string, unknown> | ((copy: Original) => void),
  given?: object,
): Original {
  const copy = unfinishedCopy(original);
  if (typeof changes === "function") changes(copy);
  else assignChanges(original, copy, changes);
  if (given) (original as Copyable).$$change?.(copy, given);
  if (copy.$$construct) return constructAgain(original, copy);
  copy.$$derive?.(original);
  copy.$$finish?.(original);
  return copy;
}

/**
 * A copy from the hand-written constructor of `Class`.
 *
 * @param carried The fields that it has no parameter for.
 * @param carryOthers Does the same for those that only code in the class can reach.
 * @param given As for `copyWith`.
 */
export function constructCopy<Original extends object>(
  original: Original,
  Class: object,
  args: readonly unknown[],
  carried: Record<string, unknown> = {},
  carryOthers?: (copy: Original) => void,
  given?: object,
): Original {
  const made = Reflect.construct(Class as AnyFunction, args, original.constructor) as Original & Copyable;
  const values = enumerableValues(original);
  const lacking = Object.keys(values).filter((key) => !Object.prototype.hasOwnProperty.call(made, key));
  const differing = Object.keys(carried).filter((key) => !Object.is(Reflect.get(made, key), carried[key]));
  const isSubclass = original.constructor !== Class;
  if (lacking.length + differing.length === 0 && !isSubclass && !carryOthers) return made;

  const isFrozen = Object.isFrozen(made);
  const copy = isFrozen ? unfinishedCopy(made) : made;
  for (const key of lacking) defineValue(copy, key, values[key]);
  for (const key of differing) (copy as Record<string, unknown>)[key] = carried[key];
  carryOthers?.(copy);
  if (given && isSubclass) (original as Copyable).$$change?.(copy, given);
  if (copy.$$construct !== (Class as { prototype: Copyable }).prototype.$$construct) {
    return constructAgain(original, copy);
  }
  copy.$$derive?.(original);
  if (isSubclass) copy.$$finish?.(original);
  return isFrozen ? Object.freeze(copy) : copy;
}
