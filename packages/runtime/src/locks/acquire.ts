import { LockBusyError } from "./errors";
import type { Queue } from "./hold";
import { Hold } from "./hold";
import { LocalQueue } from "./local-queue";
import { liveHold, running } from "./running";

function outerHold(caller: Hold | undefined, lock: Queue, name: string, isShared: boolean): Hold | undefined {
  let outer = caller;
  while (outer && outer.lock !== lock) {
    outer.caller = liveHold(outer.caller);
    outer = outer.caller;
  }
  if (outer?.isShared && !isShared && lock.canShare) {
    throw new Error(
      `${name} needs the write lock, but its caller ${outer.name} holds the read lock. Mark both @Locked.Write`,
    );
  }
  return outer;
}

function queueFor(caller: Hold, lock: Queue, name: string, isShared: boolean): Queue {
  const outer = outerHold(caller, lock, name, isShared);
  return outer ? (outer.inner ??= new LocalQueue(outer)) : lock;
}

/** Starts a marked async method. It must await `turn` if that is set, then `resume`, and in the end `release`. */
export function acquire(lock: Queue, name: string, isShared = false, timeout?: number): Hold {
  const caller = running.hold === undefined ? undefined : liveHold(running.hold);
  const queue = caller === undefined ? lock : queueFor(caller, lock, name, isShared);
  const hold = new Hold(lock, queue, caller, name, isShared);
  queue.enter(hold, timeout);
  return hold;
}

/** Starts a marked synchronous method. There is nothing to release if its caller holds the lock. */
export function acquireNow(lock: Queue, name: string, isShared = false, timeout?: number): Hold | undefined {
  const caller = liveHold(running.hold);
  if (caller && outerHold(caller, lock, name, isShared)) return undefined;
  const hold = new Hold(lock, lock, caller, name, isShared);
  if (!lock.enterNow(hold, timeout)) throw new LockBusyError(name, lock.holder);
  hold.resume();
  return hold;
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
