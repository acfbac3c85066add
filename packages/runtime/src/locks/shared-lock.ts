import type { Queue } from "./hold";
import { Lock, attachQueue } from "./lock";
import { SharedQueue } from "./shared-queue";

const sharedQueues = /* @__PURE__ */ new WeakMap<SharedArrayBuffer, Queue>();

/**
 * A fair, re-entrant lock that several threads share.
 *
 * ```ts
 * const lock = new SharedLock();
 * new Worker(file, { workerData: lock.buffer }); // there: new SharedLock(workerData)
 * ```
 */
export class SharedLock extends Lock {
  readonly buffer: SharedArrayBuffer;

  /** @param buffer Another `SharedLock`'s `buffer`, or a new one of at least 8 bytes that nothing else uses. */
  constructor(buffer: SharedArrayBuffer = new SharedArrayBuffer(1024)) {
    super();
    this.buffer = buffer;
    if (!(buffer.byteLength >= 8) || buffer[Symbol.toStringTag] !== "SharedArrayBuffer") {
      throw new TypeError("SharedLock needs a SharedArrayBuffer of at least 8 bytes");
    }
    const queue = sharedQueues.get(buffer) ?? new SharedQueue(new Int32Array(buffer, 0, buffer.byteLength >> 2));
    sharedQueues.set(buffer, queue);
    attachQueue(this, queue);
  }
}
