// Where a call goes that is made on behalf of a hold.
import type { Hold, Queue } from "./hold";
import { LocalQueue } from "./local-queue";
import { liveHold, running } from "./running";

/** How many nested calls a round of work that starts itself anew may go through and still be seen as one. */
const REACH = 16;

/** The nearest of its callers that holds its lock and has not returned. */
export function outerHold({ caller, lock }: Hold): Hold | undefined {
  let outer = caller;
  while (outer && (outer.lock !== lock || outer.hasReturned)) {
    outer.caller = liveHold(outer.caller);
    outer = outer.caller;
  }
  return outer;
}

export function innerQueue(outer: Hold, { name, isShared }: Hold): Queue {
  if (outer.isShared && !isShared && outer.queue.canShare) {
    throw new Error(
      `${name} needs the write lock, but its caller ${outer.name} holds the read lock. Mark both @Locked.Write`,
    );
  }
  return (outer.inner ??= new LocalQueue(outer));
}

/** Whether the hold goes on although a call that it is nested in has returned. */
export function isLeftRunning(hold: Hold): boolean {
  let outer: Hold | undefined = hold;
  for (let depth = 0; outer && !outer.hasReturned && depth < REACH; depth++) outer = outer.queue.outer;
  return outer?.hasReturned === true;
}

/**
 * For a call from work that was left running. If its caller waits for it, it must be nested; if not, it must go to the
 * end of the line, or such calls could pass the lock on among themselves for ever. So the callers get time to return.
 */
export async function enterLater(hold: Hold, timeout: number | undefined): Promise<void> {
  // Handing a promise on to the caller takes up to three microtasks.
  for (let ticks = 0; ticks < 3 * REACH; ticks++) await Promise.resolve();
  hold.caller = liveHold(hold.caller);
  const outer = outerHold(hold);
  if (outer) hold.queue = innerQueue(outer, hold);
  hold.turn = undefined;
  hold.queue.enter(hold, timeout);
  return hold.turn;
}

/** Makes a call whose promise is dropped. From work that was itself left running, it is a new caller. */
export function unawaited<Result>(call: () => Result): Result {
  const { hold } = running;
  const caller = liveHold(hold);
  if (caller && isLeftRunning(caller)) running.hold = undefined;
  try {
    return call();
  } finally {
    running.hold = hold;
  }
}
