import type { AccessorOptions, OnClassOrField, SetterOptions } from "./accessors";
import type { AccessLevel, Marker, OnClass, WithMain } from "./marker";
import { marker } from "./marker";

export interface DataOptions {
  /** Makes the constructor private, and adds a static method of this name that calls it. */
  staticConstructor?: string;
}

export interface ValueOptions extends DataOptions {
  /** `false` leaves instances unfrozen. */
  freeze?: boolean;
}

export interface CopyOptions {
  /**
   * `true` sends each copy through the hand-written constructor, so that its checks run. `false` says that a copy of the
   * fields is enough. Default: `lombok.with.construct`.
   */
  construct?: boolean;
}

/** Generates getters, setters, a constructor for the required fields, `equals`, `hashCode` and `toString`. */
export const Data: Marker<OnClass, [options?: DataOptions]> = /* @__PURE__ */ marker("Data");

/** Makes fields `readonly` and instances frozen, and generates getters, a constructor, `equals`, `hashCode` and `toString`. */
export const Value: Marker<OnClass, [options?: ValueOptions]> = /* @__PURE__ */ marker("Value");

/** Generates `withName(value)`, which returns a copy with that one field changed. */
export const With: Marker<OnClassOrField, WithMain<AccessLevel, SetterOptions & CopyOptions>> = /* @__PURE__ */ marker(
  "With",
);

/** Generates `withNameBy(transform)`, which returns a copy with that one field mapped. */
export const WithBy: Marker<
  OnClassOrField,
  WithMain<AccessLevel, AccessorOptions & CopyOptions>
> = /* @__PURE__ */ marker("WithBy");

/**
 * Generates `copy(changes?)`, which returns a new object with several fields changed at once.
 *
 * ```ts
 * span.copy({ from: 5, to: 9 });
 * ```
 */
export const Copy: Marker<OnClass, WithMain<AccessLevel, SetterOptions & CopyOptions>> = /* @__PURE__ */ marker("Copy");
