export { acquire, acquireNow } from "./acquire";
export { LockBusyError, LockTimeoutError } from "./errors";
export { carry, carryNative, follow } from "./follow";
export { lend } from "./loan";
export { type ExclusiveLock, Lock, lockOf, namedLock } from "./lock";
export { unawaited } from "./nesting";
export { SharedLock } from "./shared-lock";
