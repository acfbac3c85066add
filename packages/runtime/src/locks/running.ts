// How a call knows that its caller holds a lock, without AsyncLocalStorage.
//
// One variable names the hold on whose behalf the running code runs. Generated code sets it when a function starts or
// goes on after an `await`, and puts it back before the next `await` and on the way out. So it is right in all code
// that such a function calls, and is empty in a timer or an event handler.
import type { Hold } from "./hold";

interface Running {
  hold: Hold | undefined;
}

function sharedRunning(): Running {
  const registry = globalThis as unknown as Record<symbol, Running | undefined>;
  return (registry[Symbol.for("lombok-ts.running")] ??= { hold: undefined });
}

/** Shared by all copies of the runtime, so that a library's class and an app's subclass agree on who holds a lock. */
export const running: Running = /* @__PURE__ */ sharedRunning();

/** The nearest hold that is not over. Passing over the others keeps a chain of calls from holding on to them all. */
export function liveHold(hold: Hold | undefined): Hold | undefined {
  while (hold?.isOver) hold = hold.caller;
  return hold;
}
