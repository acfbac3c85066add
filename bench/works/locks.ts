import AsyncLock from "async-lock";
import { Mutex } from "async-mutex";
import { Synchronized } from "lombok-ts";
import pLimit from "p-limit";

class Account {
  balance = 0;
  @Synchronized async add(amount: number) {
    const before = this.balance;
    await null;
    this.balance = (before + amount) & 0xffff;
  }
}

/** As little as a fair lock can be: not re-entrant, no timeouts, and no promise unless it has to wait. */
class MinimalLock {
  private isHeld = false;
  private first: { wake: () => void; next: unknown } | undefined = undefined;
  private last: { wake: () => void; next: unknown } | undefined = undefined;

  acquire() {
    if (!this.isHeld) return void (this.isHeld = true);
    return new Promise<void>((wake) => {
      const waiter = { wake, next: undefined };
      if (this.first) this.last.next = waiter;
      else this.first = waiter;
      this.last = waiter;
    });
  }

  release() {
    const waiter = this.first;
    if (!waiter) return void (this.isHeld = false);
    this.first = waiter.next;
    waiter.wake();
  }
}

class HandAccount {
  balance = 0;
  private readonly lock = new MinimalLock();
  async add(amount: number) {
    const turn = this.lock.acquire();
    if (turn) await turn;
    try {
      const before = this.balance;
      await null;
      this.balance = (before + amount) & 0xffff;
    } finally {
      this.lock.release();
    }
  }
}

class MutexAccount {
  balance = 0;
  private readonly lock = new Mutex();
  add(amount: number) {
    return this.lock.runExclusive(async () => {
      const before = this.balance;
      await null;
      this.balance = (before + amount) & 0xffff;
    });
  }
}

class AsyncLockAccount {
  balance = 0;
  private readonly lock = new AsyncLock({ maxPending: Infinity });
  add(amount: number) {
    return this.lock.acquire("key", async () => {
      const before = this.balance;
      await null;
      this.balance = (before + amount) & 0xffff;
    });
  }
}

class LimitAccount {
  balance = 0;
  private readonly limit = pLimit(1);
  add(amount: number) {
    return this.limit(async () => {
      const before = this.balance;
      await null;
      this.balance = (before + amount) & 0xffff;
    });
  }
}

const [ours, hand, mutex, asyncLock, limit] = [Account, HandAccount, MutexAccount, AsyncLockAccount, LimitAccount].map(
  (Type) => new Type(),
);

export const add = {
  ours: (n) => ours.add(n),
  hand: (n) => hand.add(n),
  "async-mutex": (n) => mutex.add(n),
  "async-lock": (n) => asyncLock.add(n),
  "p-limit": (n) => limit.add(n),
};
