import { show } from "./show";

/** Under which a class has a method that lists the names, in lower case, of the fields that it masks and of their getters. */
const MASKS = /* @__PURE__ */ Symbol.for("lombok-ts.masks");

/**
 * The text for a member that a class which the build could not see may have masked.
 *
 * @param owner An instance, or its class.
 */
export function showField(owner: object, name: string, value: unknown): string {
  let type: unknown = typeof owner === "function" ? owner : owner.constructor;
  for (; typeof type === "function" && MASKS in type; type = Object.getPrototypeOf(type)) {
    if ((type[MASKS] as () => string[])().includes(name.toLowerCase())) return "***";
  }
  return show(value, owner);
}
