import type { Hold, InnerQueue } from "./hold";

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

  enter(hold: Hold): void {
    if (this.enterNow(hold)) return;
    hold.previous = this.last;
    if (this.last) this.last.next = hold;
    else this.first = hold;
    this.last = hold;
    hold.startWaiting();
  }

  enterNow(hold: Hold): boolean {
    return !this.first && this.take(hold);
  }

  cancel(hold: Hold): void {
    this.unlink(hold);
    this.serve();
  }

  leave(): Promise<unknown> | undefined {
    this.holders--;
    this.serve();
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
    for (let hold = this.first; hold && this.take(hold); hold = this.first) {
      this.unlink(hold);
      hold.grant();
    }
  }

  private unlink(hold: Hold): void {
    const { previous, next } = hold;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    hold.previous = hold.next = undefined;
  }
}
