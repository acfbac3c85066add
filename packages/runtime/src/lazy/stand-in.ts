import type { AnyFunction } from "../host";
import { selfReference } from "./self-reference";

/**
 * Returns a stand-in that creates the real object on first use, and from then on behaves like it.
 *
 * ```ts
 * const prices = lazy(() => new Map(loadPrices()));
 * prices.get("tea"); // loads them
 * ```
 *
 * A throw is not cached. The stand-in is a `Proxy`: it is not `===` to the object, and not an array or a function.
 */
export function lazy<Target extends object>(create: () => Target): Target {
  let target: Target | undefined;
  let isCreating = false;
  const real = (): Target => {
    if (target) return target;
    if (isCreating) throw selfReference(`lazy(${create.name})`);
    isCreating = true;
    try {
      const created = create();
      if (Object(created) !== created) throw new TypeError("lazy() needs a function that returns an object");
      return (target = created);
    } finally {
      isCreating = false;
    }
  };
  // Methods get the real object for `this`: #private fields and the insides of Map, Set and Date need it.
  const methods = new WeakMap<object, unknown>();
  const withRealThis: ProxyHandler<AnyFunction> = {
    apply: (method, self, args: unknown[]) => method.apply(self === standIn ? target : self, args),
  };
  // Node prints a Proxy's own target, and asks no trap.
  const shell = Object.create({ [Symbol.for("nodejs.util.inspect.custom")]: real }) as Target;
  const standIn: Target = new Proxy(shell, {
    get(_, key) {
      const value: unknown = Reflect.get(real(), key);
      if (typeof value !== "function" || key === "constructor") return value;
      if (!methods.has(value)) methods.set(value, new Proxy(value as AnyFunction, withRealThis));
      return methods.get(value);
    },
    set: (_, key, value) => Reflect.set(real(), key, value),
    has: (_, key) => key in real(),
    deleteProperty: (_, key) => Reflect.deleteProperty(real(), key),
    defineProperty: (_, key, descriptor) => Reflect.defineProperty(real(), key, descriptor),
    ownKeys: () => Reflect.ownKeys(real()),
    getPrototypeOf: () => Reflect.getPrototypeOf(real()),
    // A Proxy may call a property fixed only if its own target has it, and may hide nothing once that target is fixed.
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(real(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
    preventExtensions: () => false,
  });
  return standIn;
}
