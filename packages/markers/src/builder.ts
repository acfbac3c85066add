import type { AccessLevel, Marker, OnClass, OnField, OnMethod, OnParameter } from "./marker";
import { marker } from "./marker";

export interface BuilderOptions {
  /** The method that starts a builder; `""` for none. Default: `"builder"`. */
  builderMethodName?: string;
  /** Default: `"build"`. */
  buildMethodName?: string;
  /** Default: the name of the class, or of the method's return type, followed by `Builder`. */
  builderClassName?: string;
  /** Adds `toBuilder()`, which starts a builder from an instance's values. */
  toBuilder?: boolean;
  /** Who may call `builder()` and `toBuilder()`. Default: `"public"`. */
  access?: AccessLevel;
  /** With `"with"`, the field `name` is set by `withName`. */
  setterPrefix?: string;
  /** `false` lets `build()` be called before every required field is set, for step-by-step use. */
  checked?: boolean;
  /** `true` says that `toBuilder()` is meant to leave some fields behind, such as those of a superclass. */
  partial?: boolean;
}

export interface ObtainViaOptions {
  /** The field to read. */
  field?: string;
  /** The method to call. */
  method?: string;
  /** The method is static, and is given the instance. */
  isStatic?: boolean;
}

export interface SingularOptions {
  /** The name for one element, where it cannot be derived. */
  value?: string;
  /** Adding `null` or `undefined` as a collection adds nothing, and does not throw. */
  ignoreNullCollections?: boolean;
}

/**
 * Generates a builder for a class or a method. `build()` is a type error until every required field is set.
 *
 * ```ts
 * Order.builder().id(1).customer("ana").build();
 * ```
 */
export const Builder: Marker<OnClass & OnMethod, [options?: BuilderOptions]> & {
  /** Lets a builder set a `readonly` field that has an initializer. Other initializers are defaults anyway. */
  readonly Default: Marker<OnField & OnParameter>;
  /** Tells `toBuilder()` where to get this value. */
  readonly ObtainVia: Marker<OnField & OnParameter, [options?: ObtainViaOptions]>;
} = /* @__PURE__ */ marker("Builder", "Default", "ObtainVia");

/** Generates a builder that also sets inherited fields. Every class in the hierarchy needs it. */
export const SuperBuilder: Marker<OnClass, [options?: BuilderOptions]> = /* @__PURE__ */ marker("SuperBuilder");

/** Gives an array, `Set` or `Map` three builder methods: add one, add many, and clear. Never set, it is empty. */
export const Singular: Marker<
  OnField & OnParameter,
  [options?: SingularOptions] | [singular: string, options?: SingularOptions]
> = /* @__PURE__ */ marker("Singular");
