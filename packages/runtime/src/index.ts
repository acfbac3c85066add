// Published code calls these, so each keeps its name and its meaning in every later release.
export * from "./builder";
export * from "./cleanup";
export * from "./copy";
export { delegate } from "./delegate";
export * from "./json";
export { privateLazyValue } from "./lazy/private-value";
export { type LazyOwner, lazyValue, setLazyValue } from "./lazy/shared-value";
export { lazy } from "./lazy/stand-in";
export * from "./locks";
export * from "./logger";
export { equal, equalItems, equalNumbers } from "./values/equal";
export { cacheHash, hash, hashNumber, hashString, hashStrings } from "./values/hash";
export { showField } from "./values/masks";
export { show, showResult } from "./values/show";
