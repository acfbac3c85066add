// What a @Json class tells the runtime, in its static `$$json`, and how the values get into its constructors.
import type { AnyFunction } from "../host";
import type { JsonReader } from "./reader";
import type { JsonObject, JsonRead } from "./types";

/** The class's own part. `Fields` is the class, since the values are kept under the names of its fields. */
export interface JsonDefinition<Fields> {
  /** Every key that it knows. Only needed in a hierarchy, or to refuse others. */
  readonly keys?: readonly string[];
  readonly unknown?: "ignore" | "error";
  /** In a hierarchy: the keys, also the default ones, of the fields that have markers of their own. */
  readonly marked?: readonly string[];
  /** Of a generic class: how many type arguments it cannot do without. */
  readonly typeArguments?: number;
  /** The class once its decorators have run, since they may replace it. */
  decorated?(): object;
  /** The fields whose values no message may show. */
  readonly secrets?: readonly string[];
  /** @param types The readers of its type arguments. */
  read(json: JsonObject, reader: JsonReader, types: readonly JsonRead[]): object;
  /** The same for its superclass. */
  superTypes?(reader: JsonReader, types: readonly JsonRead[]): JsonRead[];
  /** Where a plain `new` does it. Otherwise the constructors ask for the values, with `jsonFields`. */
  create?(fields: Fields): object;
  /** Those of a hand-written constructor. */
  arguments?(fields: Fields): unknown[];
  /** Whether those end with all that its rest parameter is to get. */
  readonly fillsRest?: boolean;
}

/** A class together with its superclasses. */
export interface JsonClass {
  readonly own: JsonDefinition<never>;
  readonly parent: JsonClass | undefined;
  readonly keys: ReadonlySet<string>;
  readonly marked: readonly string[];
  /** The class's own `$$quick`. See quick.ts. */
  readonly quick: ((value: unknown, plain: object | undefined, depth: number) => object | undefined) | undefined;
  readonly isStrict: boolean;
  readonly isGeneric: boolean;
  readonly secrets: readonly string[];
  readonly read: (json: JsonObject, reader: JsonReader, types: readonly JsonRead[]) => object;
  readonly create: (fields: never) => object;
}

interface Construction {
  readonly Class: object;
  readonly fields: object;
  /** The last class whose constructor has asked. They ask from the subclass up, before any makes another object. */
  asked: object | undefined;
}

function sharedConstruction(): { current: Construction | undefined } {
  const registry = globalThis as unknown as Record<symbol, { current: Construction | undefined } | undefined>;
  return (registry[Symbol.for("lombok-ts.json")] ??= { current: undefined });
}

/** Shared by all copies of the runtime, so that an app's class can extend a library's. */
const construction = /* @__PURE__ */ sharedConstruction();

const nameOf = (Class: object): string => (Class as AnyFunction).name;

export function jsonClassOf(Class: unknown): JsonClass | undefined {
  return (Class as { $$json?: JsonClass } | null | undefined)?.$$json;
}

function constructWith(Class: object, own: JsonDefinition<never>, fields: never): object {
  const outer = construction.current;
  construction.current = { Class, fields, asked: undefined };
  try {
    return new (Class as new (...args: unknown[]) => object)(...(own.arguments?.(fields) ?? []));
  } finally {
    construction.current = outer;
  }
}

/** For the constructor of `Class`: the values that were read, if it is running for `fromJSON`. */
export function jsonFields<Fields>(newTarget: unknown, Class: object): Fields | undefined {
  const { current } = construction;
  if (current === undefined || current.Class !== newTarget) return undefined;
  if (current.asked && !Object.prototype.isPrototypeOf.call(Class, current.asked)) return undefined;
  current.asked = Class;
  return current.fields as Fields;
}

/**
 * What the constructor of `Class` then passes to `super`.
 *
 * @param isPassingOn Whether it would otherwise pass arguments.
 */
export function inheritedArguments(Class: object, fields: object, isPassingOn = false): unknown[] {
  const Parent = Object.getPrototypeOf(Class) as AnyFunction;
  const parent = jsonClassOf(Parent);
  if (parent || !isPassingOn || Parent.length === 0) return parent?.own.arguments?.(fields as never) ?? [];
  throw new TypeError(`fromJSON has no arguments for the constructor of ${Parent.name}. Put @Json on it`);
}

/** The arguments of a hand-written `super` call, with those that were read in their places. */
export function superArguments(Class: object, fields: object | undefined, written: unknown[]): unknown[] {
  if (!fields) return written;
  const read = inheritedArguments(Class, fields);
  const length = jsonClassOf(Object.getPrototypeOf(Class))?.own.fillsRest
    ? read.length
    : Math.max(read.length, written.length);
  return Array.from({ length }, (_, index) => (read[index] === undefined ? written[index] : read[index]));
}

function checkingTypes(Class: object, needed: number, read: JsonClass["read"]): JsonClass["read"] {
  return (json, reader, types) => {
    if (types.length >= needed) return read(json, reader, types);
    throw new TypeError(`JSON cannot be read as ${nameOf(Class)} without its type arguments. Write them all`);
  };
}

/** What the build cannot see in another file, and the checker may not have been asked about. */
function checkAgainstParent(Class: object, own: JsonDefinition<never>, parent: JsonClass): void {
  const key = own.keys?.find((each) => parent.marked.includes(each) && !own.marked?.includes(each));
  if (key !== undefined) {
    throw new TypeError(`${nameOf(Class)} declares "${key}" again, without its @Json markers. Repeat them`);
  }
  const Parent = Object.getPrototypeOf(Class) as object;
  if (parent.isGeneric && !Object.getOwnPropertyDescriptor(Parent, "$$json") && !own.decorated) {
    throw new TypeError(`${nameOf(Parent)} does not pass its type arguments on to fromJSON. Put @Json on it`);
  }
}

/** A field that the subclass declares again is read only there. */
function readInherited(own: JsonDefinition<never>, parent: JsonClass): JsonClass["read"] {
  const redeclared = own.keys?.filter((key) => parent.keys.has(key)) ?? [];
  const withoutRedeclared: JsonClass["read"] = (json, reader, types) => {
    const rest = Object.assign(Object.create(null) as Record<string, unknown>, json);
    for (const key of redeclared) delete rest[key];
    const { result, faults, count } = reader.aside(() => parent.read(rest, reader, types));
    const kept = faults.filter(({ path }) => !redeclared.includes(path?.key as string));
    return reader.adopt({ result, faults: kept, count: count - (faults.length - kept.length) }) as object;
  };
  const readAbove = redeclared.length > 0 ? withoutRedeclared : parent.read;
  return (json, reader, types) =>
    Object.assign(readAbove(json, reader, own.superTypes?.(reader, types) ?? []), own.read(json, reader, types));
}

export function jsonClass<Fields>(Class: object, definition: JsonDefinition<Fields>): object {
  const own = definition as JsonDefinition<never>;
  const { read, create } = own as Pick<JsonClass, "read"> & Partial<Pick<JsonClass, "create">>;
  const parent = jsonClassOf(Object.getPrototypeOf(Class));
  if (parent) checkAgainstParent(Class, own, parent);
  const readAll = parent ? readInherited(own, parent) : read;
  const result: JsonClass = {
    own,
    parent,
    keys: new Set([...(parent?.keys ?? []), ...(own.keys ?? [])]),
    marked: [...(parent?.marked ?? []), ...(own.marked ?? [])],
    isGeneric: own.typeArguments !== undefined,
    quick: (Object.getOwnPropertyDescriptor(Class, "$$quick")?.value as JsonClass["quick"])?.bind(Class),
    isStrict: own.unknown ? own.unknown === "error" : parent?.isStrict === true,
    secrets: [...(parent?.secrets ?? []), ...(own.secrets ?? [])],
    read: own.typeArguments ? checkingTypes(Class, own.typeArguments, readAll) : readAll,
    create: create ?? ((fields) => constructWith(own.decorated?.() ?? Class, own, fields)),
  };
  return result;
}
