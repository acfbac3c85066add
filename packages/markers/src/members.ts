import type { Marker, OnField, OnMethod, OnParameter, Names, WithMain } from "./marker";
import { marker } from "./marker";

export interface DelegateOptions {
  /** Forwards only these methods. */
  methods?: Names;
  /** Does not forward these methods. */
  excludes?: Names;
}

/** Computes a field's initializer, or a getter, on first read and keeps the result. A throw or rejection is not kept. */
export const Lazy: Marker<OnField & OnMethod> = /* @__PURE__ */ marker("Lazy");

/** Gives the class the public methods of this member's type, each forwarding to the member. */
export const Delegate: Marker<OnField & OnMethod & OnParameter, [options?: DelegateOptions]> =
  /* @__PURE__ */ marker("Delegate");

/**
 * Throws a `TypeError` for `null` and `undefined`. On a field, wherever generated code sets it; on a parameter, or on a
 * method as `@NonNull("a", "b")`, when the method is entered.
 */
export const NonNull: Marker<
  OnField & OnMethod & OnParameter,
  readonly string[] | WithMain<readonly string[], { value?: Names }>
> = /* @__PURE__ */ marker("NonNull");
