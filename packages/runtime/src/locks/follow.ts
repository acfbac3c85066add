// Unmarked code of a class with locked methods goes on acting for whichever hold called it.
import type { AnyFunction } from "../host";
import { Hold } from "./hold";
import { liveHold, running } from "./running";

/** A call that takes no lock is a hold that is over from the start, so those nested in it look on to its caller. */
function actFor(caller: Hold | undefined): Hold {
  const hold = new Hold(undefined as never, undefined as never, caller, "", false);
  hold.isOver = true;
  return hold.resume(hold);
}

/** Starts an unmarked async function. */
export function follow(): Hold {
  return actFor(liveHold(running.hold));
}

/** Goes around the promise in `promise.then(…)`, so that the callbacks act for the hold that registers them. */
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
