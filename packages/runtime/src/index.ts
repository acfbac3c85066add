// Published code calls these, so each keeps its name and its meaning in every later release.
export * from "./builder";
export * from "./cleanup";
export * from "./copy";
export { delegate } from "./delegate";
export { privateLazyValue } from "./lazy/private-value";
export { type LazyOwner, lazyValue, setLazyValue } from "./lazy/shared-value";
export { lazy } from "./lazy/stand-in";
export * from "./locks";
export * from "./logger";
export { equal } from "./values/equal";
export { cacheHash, hash } from "./values/hash";
export { show } from "./values/show";
