// How a call waits for its lock. One that finds the lock free comes nowhere near this.
import { host } from "../host";
import { LockTimeoutError } from "./errors";
import type { Hold } from "./hold";
import { warnOfLongWait, watch } from "./warnings";

/** Gives the hold a `turn` to await, and a `wake` that ends it. */
export function startWaiting(hold: Hold, timeout: number | undefined): void {
  hold.turn = new Promise((resolve) => (hold.wake = resolve));
  if (timeout !== undefined) giveUpAfter(hold, timeout);
}

/** The same, for a lock whose line this thread cannot see. */
export function startWatchedWaiting(hold: Hold, timeout: number | undefined): void {
  startWaiting(hold, timeout);
  if (timeout !== undefined) return;
  const { wake } = hold;
  const stopWatching = watch(() => warnOfLongWait(hold));
  hold.wake = (outcome): void => {
    stopWatching();
    wake?.(outcome);
  };
}

export function refuse(hold: Hold, error: unknown): void {
  hold.isOver = true;
  // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is whatever the user's lock threw
  hold.wake?.(Promise.reject(error));
}

function giveUpAfter(hold: Hold, timeout: number): void {
  const { name, queue, wake } = hold;
  const timer = host.setTimeout(() => {
    refuse(hold, new LockTimeoutError(name, queue.holder, timeout));
    queue.cancel(hold);
  }, timeout);
  hold.wake = (outcome): void => {
    host.clearTimeout(timer);
    wake?.(outcome);
  };
}
