import { host } from "../host";
import { LockTimeoutError } from "./errors";
import type { Hold, Queue } from "./hold";
import { startWatchedWaiting } from "./waiting";

// The buffer is a ticket lock: the next ticket to hand out, the ticket being served, and a ring in which waiters that
// gave up leave their tickets for others to skip.
const NEXT_TICKET = 0;
const SERVING = 1;
const RING = 2;

const ANOTHER_THREAD = "another thread";

interface AsyncAtomics {
  waitAsync?: (cells: Int32Array, index: number, value: number) => { value: string | Promise<string> };
}

/** A first-come, first-served lock for several threads. */
export class SharedQueue implements Queue {
  holder = ANOTHER_THREAD;
  readonly canShare = false;
  /** This thread's waiters, by ticket. A ticket without one is only to be passed on. */
  private readonly waiters = new Map<number, Hold | undefined>();
  private isWatching = false;

  private readonly cells: Int32Array;

  constructor(cells: Int32Array) {
    this.cells = cells;
  }

  enter(hold: Hold, timeout: number | undefined): void {
    const ticket = Atomics.add(this.cells, NEXT_TICKET, 1);
    if (Atomics.load(this.cells, SERVING) === ticket) {
      this.holder = hold.name;
    } else {
      startWatchedWaiting(hold, timeout);
      this.wait(ticket, hold);
    }
  }

  enterNow(hold: Hold, timeout = Infinity): boolean {
    // To block while this thread has a turn coming would be to wait for itself.
    if (this.holder !== ANOTHER_THREAD || this.waiters.size > 0) return false;
    const { cells } = this;
    const ticket = Atomics.add(cells, NEXT_TICKET, 1);
    const deadline = Date.now() + timeout;
    for (let serving; (serving = Atomics.load(cells, SERVING)) !== ticket;) {
      let outcome: string | undefined;
      try {
        outcome = Atomics.wait(cells, SERVING, serving, deadline - Date.now());
      } catch {
        // A browser's main thread may not block.
      }
      if (outcome === "ok" || outcome === "not-equal") continue;
      if (!this.abandon(ticket)) this.wait(ticket, undefined);
      if (outcome) throw new LockTimeoutError(hold.name, this.holder, timeout);
      return false;
    }
    this.holder = hold.name;
    return true;
  }

  cancel(cancelled: Hold): void {
    for (const [ticket, waiter] of this.waiters) {
      if (waiter !== cancelled) continue;
      if (this.abandon(ticket)) this.waiters.delete(ticket);
      else this.waiters.set(ticket, undefined);
      // Wakes the watcher, which may have nothing left to watch for.
      Atomics.notify(this.cells, SERVING);
      return;
    }
  }

  leave(): undefined {
    this.holder = ANOTHER_THREAD;
    this.pass();
    return undefined;
  }

  private pass(): void {
    while (this.swapInRing((Atomics.add(this.cells, SERVING, 1) + 1) | 0, false));
    Atomics.notify(this.cells, SERVING);
  }

  /** Leaves the ticket for others to skip. If the ring has no room, this thread must stay to pass its turn on. */
  private abandon(ticket: number): boolean {
    if (!this.swapInRing(ticket, true)) return false;
    // Its turn may have come just before. Whoever takes it out of the ring passes it on.
    if (Atomics.load(this.cells, SERVING) === ticket && this.swapInRing(ticket, false)) this.pass();
    return true;
  }

  private swapInRing(ticket: number, isPut: boolean): boolean {
    const size = this.cells.length - RING;
    const mark = (ticket << 1) | 1;
    const [from, to] = isPut ? [0, mark] : [mark, 0];
    return size > 0 && Atomics.compareExchange(this.cells, RING + ((ticket >>> 0) % size), from, to) === from;
  }

  private wait(ticket: number, waiter: Hold | undefined): void {
    this.waiters.set(ticket, waiter);
    if (!this.isWatching) void this.watch();
  }

  private async watch(): Promise<void> {
    const { cells, waiters } = this;
    this.isWatching = true;
    while (waiters.size > 0) {
      const serving = Atomics.load(cells, SERVING);
      const waiter = waiters.get(serving);
      const isOurs = waiters.delete(serving);
      if (waiter) {
        this.holder = waiter.name;
        waiter.wake?.();
      } else if (isOurs) {
        this.pass();
      } else {
        // The timer keeps Node from exiting, which waitAsync does not, and polls where there is no waitAsync.
        const change = (Atomics as AsyncAtomics).waitAsync?.(cells, SERVING, serving).value;
        let timer: unknown;
        await new Promise((resolve) => {
          timer = host.setTimeout(() => resolve(undefined), change ? 2 ** 30 : 1);
          if (change) resolve(change);
        });
        host.clearTimeout(timer);
      }
    }
    this.isWatching = false;
  }
}
