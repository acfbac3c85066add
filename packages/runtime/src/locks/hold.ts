import { isThenable } from "../host";
import { running } from "./running";
import { stepping } from "./stepping";
import { warnOfPromise } from "./warnings";

/** Decides whose turn it is. */
export interface Queue {
  /** For messages. */
  readonly holder: string;
  /** Whether readers can hold it together. */
  readonly canShare: boolean;
  /** Takes the lock for `hold`, or has it wait. */
  enter(hold: Hold, timeout: number | undefined): void;
  /** For a caller that cannot await: whether it has the lock now. */
  enterNow(hold: Hold, timeout: number | undefined): boolean;
  cancel(waiter: Hold): void;
  leave(hold: Hold): Promise<unknown> | undefined;
  /** For a queue of nested calls, the hold that they are nested in. */
  readonly outer?: Hold | undefined;
  /** Like `leave`, but gives the outer hold to go on with, so that a chain of any length ends in a loop. */
  vacate?(): Hold | undefined;
}

/** The calls made on behalf of a hold, which take turns among themselves. */
export interface InnerQueue extends Queue {
  readonly isIdle: boolean;
  /** The nested call that had the last turn. */
  readonly latest?: Hold | undefined;
}

/**
 * One call of a marked method, and its hold on the lock.
 *
 * One is made for every call, so it has no superclass, is its own place in a queue, and sets each field once. Here and
 * in the queue, comparing is measurably quicker than testing for truth. Copies of the runtime from other releases read
 * these members too.
 */
export class Hold {
  /** The lock, by which nested calls know it. */
  declare readonly lock: Queue;
  /** The lock itself, or for a nested call the inner queue of the hold that it is nested in. */
  declare queue: Queue;
  /** The hold, on any lock, on whose behalf it was called. */
  declare caller: Hold | undefined;
  declare readonly name: string;
  declare readonly isShared: boolean;
  /** Set if the call has to wait. Rejects if it gives up. */
  declare turn: Promise<void> | undefined;
  declare wake: ((outcome?: Promise<never>) => void) | undefined;
  declare previous: Hold | undefined;
  declare next: Hold | undefined;
  declare inner: InnerQueue | undefined;
  declare isOver: boolean;
  /** Its method has ended. It is over once the calls nested in it have too, and takes no new ones. */
  declare hasReturned: boolean;
  /** What to put back when it stops running; `null` while it does not run. */
  declare private outer: Hold | undefined | null;
  declare private result: Promise<unknown> | undefined;

  constructor(lock: Queue, queue: Queue, caller: Hold | undefined, name: string, isShared: boolean) {
    this.lock = lock;
    this.queue = queue;
    this.caller = caller;
    this.name = name;
    this.isShared = isShared;
    this.turn = this.wake = this.previous = this.next = this.inner = this.result = undefined;
    this.outer = null;
    this.isOver = this.hasReturned = false;
  }

  /** Goes before every `await` and `yield`, and at the end. */
  suspend<Value = void>(value?: Value): Value {
    if (this.outer !== null) {
      running.hold = this.outer;
      this.outer = null;
    }
    return value as Value;
  }

  /** Goes after every `await` and `yield`, and wherever one that throws can land. */
  resume<Value = void>(value?: Value): Value {
    if (this.outer === null) {
      this.outer = running.hold;
      running.hold = this;
    }
    return value as Value;
  }

  /** For `for await` and `yield*`. */
  iterate<Source>(source: Source): Source {
    return stepping(this, source);
  }

  /** For `await using`: a resource on either side of it makes the call that its hidden await needs. */
  onDispose(action: "suspend" | "resume"): never {
    const key = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for("Symbol.dispose");
    return { [key]: () => this[action]() } as never;
  }

  /** Goes around a returned value: if it is a promise, the lock is held until that settles. */
  keep<Value>(value: Value): Value {
    // A thenable may start its work at each call of `then`, so the caller gets the promise that made the one call.
    return isThenable(value) ? ((this.result = Promise.resolve(value)) as Value) : value;
  }

  /** Goes around what a synchronous method returns, where its type does not rule a promise out. */
  check<Value>(value: Value): Value {
    // A nested call holds the lock on, and is likely to be the promise.
    if (isThenable(value) && this.inner?.isIdle !== false) warnOfPromise(this);
    return value;
  }

  /** Goes at the end of the method. A lock from elsewhere may take time to release, and then this gives a promise. */
  release(): Promise<unknown> | undefined {
    this.suspend();
    return this.result === undefined ? this.end() : this.endAfter(this.result);
  }

  /** Gives the lock up once the method has returned and the calls nested in it have ended. */
  leaveIfDone(): Promise<unknown> | undefined {
    if (this.hasReturned === false || this.inner?.isIdle === false) return undefined;
    this.isOver = true;
    return this.queue === this.lock ? this.queue.leave(this) : unwind(this);
  }

  private endAfter(result: Promise<unknown>): Promise<unknown> {
    const end = (): Promise<unknown> | undefined => this.end();
    return result.then(end, end);
  }

  private end(): Promise<unknown> | undefined {
    this.hasReturned = true;
    return this.leaveIfDone();
  }
}

/** Ends a nested hold, and each around it that was waiting only for that. */
function unwind(nested: Hold): Promise<unknown> | undefined {
  let hold = nested;
  while (hold.queue.vacate) {
    const outer = hold.queue.vacate();
    if (!outer?.hasReturned) return undefined;
    outer.isOver = true;
    hold = outer;
  }
  return hold.queue.leave(hold);
}
