import type { AnyFunction } from "../host";

/** Where a value stands in the object or array around it. Nothing for the whole input. */
export type JsonKey = string | number | undefined;

export type JsonObject = Readonly<Record<string, unknown>>;

/** Reads one value. What it returns for a wrong one is never used. */
export type JsonRead = (value: unknown, key: JsonKey) => unknown;

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** A schema of zod, valibot, arktype or any other library that follows https://standardschema.dev. */
export interface StandardSchema<Value> {
  readonly "~standard": {
    readonly validate: (value: unknown) => StandardResult<Value> | Promise<StandardResult<Value>>;
  };
}

/** What makes a class a Standard Schema. */
export interface StandardProps<Value> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => StandardResult<Value>;
  readonly types?: { readonly input: unknown; readonly output: Value } | undefined;
}

/** `fromJSON` throws for a value that it refuses. Without `toJSON`, a value is written by what it is. */
export interface JsonCodec<Value, Written = JsonOf<Value>> {
  fromJSON(value: unknown): Value;
  toJSON?(value: Value): Written;
}

/** A class with `fromJSON`, or a schema. */
export type JsonType<Value> = { fromJSON(value: unknown): Value } | StandardSchema<Value>;

/** What can stand for an imported type: those, a generic class, an enum, one of its members, or a list of its values. */
export type JsonSource<Value> =
  | { fromJSON(value: unknown, ...types: never[]): Value }
  | StandardSchema<Value>
  | ([Value] extends [string | number]
      ? Readonly<Record<string, Value | string | AnyFunction>> | readonly Value[] | Value
      : never);

/** The type of a value once it is written. */
export type JsonOf<Value> = Value extends { toJSON(): infer Written }
  ? Written
  : Value extends bigint
    ? string
    : Value extends ReadonlyMap<unknown, infer Item>
      ? { [key: string]: JsonOf<Item> }
      : Value extends readonly [unknown, ...unknown[]]
        ? { [Key in keyof Value]: JsonOf<Value[Key]> }
        : Value extends ReadonlySet<infer Item> | readonly (infer Item)[]
          ? JsonOf<Item>[]
          : Value extends string | number | boolean
            ? Value
            : Value extends object
              ? { [Key in keyof Value]: JsonOf<Value[Key]> }
              : Value;

export type InheritedJson<Parent> = Parent extends { toJSON(): infer Written } ? Written : unknown;
