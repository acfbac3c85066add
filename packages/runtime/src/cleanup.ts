import type { AnyFunction } from "./host";
import { host } from "./host";

/** A resource as generated code sees it when it looks for `close`. */
export type Resource = object & { close?(): unknown };

function disposer(resource: object, name: "dispose" | "asyncDispose"): unknown {
  const key = (Symbol as unknown as Record<string, symbol | undefined>)[name] ?? Symbol.for(`Symbol.${name}`);
  return (resource as Record<symbol, unknown>)[key];
}

/** Closes a resource by the named method, or else by the first of the usual ones that it has. Skips null. */
export function dispose(resource: unknown, isAsync?: boolean, method?: string): unknown {
  if (resource === null || resource === undefined) return undefined;
  let close = (resource as Record<string, unknown>)[method ?? "close"];
  if (typeof close !== "function" && method === undefined) {
    close =
      (isAsync && disposer(resource, "asyncDispose")) ||
      (disposer(resource, "dispose") ?? disposer(resource, "asyncDispose"));
  }
  if (typeof close === "function") return (close as AnyFunction).call(resource);
  throw new TypeError(`cleanup() found no ${method ?? "close"} method. Name the right one: cleanup(resource, "end")`);
}

function suppress(error: unknown, suppressed: unknown): Error {
  const message = "An error was suppressed during cleanup";
  if (host.SuppressedError) return new host.SuppressedError(error, suppressed, message);
  return Object.assign(new Error(message), { name: "SuppressedError", error, suppressed });
}

/** Closes a resource whose block threw `error`, and returns what to throw. */
export function closeAfterError(error: unknown, resource: unknown, method?: string): unknown {
  try {
    dispose(resource, false, method);
    return error;
  } catch (closeError) {
    return suppress(closeError, error);
  }
}

/** The same for async code. It rejects with what to throw, which might itself be a thenable. */
export async function closeAfterErrorAsync(error: unknown, resource: unknown, method?: string): Promise<never> {
  try {
    await dispose(resource, true, method);
  } catch (closeError) {
    throw suppress(closeError, error);
  }
  throw error;
}

/** Closes a resource once the promise that its block returned has settled. That promise reports its own failure. */
export async function closeAfterReturn(returned: Promise<unknown>, resource: unknown, method?: string): Promise<void> {
  const failures = await returned.then(
    () => [],
    (error: unknown) => [error],
  );
  try {
    await dispose(resource, true, method);
  } catch (closeError) {
    throw failures.length > 0 ? suppress(closeError, failures[0]) : closeError;
  }
}

/** Closes a resource at the end of its block, unless that was done because the block failed. */
export function closeUnless(hasFailed: boolean, resource: unknown, method?: string): void {
  if (!hasFailed) dispose(resource, false, method);
}

/** The same for async code, which may have returned a promise. */
export function closeUnlessAsync(
  hasFailed: boolean,
  resource: unknown,
  method?: string,
  returned?: Promise<unknown>,
): unknown {
  if (hasFailed) return undefined;
  return returned ? closeAfterReturn(returned, resource, method) : dispose(resource, true, method);
}

/** The resources of a module whose exports keep its statements from standing in a `try`. */
export class CleanupStack {
  private readonly open: [resource: unknown, method: string | undefined][] = [];

  add<Value>(resource: Value, method?: string): Value {
    this.open.unshift([resource, method]);
    return resource;
  }

  /** Closes everything, and throws if `errors` holds one or a close does. */
  close(...errors: unknown[]): void {
    for (const [resource, method] of this.open.splice(0)) {
      try {
        dispose(resource, false, method);
      } catch (error) {
        errors = [errors.length > 0 ? suppress(error, errors[0]) : error];
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  async closeAsync(...errors: unknown[]): Promise<void> {
    for (const [resource, method] of this.open.splice(0)) {
      try {
        await dispose(resource, true, method);
      } catch (error) {
        errors = [errors.length > 0 ? suppress(error, errors[0]) : error];
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  /** For code from the first release: evaluates an initializer, and closes everything if it throws. */
  guard<Value>(evaluate: () => Value): Value {
    try {
      return evaluate();
    } catch (error) {
      this.close(error);
      throw error;
    }
  }

  /** The value comes in an array, so that one which is a promise stays one. */
  async guardAsync<Value>(evaluate: () => Promise<[Value]>): Promise<[Value]> {
    try {
      return await evaluate();
    } catch (error) {
      await this.closeAsync(error);
      throw error;
    }
  }
}
