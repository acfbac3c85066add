import type { AccessLevel, Decorators, Marker, OnClass, OnMethod } from "./marker";
import { marker } from "./marker";

export interface ConstructorOptions {
  /** Makes the constructor private, and adds a static method of this name that calls it. */
  staticName?: string;
  /** Who may call the constructor, or the static method. Default: `"public"`. */
  access?: AccessLevel;
  /** Sets fields that get no value to `0`, `false` or `null`. */
  force?: boolean;
  /** Passes the arguments after the fields to the superclass's constructor. */
  callSuper?: boolean;
  /** Decorators to put on each parameter. */
  onParam?: Decorators;
}

export interface NoArgsConstructorOptions extends ConstructorOptions {
  /** With `force`, `false` skips the `@PostConstruct` methods, which would see an object that is not filled in yet. */
  postConstruct?: boolean;
}

type ConstructorMarker = Marker<OnClass, [options?: ConstructorOptions]>;

/** Generates a constructor without parameters. With `force`, libraries such as class-transformer can fill the object in. */
export const NoArgsConstructor: Marker<OnClass, [options?: NoArgsConstructorOptions]> =
  /* @__PURE__ */ marker("NoArgsConstructor");

/** Generates a constructor with a parameter for each field that has no initializer and must have a value. */
export const RequiredArgsConstructor: ConstructorMarker = /* @__PURE__ */ marker("RequiredArgsConstructor");

/** Generates a constructor with a parameter for each field. Passing `undefined` asks for a field's initializer. */
export const AllArgsConstructor: ConstructorMarker = /* @__PURE__ */ marker("AllArgsConstructor");

/** Runs this method at the end of every generated constructor, and so after `build()` and `withX()` too. */
export const PostConstruct: Marker<OnMethod> = /* @__PURE__ */ marker("PostConstruct");
