// How a call knows that its caller holds a lock, without AsyncLocalStorage.
//
// One variable names the hold on whose behalf the running code runs. Generated code sets it when a function starts or
// goes on after an `await`, and puts it back before the next `await` and on the way out. So it is right in all code
// that such a function calls, and is empty in a timer or an event handler.
import type { AnyFunction } from "../host";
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

/** One call of an async function. Here and in the queue, comparing is measurably quicker than testing for truth. */
export abstract class Flow {
  /** What to put back when it stops running. */
  declare protected outer: Hold | undefined;
  declare protected isRunning: boolean;
  /** The hold that it acts for. */
  protected abstract readonly context: Hold | undefined;

  /** Goes before every `await` and `yield`, and at the end. */
  suspend<Value = void>(value?: Value): Value {
    if (this.isRunning === true) {
      this.isRunning = false;
      running.hold = this.outer;
    }
    return value as Value;
  }

  /** Goes after every `await` and `yield`, and wherever one that throws can land. */
  resume<Value = void>(value?: Value): Value {
    if (this.isRunning === false) {
      this.isRunning = true;
      this.outer = running.hold;
      running.hold = this.context;
    }
    return value as Value;
  }

  /** For `for await` and `yield*`, whose hidden awaits each follow a call to the iterator. */
  iterate<Source>(source: Source): Source {
    const methods = source as Record<symbol, (() => Record<string, AnyFunction | undefined>) | undefined>;
    const key = methods[Symbol.asyncIterator] ? Symbol.asyncIterator : Symbol.iterator;
    const iterator = methods[key]?.();
    if (!iterator) return source;
    const step =
      (name: string) =>
      (...args: unknown[]): unknown => {
        this.resume();
        try {
          return iterator[name] || name !== "return" ? iterator[name]?.(...args) : { done: true, value: args[0] };
        } finally {
          this.suspend();
        }
      };
    const stepping = { next: step("next"), return: step("return"), throw: iterator["throw"] && step("throw") };
    return { [key]: () => stepping } as Source;
  }

  /** For `await using`: a resource on either side of it makes the call that its hidden await needs. */
  onDispose(action: "suspend" | "resume"): never {
    const key = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for("Symbol.dispose");
    return { [key]: () => this[action]() } as never;
  }
}

/** A call that holds no lock itself. */
class Follower extends Flow {
  protected readonly context: Hold | undefined;

  constructor(context: Hold | undefined) {
    super();
    this.context = context;
    this.isRunning = false;
    this.resume();
  }
}

/** Starts an unmarked async function, which goes on acting for whichever hold called it. */
export function follow(): Flow {
  return new Follower(running.hold);
}

/** Goes around the promise in `promise.then(…)`, so that the callbacks act for the hold that registers them. */
export function carry<Value>(promise: Value): Value {
  const { hold } = running;
  if (!hold || promise === null || promise === undefined) return promise;
  const bind = (callback: unknown): unknown =>
    typeof callback !== "function"
      ? callback
      : function (this: unknown, ...args: unknown[]): unknown {
          const flow = new Follower(hold);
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
