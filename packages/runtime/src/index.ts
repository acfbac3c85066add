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
export { privateLazyValue } from "./lazy/private-value";
export { type LazyOwner, lazyValue, setLazyValue } from "./lazy/shared-value";
export { lazy } from "./lazy/stand-in";
export { acquire, acquireNow } from "./locks/acquire";
export { LockBusyError, LockTimeoutError } from "./locks/errors";
export { carry, follow } from "./locks/follow";
export { type ExclusiveLock, Lock, lockOf, namedLock } from "./locks/lock";
export { SharedLock } from "./locks/shared-lock";
export { type LogLevel, Logger } from "./logger";
export { equal } from "./values/equal";
export { cacheHash, hash } from "./values/hash";
export { show } from "./values/show";
