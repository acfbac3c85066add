import { host, isThenable } from "../host";
import { LockTimeoutError } from "./errors";
import { Flow } from "./flow";

/** Decides whose turn it is. */
export interface Queue {
  /** For messages. */
  readonly holder: string;
  /** Whether readers can hold it together. */
  readonly canShare: boolean;
  /** Takes the lock for `hold`, or has it `startWaiting`. */
  enter(hold: Hold): void;
  /** For a caller that cannot await: whether it has the lock now. */
  enterNow(hold: Hold): boolean;
  /** Forgets a waiter. */
  cancel(hold: Hold): void;
  leave(hold: Hold): Promise<unknown> | undefined;
}

/** The calls made on behalf of a hold, which take turns among themselves. */
export interface InnerQueue extends Queue {
  readonly isIdle: boolean;
}

/** One call of a marked method: first its place in a queue, then its hold on the lock. */
export class Hold extends Flow {
  /** Set if the call has to wait. Rejects if it gives up. */
  turn: Promise<void> | undefined = undefined;
  inner: InnerQueue | undefined = undefined;
  isOver = false;
  /** Its neighbours among the waiters. */
  previous: Hold | undefined = undefined;
  next: Hold | undefined = undefined;
  private wake: ((outcome?: Promise<never>) => void) | undefined = undefined;
  private timer: unknown = undefined;
  private result: Promise<unknown> | undefined = undefined;
  private hasReturned = false;

  /** The lock, by which nested calls know it. */
  readonly lock: Queue;
  /** The lock itself, or for a nested call the inner queue of the hold that it is nested in. */
  readonly queue: Queue;
  /** The hold, on any lock, on whose behalf it was called. */
  caller: Hold | undefined;
  readonly name: string;
  readonly isShared: boolean;
  readonly timeout: number | undefined;

  constructor(
    lock: Queue,
    queue: Queue,
    caller: Hold | undefined,
    name: string,
    isShared: boolean,
    timeout: number | undefined,
  ) {
    super(undefined);
    this.lock = lock;
    this.queue = queue;
    this.caller = caller;
    this.name = name;
    this.isShared = isShared;
    this.timeout = timeout;
    this.context = this;
  }

  startWaiting(): void {
    this.turn = new Promise((resolve) => (this.wake = resolve));
    if (this.timeout !== undefined) this.startTimer(this.timeout);
  }

  grant(): void {
    if (this.timer !== undefined) host.clearTimeout(this.timer);
    this.wake?.();
  }

  refuse(error: unknown): void {
    this.isOver = true;
    host.clearTimeout(this.timer);
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is whatever the user's lock threw
    this.wake?.(Promise.reject(error));
    this.wake = undefined;
  }

  /** Goes around a returned value: if it is a promise, the lock is held until that settles. */
  keep<Value>(value: Value): Value {
    // A thenable may start its work at each call of `then`, so the caller gets the promise that made the one call.
    return isThenable(value) ? ((this.result = Promise.resolve(value)) as Value) : value;
  }

  /** Goes at the end of the method. A lock from elsewhere may take time to release, and then this gives a promise. */
  release(): Promise<unknown> | undefined {
    this.suspend();
    return this.result ? this.endAfter(this.result) : this.end();
  }

  /** Gives the lock up once the method has returned and the calls nested in it have ended. */
  leaveIfDone(): Promise<unknown> | undefined {
    if (!this.hasReturned || this.inner?.isIdle === false) return undefined;
    this.isOver = true;
    return this.queue.leave(this);
  }

  private startTimer(timeout: number): void {
    this.timer = host.setTimeout(() => {
      this.refuse(new LockTimeoutError(this.name, this.queue.holder, timeout));
      this.queue.cancel(this);
    }, timeout);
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
