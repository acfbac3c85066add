/** Other thenables are left alone: calling `then` may start them. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === "object" && (value as Promise<unknown> | null)?.[Symbol.toStringTag] === "Promise";
}

/**
 * Readers get a promise of their own, so that a rejection which none of them handles is still reported. One that is
 * more than a promise has to stay what it is.
 */
export function forReaders(promise: Promise<unknown>): Promise<unknown> {
  return Object.keys(promise).length > 0 || promise.constructor.name !== "Promise" ? promise : promise.then();
}
