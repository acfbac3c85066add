import { LockBusyError } from "./errors";
import type { Queue } from "./hold";
import { Hold } from "./hold";
import { enterLater, innerQueue, isLeftRunning, outerHold } from "./nesting";
import { liveHold, running } from "./running";

interface CallOptions {
  readonly reentrant?: boolean;
}

/** Starts a marked async method. It must await `turn` if that is set, then `resume`, and in the end `release`. */
export function acquire(lock: Queue, name: string, isShared = false, timeout?: number, options?: CallOptions): Hold {
  const hold = new Hold(lock, lock, running.hold === undefined ? undefined : liveCaller(), name, isShared);
  if (hold.caller === undefined || options?.reentrant === false) lock.enter(hold, timeout);
  else enterNested(hold, timeout);
  return hold;
}

/** Drops the holds behind it that are over, or a method that calls itself anew would keep them all alive. */
function liveCaller(): Hold | undefined {
  const caller = liveHold(running.hold);
  if (caller) caller.caller = liveHold(caller.caller);
  return caller;
}

function enterNested(hold: Hold, timeout: number | undefined): void {
  const outer = outerHold(hold);
  if (outer && isLeftRunning(outer)) {
    hold.turn = enterLater(hold, timeout);
  } else {
    if (outer) hold.queue = innerQueue(outer, hold);
    hold.queue.enter(hold, timeout);
  }
}

/** Starts a marked synchronous method, which must `release` in the end. */
export function acquireNow(lock: Queue, name: string, isShared = false, timeout?: number, options?: CallOptions): Hold {
  const hold = new Hold(lock, lock, liveHold(running.hold), name, isShared);
  const outer = options?.reentrant === false ? undefined : outerHold(hold);
  if (outer) hold.queue = innerQueue(outer, hold);
  if (!hold.queue.enterNow(hold, timeout)) throw new LockBusyError(name, hold.queue.holder);
  return hold.resume(hold);
}

export async function runWith<Result>(lock: Queue, task: () => Result | PromiseLike<Result>): Promise<Result> {
  const hold = acquire(lock, `runExclusive(${task.name})`);
  if (hold.turn) await hold.turn;
  try {
    hold.resume();
    return hold.keep(task());
  } finally {
    void hold.release();
  }
}
