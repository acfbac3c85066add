import { isPrototype } from "./host";

/** What promises, printers, test runners and frameworks read from any object, and what is private by convention. */
const PROBES =
  /^([_@]|\$\$|(\$fill|then|toJSON|equals|hashCode|canEqual|href|asymmetricMatch|nodeType|tagName|hasAttribute)$)/;

/**
 * Forwards the methods of a target whose type the build could not see.
 *
 * A Proxy between the prototype and its parent notices the first use of each name and adds a real method for it, so
 * later calls never reach the Proxy. `forwarder` makes that method, and is told how many it has made before.
 */
export function delegate<Owner extends object>(
  prototype: Owner,
  targetOf: (owner: Owner) => unknown,
  forwarder: (name: string, count: number) => unknown,
  excluded: readonly string[],
): void {
  let isLooking = false;
  let count = 0;
  const get = (parent: object, key: string | symbol, owner: Owner): unknown => {
    // What the class inherits wins, and so does an earlier @Delegate.
    const inherited: unknown = Reflect.get(parent, key, owner);
    if (inherited !== undefined || typeof key === "symbol" || key in parent) return inherited;
    if (isLooking || PROBES.test(key) || excluded.includes(key) || isPrototype(owner)) return undefined;
    isLooking = true;
    try {
      if (typeof (targetOf(owner) as Record<string, unknown> | undefined)?.[key] !== "function") return undefined;
    } finally {
      isLooking = false;
    }
    const value = forwarder(key, count++);
    Object.defineProperty(prototype, key, { value, writable: true, configurable: true });
    return value;
  };
  Object.setPrototypeOf(
    prototype,
    new Proxy(Object.create(Object.getPrototypeOf(prototype) as object) as object, { get }),
  );
}
