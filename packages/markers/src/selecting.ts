import type { Marker, OnClass, OnField, OnMethod, OnParameter, Names } from "./marker";
import { marker } from "./marker";

export interface SelectionOptions {
  /** Takes in the superclass's result. */
  callSuper?: boolean;
  /** Uses only these fields. */
  of?: Names;
  /** Leaves out these fields. */
  exclude?: Names;
  /** Uses only the members marked with `.Include`. */
  onlyExplicitlyIncluded?: boolean;
  /** Reads fields directly, even where they have getters. */
  doNotUseGetters?: boolean;
}

export interface EqualsAndHashCodeOptions extends SelectionOptions {
  /** `"lazy"` remembers the hash code. Only for objects that do not change. */
  cacheStrategy?: "never" | "lazy";
}

export interface ToStringOptions extends SelectionOptions {
  /** `false` prints values without `name=`. */
  includeFieldNames?: boolean;
}

type OnMember = OnField & OnMethod & OnParameter;

/** Generates `equals`, `hashCode` and `canEqual`. Collections, dates and plain objects count by their content. */
export const EqualsAndHashCode: Marker<OnClass, [options?: EqualsAndHashCodeOptions]> & {
  /** Compares this field, getter or method. A method may stand for the field that it `replaces`; a higher `rank` comes first. */
  readonly Include: Marker<OnMember, [options?: { replaces?: string; rank?: number }]>;
  /** Does not compare this field. */
  readonly Exclude: Marker<OnField & OnParameter>;
} = /* @__PURE__ */ marker("EqualsAndHashCode", "Include", "Exclude");

/** Generates a `toString` that gives `Name(a=1, list=[x, y])`. */
export const ToString: Marker<OnClass, [options?: ToStringOptions]> & {
  /** Prints this field, getter or method, perhaps under another `name`. A higher `rank` comes first. */
  readonly Include: Marker<OnMember, [options?: { name?: string; rank?: number }]>;
  /** Does not print this field, in `toString` or in Node's `console.log`. */
  readonly Exclude: Marker<OnField & OnParameter>;
  /** Prints `***` for this field, in `toString` and in Node's `console.log`. */
  readonly Mask: Marker<OnField & OnParameter>;
} = /* @__PURE__ */ marker("ToString", "Include", "Exclude", "Mask");
