export { acquire, acquireNow } from "./acquire";
export { LockBusyError, LockTimeoutError } from "./errors";
export { carry, follow } from "./follow";
export { type ExclusiveLock, Lock, lockOf, namedLock } from "./lock";
export { SharedLock } from "./shared-lock";
