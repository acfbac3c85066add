// Unmarked code of a class with locked methods goes on acting for whichever hold called it.
import type { AnyFunction } from "../host";
import { isThenable } from "../host";
import { Hold } from "./hold";
import type { Loan } from "./loan";
import { liveHold, running } from "./running";

/** A call that takes no lock is a hold that is over from the start, so those nested in it look on to its caller. */
function actFor(caller: Hold | undefined): Hold {
  const hold = new Hold(undefined as never, undefined as never, caller, "", false);
  hold.isOver = true;
  return hold.resume(hold);
}

/** Starts an unmarked function. A callback names the expressions that it is written in. */
export function follow(...loans: Pick<Loan, "holder">[]): Hold {
  const caller = liveHold(running.hold);
  const lender = loans.find((loan) => loan.holder)?.holder;
  return actFor(lender && !isWithin(caller, lender) ? lender : caller);
}

/** A callback that a nested call runs must act for that one, or it would wait for it. */
function isWithin(hold: Hold | undefined, outer: Hold): boolean {
  while (hold && hold !== outer) hold = hold.caller;
  return hold === outer;
}

/**
 * Goes around the object in `object.then(…)`, so that the callbacks act for the hold that registers them. Only the
 * engine's own promises are touched, since they show their callbacks to nobody.
 */
export function carryNative<Value>(object: Value): Value {
  return running.hold !== undefined && isNativePromise(object) ? carry(object) : object;
}

/** By its text, because it may come from another realm. */
function isNativePromise(value: unknown): boolean {
  if (!isThenable(value)) return false;
  const methods = value as unknown as Record<string, unknown>;
  const isNative = (name: string): boolean => /^function \w+\(\) {\s*\[native code]/.test(String(methods[name]));
  const shared = Promise.prototype as unknown as Record<string, unknown>;
  return ["then", "catch", "finally"].every((name) => methods[name] === shared[name] || isNative(name));
}

/** The same for any object. Code from the first release calls it. */
export function carry<Value>(promise: Value): Value {
  const hold = liveHold(running.hold);
  if (!hold || promise === null || promise === undefined) return promise;
  const bind = (callback: unknown): unknown =>
    typeof callback !== "function"
      ? callback
      : function (this: unknown, ...args: unknown[]): unknown {
          const flow = actFor(hold);
          try {
            return (callback as AnyFunction).apply(this, args);
          } finally {
            flow.suspend();
          }
        };
  const methods = promise as Record<string, AnyFunction | undefined>;
  const via = (name: string): unknown => methods[name] && ((...args: unknown[]) => methods[name]?.(...args.map(bind)));
  return { then: via("then"), catch: via("catch"), finally: via("finally") } as Value;
}
