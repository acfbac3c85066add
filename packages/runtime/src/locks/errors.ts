/** A call waited for its lock longer than its `timeout`. */
export class LockTimeoutError extends Error {
  override readonly name: string = "LockTimeoutError";

  /** The method that waited. */
  readonly waiter: string;
  /** The method that held the lock. */
  readonly holder: string;
  readonly timeout: number;

  constructor(waiter: string, holder: string, timeout: number) {
    super(`${waiter} waited ${timeout} ms for a lock that is held by ${holder}`);
    this.waiter = waiter;
    this.holder = holder;
    this.timeout = timeout;
  }
}

/** A synchronous method was called while its lock was held by another caller. */
export class LockBusyError extends Error {
  override readonly name: string = "LockBusyError";

  /** The method that was called. */
  readonly waiter: string;
  /** The method that held the lock. */
  readonly holder: string;

  constructor(waiter: string, holder: string) {
    super(`${waiter} cannot wait for a lock that is held by ${holder}. Make it async`);
    this.waiter = waiter;
    this.holder = holder;
  }
}
