import { isThenable } from "../host";
import type { Hold } from "./hold";
import { liveHold, running } from "./running";

/** Lets the callbacks that are written in one expression act for a hold, while the expression is waited for. */
export class Loan {
  private readonly lender = liveHold(running.hold);
  private waits = 0;
  private isKept = false;

  /** The hold to act for just now. */
  get holder(): Hold | undefined {
    return this.waits > 0 || this.isKept ? liveHold(this.lender) : undefined;
  }

  /** For a callback that is handed to the marked method `name`: while that runs, it is the one to act for. */
  through(name: string): Pick<Loan, "holder"> {
    const { holder } = this;
    const nested = holder?.inner?.latest;
    return { holder: nested?.name === name && !nested.hasReturned ? nested : holder };
  }

  /** Goes around a value that is awaited at once, or that an async function returns. */
  until<Value>(value: Value): Value {
    this.isKept = false;
    if (!this.lender || !isThenable(value)) return value;
    // As `await` would: a thenable may start its work at each call of `then`.
    const promise = Promise.resolve(value);
    const end = (): void => void this.waits--;
    this.waits++;
    promise.then(end, end);
    return promise as Value;
  }

  /** Goes around a value that is waited for later. To watch it would keep its rejection from being reported. */
  open<Value>(value: Value): Value {
    this.isKept = true;
    return value;
  }

  /** Goes around what a synchronous function returns, which only counts if it can be waited for. */
  handOn<Value>(value: Value): Value {
    this.isKept = this.lender !== undefined && (Array.isArray(value) ? value.some(isPending) : isPending(value));
    return value;
  }
}

function isPending(value: unknown): boolean {
  return isThenable(value) || (typeof value === "object" && value !== null && Symbol.asyncIterator in value);
}

/** Stands at the start of a function, once for each expression with callbacks that it waits for. */
export function lend(): Loan {
  return new Loan();
}
