import type { Hold, Queue } from "./hold";
import { refuse, startWatchedWaiting } from "./waiting";

/** A lock from anywhere: async-mutex, Web Locks, a lock in Redis. */
export interface ExclusiveLock {
  /** Runs `task` when no other is running, and holds the lock until the promise from `task` settles. */
  runExclusive(task: () => Promise<void>): unknown;
  /** Needed only by synchronous methods, which cannot wait to find out. */
  isLocked?(): boolean;
}

const UNKNOWN_HOLDER = "other code";

/** Leaves the order to the foreign lock, and adds re-entrancy and timeouts. */
export class ForeignQueue implements Queue {
  holder = UNKNOWN_HOLDER;
  readonly canShare = false;
  private readonly releases = new Map<Hold, () => Promise<unknown>>();

  private readonly lock: ExclusiveLock;

  constructor(lock: ExclusiveLock) {
    this.lock = lock;
  }

  enter(hold: Hold, timeout: number | undefined): void {
    startWatchedWaiting(hold, timeout);
    let hasRun = false;
    const task = async (): Promise<void> => {
      hasRun = true;
      if (hold.isOver) return;
      this.holder = hold.name;
      await new Promise<void>((finish) => {
        this.releases.set(hold, () => (finish(), done));
        hold.wake?.();
      });
    };
    const done = new Promise((resolve) => resolve(this.lock.runExclusive(task)));
    // Once the method runs, a failure reaches it through `done` when it releases.
    const fail = (error: unknown): void => void (hasRun || hold.isOver || refuse(hold, error));
    done.then(() => hasRun || fail(new Error(`runExclusive ended without running ${hold.name}`)), fail);
  }

  /** The lock cannot be taken at once, but while it is free nothing else can run before a synchronous method ends. */
  enterNow(hold: Hold): boolean {
    if (!this.lock.isLocked) throw new TypeError(`${hold.name} is synchronous, so its lock needs an isLocked method`);
    // Async calls that it starts outlive it, and must take the lock for themselves.
    hold.isOver = true;
    return !this.lock.isLocked();
  }

  cancel(): void {
    // The foreign queue cannot be left. When its turn comes, the task sees that the hold is over.
  }

  leave(hold: Hold): Promise<unknown> | undefined {
    const release = this.releases.get(hold);
    this.releases.delete(hold);
    this.holder = UNKNOWN_HOLDER;
    return release?.();
  }
}
