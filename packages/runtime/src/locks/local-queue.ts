import type { Hold, InnerQueue } from "./hold";
import { startWaiting } from "./waiting";
import { warnOfLongWait, watch } from "./warnings";

/** A first-come, first-served read-write lock for one thread. */
export class LocalQueue implements InnerQueue {
  holder = "";
  readonly canShare: boolean;
  latest: Hold | undefined = undefined;
  private holders = 0;
  private isShared = false;
  private first: Hold | undefined = undefined;
  private last: Hold | undefined = undefined;
  /** The last waiter that has no timeout. */
  private patient: Hold | undefined = undefined;
  private stopWatching: (() => void) | undefined = undefined;

  readonly outer: Hold | undefined;

  /** @param outer The hold whose nested calls these are. */
  constructor(outer?: Hold) {
    this.outer = outer;
    // Readers under a writer take turns, so that each of them may call a writer in its turn.
    this.canShare = outer === undefined || (outer.isShared && outer.queue.canShare);
  }

  get isIdle(): boolean {
    return this.holders === 0;
  }

  enter(hold: Hold, timeout: number | undefined): void {
    if (this.enterNow(hold)) return;
    startWaiting(hold, timeout);
    this.append(hold);
    if (timeout !== undefined) return;
    this.patient = hold;
    if (this.stopWatching === undefined) this.watchFor(hold);
  }

  enterNow(hold: Hold): boolean {
    return this.first === undefined && this.take(hold);
  }

  cancel(waiter: Hold): void {
    this.unlink(waiter);
    this.serve();
  }

  leave(): Promise<unknown> | undefined {
    return this.vacate()?.leaveIfDone();
  }

  vacate(): Hold | undefined {
    this.holders--;
    if (this.first !== undefined) this.serve();
    return this.holders === 0 ? this.outer : undefined;
  }

  /** One timer serves the whole line: it looks whether the line has moved. */
  private watchFor(waiter: Hold): void {
    const { first } = this;
    this.stopWatching = watch(() => {
      const { patient } = this;
      this.stopWatching = undefined;
      if (this.first === first) warnOfLongWait(waiter);
      else if (patient && (patient === this.first || patient.previous)) this.watchFor(patient);
    });
  }

  private take(hold: Hold): boolean {
    if (this.holders > 0 && !(this.isShared && hold.isShared && this.canShare)) return false;
    this.holders++;
    this.isShared = hold.isShared;
    this.holder = hold.name;
    if (this.outer !== undefined) this.latest = hold;
    return true;
  }

  private serve(): void {
    for (let waiter = this.first; waiter !== undefined && this.take(waiter); waiter = this.first) {
      this.unlink(waiter);
      waiter.wake?.();
    }
    if (this.first !== undefined) return;
    this.stopWatching?.();
    this.stopWatching = this.patient = undefined;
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
