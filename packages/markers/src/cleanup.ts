import { notCompiled } from "./marker";

/** `Symbol.dispose` and `Symbol.asyncDispose`, where the project's `lib` has them. */
type DisposeKey = SymbolConstructor[keyof SymbolConstructor & ("dispose" | "asyncDispose")];

type Disposing<Key> = Key extends symbol ? Record<Key, () => unknown> : never;

export type Closeable = { close(): unknown } | Disposing<DisposeKey>;

/** The methods that can be called without arguments. */
export type MethodName<Resource> = {
  [Name in keyof Resource]: Resource[Name] extends () => unknown ? Name : never;
}[keyof Resource] &
  string;

/**
 * Closes a resource at the end of the block, however the block ends. In async code the closing is awaited.
 *
 * ```ts
 * const file = cleanup(await open(path));
 * ```
 *
 * It calls `close`, or else `Symbol.asyncDispose` or `Symbol.dispose`, and skips `null` and `undefined`.
 */
export function cleanup<Resource extends Closeable | null | undefined>(resource: Resource): Resource;
/**
 * Calls the named method of a resource at the end of the block, however the block ends.
 *
 * ```ts
 * const pool = cleanup(createPool(), "end");
 * ```
 */
export function cleanup<Resource>(resource: Resource, method: MethodName<NonNullable<Resource>>): Resource;
export function cleanup(): never {
  throw notCompiled("cleanup()");
}
