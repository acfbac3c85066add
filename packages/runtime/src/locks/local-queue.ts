import type { Hold, InnerQueue } from "./hold";
import { startWaiting } from "./waiting";

/** A first-come, first-served read-write lock for one thread. */
export class LocalQueue implements InnerQueue {
  holder = "";
  readonly canShare = true;
  private holders = 0;
  private isShared = false;
  private first: Hold | undefined = undefined;
  private last: Hold | undefined = undefined;

  private readonly outer: Hold | undefined;

  /** @param outer The hold whose nested calls these are. */
  constructor(outer?: Hold) {
    this.outer = outer;
  }

  get isIdle(): boolean {
    return this.holders === 0;
  }

  enter(hold: Hold, timeout: number | undefined): void {
    if (this.enterNow(hold)) return;
    startWaiting(hold, timeout);
    this.append(hold);
  }

  enterNow(hold: Hold): boolean {
    return this.first === undefined && this.take(hold);
  }

  cancel(waiter: Hold): void {
    this.unlink(waiter);
    this.serve();
  }

  leave(): Promise<unknown> | undefined {
    this.holders--;
    if (this.first !== undefined) this.serve();
    return this.holders === 0 ? this.outer?.leaveIfDone() : undefined;
  }

  private take(hold: Hold): boolean {
    if (this.holders > 0 && !(this.isShared && hold.isShared)) return false;
    this.holders++;
    this.isShared = hold.isShared;
    this.holder = hold.name;
    return true;
  }

  private serve(): void {
    for (let waiter = this.first; waiter !== undefined && this.take(waiter); waiter = this.first) {
      this.unlink(waiter);
      waiter.wake?.();
    }
  }

  private append(waiter: Hold): void {
    waiter.previous = this.last;
    if (this.last !== undefined) this.last.next = waiter;
    else this.first = waiter;
    this.last = waiter;
  }

  private unlink(waiter: Hold): void {
    const { previous, next } = waiter;
    // A hold may outlive its call, and must not keep those around it alive.
    waiter.previous = waiter.next = undefined;
    if (previous !== undefined) previous.next = next;
    else this.first = next;
    if (next !== undefined) next.previous = previous;
    else this.last = previous;
  }
}
