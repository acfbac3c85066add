/** The built-in values that count by their content. */

export type Kind = "list" | "Set" | "Map" | "Date" | "record";

/** Goes by tags rather than `instanceof`, which fails for values from another realm, as under Jest or in an iframe. */
export function kindOf(value: object): Kind | undefined {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return "list";
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return "record";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Set" || tag === "Map" || tag === "Date" ? tag : undefined;
}

export interface Equatable {
  equals(other: unknown): boolean;
  hashCode?(): number;
}

/** Buffer has an `equals` too, but one that throws for anything other than bytes. */
export function hasEquals(value: object): value is Equatable {
  return typeof (value as Partial<Equatable>).equals === "function" && !ArrayBuffer.isView(value);
}
