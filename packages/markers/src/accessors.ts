import type { AccessLevel, Decorators, Marker, OnClass, OnField, OnParameter, Names, WithMain } from "./marker";
import { marker } from "./marker";

export interface AccessorOptions {
  /** Who may call the method. `"none"` generates nothing. Default: `"public"`. */
  access?: AccessLevel;
  /** Lombok's name for `access`. */
  value?: AccessLevel;
  /** Decorators to put on the method. */
  onMethod?: Decorators;
}

export interface GetterOptions extends AccessorOptions {
  /** Computes the field's initializer on first read, like `@Lazy`. */
  lazy?: boolean;
}

export interface SetterOptions extends AccessorOptions {
  /** Decorators to put on the method's parameter. */
  onParam?: Decorators;
}

export interface AccessorsOptions {
  /** Setters return `this`. Default: the value of `fluent`. */
  chain?: boolean;
  /** Generates `name()` and `name(value)`, for a `#name` or prefixed field. */
  fluent?: boolean;
  /** Generates `get name` and `set name`, for a `#name` or prefixed field. */
  property?: boolean;
  /** Prefixes of field names that generated names leave out, such as `"_"`. */
  prefix?: Names;
}

export type OnClassOrField = OnClass & OnField & OnParameter;

/** Generates `getName()`, or `isOpen()` for a boolean: for one field, or for each field of a class. */
export const Getter: Marker<OnClassOrField, WithMain<AccessLevel, GetterOptions>> = /* @__PURE__ */ marker("Getter");

/** Generates `setName(value)`: for one field, or for each field of a class that is not `readonly`. */
export const Setter: Marker<OnClassOrField, WithMain<AccessLevel, SetterOptions>> = /* @__PURE__ */ marker("Setter");

/** Chooses how the accessors of a field or a class are named and what they return. Generates nothing by itself. */
export const Accessors: Marker<OnClassOrField, [options?: AccessorsOptions]> = /* @__PURE__ */ marker("Accessors");
