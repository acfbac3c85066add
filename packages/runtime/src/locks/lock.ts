import { readHidden, writeHidden } from "../hidden";
import { runWith } from "./acquire";
import type { ExclusiveLock } from "./foreign-queue";
import { ForeignQueue } from "./foreign-queue";
import type { Queue } from "./hold";
import { LocalQueue } from "./local-queue";

export type { ExclusiveLock };

/** Under which an object keeps the lock of its marked methods. */
const OWN_LOCK = /* @__PURE__ */ Symbol.for("lombok-ts.ownLock");
/** Under which a lock keeps its queue. */
const QUEUE = /* @__PURE__ */ Symbol.for("lombok-ts.queue");

function queueUnder(owner: object, key: symbol): Queue | undefined {
  return (owner as Record<symbol, Queue | undefined>)[key] ?? (readHidden(owner, key)?.value as Queue | undefined);
}

/** Vue and its like wrap no object that is closed to new properties, so every path to the queue gives the same one. */
function keepQueue<Kept extends Queue>(owner: object, key: symbol, queue: Kept): Kept {
  return writeHidden(owner, key, Object.preventExtensions(queue));
}

/** The lock of an instance or a class. A subclass inherits its superclass's, like any static. */
export function lockOf(owner: object): Queue {
  const known = typeof owner === "function" ? queueUnder(owner, OWN_LOCK) : readHidden(owner, OWN_LOCK)?.value;
  return (known as Queue | undefined) ?? keepQueue(owner, OWN_LOCK, new LocalQueue());
}

/** The lock in a field that a marker names. */
export function namedLock(lock: ExclusiveLock | null | undefined, field: string): Queue {
  if (typeof lock?.runExclusive !== "function") {
    throw new TypeError(`${field} is not a lock. Give it a Lock, a SharedLock or an object with runExclusive`);
  }
  return queueUnder(lock, QUEUE) ?? keepQueue(lock, QUEUE, new ForeignQueue(lock));
}

export function attachQueue(lock: object, queue: Queue): void {
  keepQueue(lock, QUEUE, queue);
}

/**
 * A fair, re-entrant lock, for methods that should share one across objects or have several within one.
 *
 * ```ts
 * private readonly writing = new Lock();
 *
 * \@Synchronized("writing")
 * async save(): Promise<void> {}
 * ```
 */
export class Lock {
  constructor() {
    attachQueue(this, new LocalQueue());
  }

  /** Runs `task` when the lock is free, and holds it until `task` has returned and its promise has settled. */
  runExclusive<Result>(task: () => Result | PromiseLike<Result>): Promise<Result> {
    return runWith(namedLock(this, "this"), task);
  }
}
