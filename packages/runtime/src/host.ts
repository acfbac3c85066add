/** What the runtime takes from its surroundings, typed here so that it needs neither Node's types nor the DOM's. */
export interface Host {
  readonly console: Record<"debug" | "info" | "warn" | "error", (...args: unknown[]) => void>;
  readonly process?: { readonly env?: Record<string, string | undefined> };
  readonly SuppressedError?: new (error: unknown, suppressed: unknown, message: string) => Error;
  readonly URL: new (text: string) => object;
  setTimeout(callback: () => void, ms: number): unknown;
  clearTimeout(timer: unknown): void;
}

export const host = globalThis as unknown as Host;

export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === "function";
}

/** Whether an object is a class's prototype rather than an instance. Inspectors and mocking tools read from those. */
export function isPrototype(object: object): boolean {
  return (object.constructor as { prototype?: unknown } | undefined)?.prototype === object;
}
