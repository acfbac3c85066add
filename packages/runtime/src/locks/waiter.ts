import { host } from "../host";
import { LockTimeoutError } from "./errors";
import type { Hold } from "./hold";

/** A call's place in a queue. A call that finds its lock free has none. */
export class Waiter {
  declare readonly hold: Hold;
  declare previous: Waiter | undefined;
  declare next: Waiter | undefined;
  declare private wake: (outcome?: Promise<never>) => void;
  declare private timer: unknown;

  constructor(hold: Hold, timeout: number | undefined) {
    this.hold = hold;
    this.previous = this.next = this.timer = undefined;
    hold.turn = new Promise((resolve) => (this.wake = resolve));
    if (timeout !== undefined) this.startTimer(timeout);
  }

  grant(): void {
    if (this.timer !== undefined) host.clearTimeout(this.timer);
    this.wake();
  }

  refuse(error: unknown): void {
    this.hold.isOver = true;
    host.clearTimeout(this.timer);
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is whatever the user's lock threw
    this.wake(Promise.reject(error));
  }

  private startTimer(timeout: number): void {
    const { name, queue } = this.hold;
    this.timer = host.setTimeout(() => {
      this.refuse(new LockTimeoutError(name, queue.holder, timeout));
      queue.cancel(this);
    }, timeout);
  }
}
