import type { Hold, InnerQueue } from "./hold";
import { Waiter } from "./waiter";

/** A first-come, first-served read-write lock for one thread. */
export class LocalQueue implements InnerQueue {
  holder = "";
  readonly canShare = true;
  private holders = 0;
  private isShared = false;
  private first: Waiter | undefined = undefined;
  private last: Waiter | undefined = undefined;

  private readonly outer: Hold | undefined;

  /** @param outer The hold whose nested calls these are. */
  constructor(outer?: Hold) {
    this.outer = outer;
  }

  get isIdle(): boolean {
    return this.holders === 0;
  }

  enter(hold: Hold, timeout: number | undefined): void {
    if (!this.enterNow(hold)) this.append(new Waiter(hold, timeout));
  }

  enterNow(hold: Hold): boolean {
    return this.first === undefined && this.take(hold);
  }

  cancel(waiter: Waiter): void {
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
    for (let waiter = this.first; waiter !== undefined && this.take(waiter.hold); waiter = this.first) {
      this.unlink(waiter);
      waiter.grant();
    }
  }

  private append(waiter: Waiter): void {
    waiter.previous = this.last;
    if (this.last !== undefined) this.last.next = waiter;
    else this.first = waiter;
    this.last = waiter;
  }

  private unlink({ previous, next }: Waiter): void {
    if (previous !== undefined) previous.next = next;
    else this.first = next;
    if (next !== undefined) next.previous = previous;
    else this.last = previous;
  }
}
