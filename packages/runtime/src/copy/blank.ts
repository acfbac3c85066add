// Only a constructor can give an object its #private members, and functions whose `this` is that object. A class that
// has those asks `isCopying` before any code of the user's, so that its constructor can make an object with only them.
import type { AnyFunction } from "../host";
import { copyProperties } from "./properties";

let classBeingCopied: unknown;

/** Whether the object that `newTarget` is constructing will be a copy. */
export function isCopying(newTarget: unknown): boolean {
  return classBeingCopied !== undefined && classBeingCopied === newTarget;
}

/** An unfinished copy, which has the `#private` members of `Class` and its superclasses, but not their values. */
export function blankCopy<Original extends object>(original: Original, Class: object): Original {
  const outer = classBeingCopied;
  classBeingCopied = original.constructor;
  let copy: Original;
  try {
    copy = Reflect.construct(Class as AnyFunction, [], original.constructor) as Original;
  } finally {
    classBeingCopied = outer;
  }
  copyProperties(original, copy, (key, value) => {
    const own: unknown = Object.getOwnPropertyDescriptor(copy, key)?.value;
    return isSameCode(own, value) ? own : value;
  });
  return copy;
}

/** Whether two functions come from one piece of code. If not, the original's has been put in the place of its own. */
export function isSameCode(a: unknown, b: unknown): boolean {
  if (typeof a !== "function" || typeof b !== "function" || String(a) !== String(b)) return false;
  // Bound functions all have one text. Others may be named for their object, as MobX's actions are.
  return a.name === b.name || !String(a).includes("[native code]");
}
