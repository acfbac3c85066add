import { isThenable } from "../host";
import { Flow } from "./flow";
import type { Waiter } from "./waiter";

/** Decides whose turn it is. */
export interface Queue {
  /** For messages. */
  readonly holder: string;
  /** Whether readers can hold it together. */
  readonly canShare: boolean;
  /** Takes the lock for `hold`, or gives it a `Waiter`. */
  enter(hold: Hold, timeout: number | undefined): void;
  /** For a caller that cannot await: whether it has the lock now. */
  enterNow(hold: Hold, timeout: number | undefined): boolean;
  cancel(waiter: Waiter): void;
  leave(hold: Hold): Promise<unknown> | undefined;
}

/** The calls made on behalf of a hold, which take turns among themselves. */
export interface InnerQueue extends Queue {
  readonly isIdle: boolean;
}

/**
 * One call of a marked method, and its hold on the lock.
 *
 * One is made for every call, so its fields are `declare`d and set once, by the one constructor that it runs.
 */
export class Hold extends Flow {
  /** The lock, by which nested calls know it. */
  declare readonly lock: Queue;
  /** The lock itself, or for a nested call the inner queue of the hold that it is nested in. */
  declare readonly queue: Queue;
  /** The hold, on any lock, on whose behalf it was called. */
  declare caller: Hold | undefined;
  declare readonly name: string;
  declare readonly isShared: boolean;
  /** Set if the call has to wait. Rejects if it gives up. */
  declare turn: Promise<void> | undefined;
  declare inner: InnerQueue | undefined;
  declare isOver: boolean;
  declare private result: Promise<unknown> | undefined;
  declare private hasReturned: boolean;

  constructor(lock: Queue, queue: Queue, caller: Hold | undefined, name: string, isShared: boolean) {
    super();
    this.lock = lock;
    this.queue = queue;
    this.caller = caller;
    this.name = name;
    this.isShared = isShared;
    this.turn = this.inner = this.result = this.outer = undefined;
    this.isOver = this.hasReturned = this.isRunning = false;
  }

  protected get context(): Hold {
    return this;
  }

  /** Goes around a returned value: if it is a promise, the lock is held until that settles. */
  keep<Value>(value: Value): Value {
    // A thenable may start its work at each call of `then`, so the caller gets the promise that made the one call.
    return isThenable(value) ? ((this.result = Promise.resolve(value)) as Value) : value;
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
    return this.queue.leave(this);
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
