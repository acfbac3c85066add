// Published code calls these, so each keeps its name and its meaning in every later release.
export {
  type Resource,
  CleanupStack,
  closeAfterError,
  closeAfterErrorAsync,
  closeAfterReturn,
  dispose,
} from "./cleanup";
export { delegate } from "./delegate";
export { type LazyOwner, lazyValue, setLazyValue } from "./lazy-value";
export { acquire, acquireNow } from "./locks/acquire";
export { LockBusyError, LockTimeoutError } from "./locks/errors";
export { carry, follow } from "./locks/flow";
export { type ExclusiveLock, Lock, lockOf, namedLock } from "./locks/lock";
export { SharedLock } from "./locks/shared-lock";
export { type LogLevel, Logger } from "./logger";
export { lazy } from "./stand-in";
export { equal } from "./values/equal";
export { cacheHash, hash } from "./values/hash";
export { show } from "./values/show";
