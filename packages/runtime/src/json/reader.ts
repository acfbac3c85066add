// Reads instances. Generated code calls the methods of a reader, each with a value and the key that it stands under.
import type { JsonClass } from "./classes";
import { jsonClassOf } from "./classes";
import { pathBelow } from "./faults";
import { plainPrototype } from "./quick";
import { addThrown, readWithCodec, readWithSchema, valuesOfEnum } from "./sources";
import type { JsonCodec, JsonKey, JsonRead, JsonSource, StandardProps, StandardSchema } from "./types";
import { UnionReader } from "./unions";

const NO_TYPES: readonly JsonRead[] = [];

export class JsonReader extends UnionReader {
  /** Dropped once a quick reader has given up, so that at most one value is read twice. */
  quickPrototype: object | undefined = plainPrototype();

  /** The masked and write-only values that have been read. */
  secrets: unknown[] | undefined = undefined;

  instance(
    value: unknown,
    key: JsonKey,
    Class: { readonly $$json: object },
    types: readonly JsonRead[] = NO_TYPES,
  ): unknown {
    const definition = Class.$$json as JsonClass;
    return this.memory === undefined
      ? this.construct(value, key, definition, types)
      : this.constructOnce(value, key, definition, types);
  }

  constructOnce(value: unknown, key: JsonKey, definition: JsonClass, types: readonly JsonRead[]): unknown {
    return this.once(value, key, definition, types, () => this.construct(value, undefined, definition, types));
  }

  construct(value: unknown, key: JsonKey, definition: JsonClass, types: readonly JsonRead[]): unknown {
    if (definition.quick && this.quickPrototype) {
      const quick = definition.quick(value, this.quickPrototype, this.depth);
      if (quick) return quick;
      this.quickPrototype = undefined;
    }
    const json = this.enter(value, key);
    if (json === undefined) return undefined;
    const { count: mark, isStrict } = this;
    this.isStrict = definition.isStrict;
    const firstSecret = this.secrets?.length;
    const fields = definition.read(json, this, types);
    for (const name of definition.secrets) (this.secrets ??= []).push(Reflect.get(fields, name));
    if (definition.isStrict) this.refuseOthers(json, definition.keys);
    this.isStrict = isStrict;
    let made: unknown;
    try {
      if (this.count === mark && this.stop === undefined) made = definition.create(fields as never);
    } catch (error) {
      addThrown(this, undefined, error, this.secrets?.slice(firstSecret));
    }
    this.leave(mark, key);
    return made;
  }

  /** For a type that refers to itself. */
  recursive(
    value: unknown,
    key: JsonKey,
    read: (value: unknown, key: JsonKey, reader: JsonReader, types: readonly JsonRead[]) => unknown,
    types: readonly JsonRead[] = NO_TYPES,
  ): unknown {
    if (this.memory === undefined) return read(value, key, this, types);
    return this.once(value, key, read, types, () => read(value, undefined, this, types));
  }

  /** Reads a type through the value of its name. */
  through<Value = unknown>(
    value: unknown,
    key: JsonKey,
    source: JsonSource<Value>,
    types: readonly JsonRead[] = NO_TYPES,
  ): unknown {
    if (this.stop) return undefined;
    if (jsonClassOf(source)) {
      const mark = this.count;
      const made = this.instance(value, key, source as object as { $$json: object }, types);
      const Class = source as object as new () => object;
      if (made instanceof Class || this.count > mark || this.stop) return made;
      throw new TypeError(`${Class.name} has only the fromJSON of its superclass. Put @Json on it`);
    }
    // A member of an enum.
    if (typeof source === "string" || typeof source === "number") return this.oneOf(value, key, [source]);
    const given = source as Partial<JsonCodec<unknown> & StandardSchema<unknown>> | undefined;
    if (typeof given?.fromJSON === "function") {
      const codecs = types.map((read) => ({ fromJSON: (item: unknown) => this.alone(item, read) }));
      return readWithCodec(this, value, key, () =>
        Reflect.apply(given.fromJSON as () => unknown, given, [value, ...codecs]),
      );
    }
    if (given?.["~standard"]) return readWithSchema(this, value, key, given as StandardSchema<unknown>);
    const values = valuesOfEnum(source);
    if (values) return this.oneOf(value, key, values);
    const place = key === undefined ? "a value" : `"${key}"`;
    throw new TypeError(
      `The type of ${place} is no class with fromJSON, enum or schema. Import one, or add @Json.Using`,
    );
  }

  readersOf(sources: readonly JsonSource<unknown>[]): JsonRead[] {
    if (sources.every(Boolean)) return sources.map((source) => (item, key) => this.through(item, key, source));
    throw new TypeError("fromJSON of a generic class needs a class or schema for each type parameter, after the value");
  }

  using<Value>(
    value: unknown,
    key: JsonKey,
    using: { readonly source: () => unknown; readonly reads?: Value },
  ): unknown {
    return this.through(value, key, using.source() as JsonSource<unknown>);
  }

  /** For the user's code, which expects an error. */
  alone(value: unknown, read: JsonRead): unknown {
    const outcome = this.aside(() => read(value, undefined));
    if (outcome.count === 0) return outcome.result;
    const own = new JsonReader();
    own.adopt(outcome);
    throw own.toError();
  }

  /** Says no more of a value than that it is wrong, since its keys and a schema's messages may give it away. */
  secret(value: unknown, key: JsonKey, read: JsonRead): unknown {
    const { result, count } = this.apart(() => read(value, key));
    if (count === 0) return result;
    return this.add({ path: pathBelow(key), message: value === undefined ? "Missing" : "Not a valid value" });
  }
}

/** @param sources A class or schema for each type parameter. */
export function readJson<Instance>(
  value: unknown,
  Class: { readonly $$json: object },
  sources?: readonly JsonSource<unknown>[],
): Instance {
  const reader = new JsonReader();
  const types = sources ? reader.readersOf(sources) : NO_TYPES;
  const made = reader.construct(value, undefined, Class.$$json as JsonClass, types);
  if (reader.count > 0 || reader.stop) throw reader.toError();
  return made as Instance;
}

export function standardSchema<Instance>(Class: object): StandardProps<Instance> {
  return {
    version: 1,
    vendor: "lombok-ts",
    validate(value) {
      const reader = new JsonReader();
      const made = reader.through(value, undefined, Class as JsonSource<unknown>);
      return reader.count > 0 || reader.stop ? { issues: reader.toError().issues } : { value: made as Instance };
    },
  };
}
