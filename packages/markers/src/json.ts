import type { JsonCodec, StandardSchema } from "@lombok-ts/runtime";
import type { Marker, Names, OnClass, OnField, OnMethod, OnParameter, WithMain } from "./marker";
import { marker } from "./marker";

export interface JsonOptions {
  /** How field names are spelled in JSON. Default: `lombok.json.naming`, or `"none"`, which leaves them as they are. */
  naming?: "snake_case" | "kebab-case" | "none";
  /** What a key does that belongs to no field. Default: `lombok.json.unknown`, or `"ignore"`. */
  unknown?: "ignore" | "error";
}

export interface JsonPropertyOptions {
  /** The key in JSON. */
  name?: string;
  /** Further keys that are accepted in reading. */
  aliases?: Names;
  /** `"readOnly"` is written but never taken from JSON. `"writeOnly"`, as for a password, is taken but never written. */
  access?: "readOnly" | "writeOnly" | "readWrite";
}

/**
 * Generates `static fromJSON(value)`, which checks parsed JSON against the fields' types, and `toJSON()`. The class
 * becomes a Standard Schema.
 */
export const Json: Marker<OnClass, [options?: JsonOptions]> & {
  /** Takes a field or getter in, renames it, or limits it to one direction. */
  readonly Property: Marker<OnField & OnMethod & OnParameter, WithMain<string, JsonPropertyOptions>>;
  /** Leaves this field out of JSON. */
  readonly Ignore: Marker<OnField & OnParameter>;
  /** Reads this field with a Standard Schema, or reads and writes it with `{ fromJSON, toJSON }`. */
  readonly Using: <Value>(
    source: StandardSchema<Value> | JsonCodec<Value, unknown>,
  ) => OnField & OnMethod & OnParameter;
} = /* @__PURE__ */ marker("Json", "Property", "Ignore", "Using");

/** Lombok's name for `@Json`. */
export const Jacksonized: typeof Json = Json;
