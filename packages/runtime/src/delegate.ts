import { isPrototype } from "./host";

/** What promises, printers, test runners and frameworks read from any object, and what is private by convention. */
const PROBES =
  /^([_@]|\$\$|(\$fill|then|toJSON|equals|hashCode|canEqual|href|asymmetricMatch|nodeType|tagName|hasAttribute)$)/;

interface Delegation {
  readonly excluded: readonly string[];
  /** Whether reading the target has no effect, so that it can be asked before each call. */
  readonly isStored: boolean;
  /** Whether an object's target has a method of that name now. */
  has(owner: object, name: string): boolean;
  /** A getter that gives the forwarding method, or what `next` gives to an object whose target has no such method. */
  getterFor(name: string, next: Getter | undefined): Getter;
}

type Getter = (this: object) => unknown;

/** By prototype, those of the class and its superclasses, in the order in which they are asked. */
const delegations = /* @__PURE__ */ new WeakMap<object, Delegation[]>();
const forwardingGetters = /* @__PURE__ */ new WeakSet<object>();

/**
 * Forwards the methods of a target whose type the build could not see.
 *
 * A Proxy between the prototype and its parent notices the first use of each name and adds an accessor for it, so later
 * calls never reach the Proxy. If the target `isStored`, it gives the method only to an object whose own target has one.
 *
 * @param forwarder Makes that method, and is told how many it has made before.
 * @param quicken Makes a getter that the engine can inline, which leaves all but the usual case to `getter`.
 */
export function delegate<Owner extends object>(
  prototype: Owner,
  targetOf: (owner: Owner) => unknown,
  forwarder: (name: string, count: number) => unknown,
  excluded: readonly string[],
  isStored = false,
  quicken?: (name: string, count: number, method: unknown, getter: Getter) => Getter,
): void {
  let made = 0;
  const has = (owner: object, name: string): boolean =>
    typeof (targetOf(owner as Owner) as Record<string, unknown> | undefined)?.[name] === "function";
  const getterFor = (name: string, next: Getter | undefined): Getter => {
    const count = made++;
    const method = forwarder(name, count);
    const getter: Getter = function () {
      return !isStored || isPrototype(this) || has(this, name) ? method : next?.call(this);
    };
    return quicken?.(name, count, method, getter) ?? getter;
  };
  if (!delegations.has(prototype)) watchMisses(prototype);
  delegations.set(prototype, [...delegationsOf(prototype), { excluded, isStored, has, getterFor }]);
}

function delegationsOf(prototype: object | null): Delegation[] {
  if (!prototype) return [];
  return delegations.get(prototype) ?? delegationsOf(Object.getPrototypeOf(prototype) as object | null);
}

function inheritsMember(parent: object | null, name: string): boolean {
  if (!parent) return false;
  const found: { get?: object } | undefined = Object.getOwnPropertyDescriptor(parent, name);
  if (found) return !found.get || !forwardingGetters.has(found.get);
  return inheritsMember(Object.getPrototypeOf(parent) as object | null, name);
}

function watchMisses(prototype: object): void {
  let isLooking = false;
  const get = (parent: object, key: string | symbol, owner: object): unknown => {
    // What the class inherits wins.
    const inherited: unknown = Reflect.get(parent, key, owner);
    if (inherited !== undefined || typeof key === "symbol" || inheritsMember(parent, key)) return inherited;
    if (isLooking || PROBES.test(key) || isPrototype(owner)) return undefined;
    let getter: Getter | undefined;
    isLooking = true;
    try {
      getter = chainedGetter(delegationsOf(prototype), owner, key);
    } finally {
      isLooking = false;
    }
    if (!getter) return undefined;
    // `super.name` in a method of that name gets here too.
    if (!Object.getOwnPropertyDescriptor(prototype, key)) addAccessor(prototype, key, getter);
    return getter.call(owner);
  };
  Object.setPrototypeOf(
    prototype,
    new Proxy(Object.create(Object.getPrototypeOf(prototype) as object) as object, { get }),
  );
}

/** Nothing if no target of this object has the method. */
function chainedGetter(all: readonly Delegation[], owner: object, name: string): Getter | undefined {
  const asked = all.filter(({ excluded }) => !excluded.includes(name));
  const first = asked.find((each) => each.has(owner, name));
  return asked
    .filter((each) => first && (each === first || each.isStored))
    .reduceRight<Getter | undefined>((next, each) => each.getterFor(name, next), undefined);
}

function addAccessor(prototype: object, name: string, get: Getter): void {
  forwardingGetters.add(get);
  Object.defineProperty(prototype, name, {
    get,
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true, enumerable: !isPrototype(this) });
    },
    configurable: true,
  });
}
