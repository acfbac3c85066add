import type { Marker, OnField, OnMethod } from "./marker";
import { marker } from "./marker";

export interface LockOptions {
  /** The field that holds the lock: a `Lock`, a `SharedLock`, or any object with `runExclusive`. */
  value?: string;
  /** Milliseconds to wait for the lock before rejecting with `LockTimeoutError`. */
  timeout?: number;
  /**
   * With `false`, every call queues, even one made on behalf of the holder: for a method that event handlers call.
   * An explicit `true` says that a call which nothing awaits may run beside its caller.
   */
  reentrant?: boolean;
}

type LockMarker = Marker<OnMethod & OnField, [options?: LockOptions] | [field: string, options?: LockOptions]>;

/**
 * Runs the marked methods of an object one at a time, in the order they were called. A call made from the method that
 * holds the lock does not wait for it.
 */
export const Synchronized: LockMarker = /* @__PURE__ */ marker("Synchronized");

/** The same as `@Synchronized`, on the same lock. */
export const Locked: LockMarker & {
  /** Runs together with other readers, but not with a writer. */
  readonly Read: LockMarker;
  /** Runs alone. */
  readonly Write: LockMarker;
} = /* @__PURE__ */ marker("Locked", "Read", "Write");
