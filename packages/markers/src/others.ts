import type { AccessLevel, Marker, OnClass, OnField, OnMethod, OnParameter, WithMain } from "./marker";
import { marker } from "./marker";

export interface FieldNameConstantsOptions {
  /** Who may use the constants. Default: `"public"`. */
  access?: AccessLevel;
  /** Default: `"Fields"`. */
  innerTypeName?: string;
  /** Has only the fields marked with `.Include`. */
  onlyExplicitlyIncluded?: boolean;
}

/** Generates a static `Fields` with each field's name as a constant: `Order.Fields.id` is `"id"`. */
export const FieldNameConstants: Marker<OnClass, [options?: FieldNameConstantsOptions]> & {
  /** Gives this field a constant. */
  readonly Include: Marker<OnField & OnParameter>;
  /** Gives this field no constant. */
  readonly Exclude: Marker<OnField & OnParameter>;
} = /* @__PURE__ */ marker("FieldNameConstants", "Include", "Exclude");

/** Gives an error class a constructor that takes a message, a cause or both, and sets its `name`. */
export const StandardException: Marker<OnClass, [options?: { access?: AccessLevel }]> =
  /* @__PURE__ */ marker("StandardException");

/** Makes every member static, and adds a private constructor that throws. */
export const UtilityClass: Marker<OnClass> = /* @__PURE__ */ marker("UtilityClass");

/** Does nothing, because JavaScript has no checked exceptions. Accepted so that code ported from Java can keep it. */
export const SneakyThrows: Marker<OnMethod & OnField, WithMain<object, { value?: object }>> = /* @__PURE__ */ marker(
  "SneakyThrows",
);
