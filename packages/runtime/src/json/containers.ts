// The readers of arrays, and of objects that are no instances.
import { pathBelow } from "./faults";
import { isPolluted } from "./quick";
import type { JsonKey, JsonObject, JsonRead } from "./types";
import { ValueReader } from "./values";
import { putEntry } from "./write";

export class ContainerReader extends ValueReader {
  /** Whether the class that is being read refuses unknown keys. Its object types then do too. */
  isStrict = false;
  readonly plainPrototype: object | undefined = isPolluted() ? undefined : Object.prototype;

  /** The object with nothing inherited but the methods of `Object`. Unless that is nothing, `leave` must follow. */
  enter(value: unknown, key: JsonKey): JsonObject | undefined {
    if (typeof value !== "object" || value === null) return this.expect(value, key, "an object");
    if (Object.getPrototypeOf(value) !== this.plainPrototype) return this.enterCopy(value, key);
    return this.descend(key) ? (value as JsonObject) : undefined;
  }

  /** A built-in such as a `Date` is refused, since its content is not in its properties. */
  enterCopy(value: object, key: JsonKey): JsonObject | undefined {
    if (Object.prototype.toString.call(value) !== "[object Object]") {
      return this.expect(value, key, Array.isArray(value) ? "an object" : "a plain object");
    }
    return this.descend(key) ? (Object.assign(Object.create(null) as object, value) as JsonObject) : undefined;
  }

  /** For a key such as `constructor`, which every object inherits. */
  own(json: JsonObject, key: string): unknown {
    return Object.prototype.hasOwnProperty.call(json, key) ? json[key] : undefined;
  }

  /** Reads the first of a field's names that is there. */
  aliased(json: JsonObject, keys: readonly [string, ...string[]], read: JsonRead): unknown {
    const key = keys.find((each) => this.own(json, each) !== undefined) ?? keys[0];
    return read(this.own(json, key), key);
  }

  refuseOthers(json: JsonObject, known: ReadonlySet<string>): void {
    for (const key of Object.keys(json)) {
      if (!known.has(key) && json[key] !== undefined) this.add({ path: pathBelow(key), message: "Unknown key" });
    }
  }

  array(value: unknown, key: JsonKey, read: JsonRead): unknown[] | undefined {
    if (!Array.isArray(value)) return this.expect(value, key, "an array");
    if (!this.descend(key)) return undefined;
    const mark = this.count;
    const items = new Array<unknown>(value.length);
    for (let index = 0; index < items.length; index++) items[index] = read(value[index], index);
    this.leave(mark, key);
    return items;
  }

  set(value: unknown, key: JsonKey, read: JsonRead): unknown {
    return new Set(this.array(value, key, read));
  }

  /** @param rest Reads any number of items after those. */
  tuple(value: unknown, key: JsonKey, reads: readonly JsonRead[], required: number, rest?: JsonRead): unknown {
    const isLong = Array.isArray(value) && !rest && value.length > reads.length;
    if (Array.isArray(value) && (isLong || value.length < required)) {
      const bound = required === reads.length && !rest ? "" : isLong ? "at most " : "at least ";
      const length = isLong ? reads.length : required;
      return this.add({
        path: pathBelow(key),
        expected: [`an array of ${bound}${length} item${length === 1 ? "" : "s"}`],
      });
    }
    return this.array(value, key, (item, index) => (reads[index as number] ?? rest)?.(item, index));
  }

  /** @param readKey Is given a key as text, and if it refuses that, as the number that the text spells. */
  map(value: unknown, key: JsonKey, read: JsonRead, readKey?: JsonRead): Map<unknown, unknown> | undefined {
    const json = this.enter(value, key);
    if (!json) return undefined;
    const mark = this.count;
    const entries = new Map<unknown, unknown>();
    for (const name of Object.keys(json)) {
      entries.set(readKey ? this.entryKey(name, readKey) : name, read(json[name], name));
    }
    this.leave(mark, key);
    return entries;
  }

  entryKey(name: string, readKey: JsonRead): unknown {
    const asText = this.aside(() => readKey(name, undefined));
    const isNumber = asText.count > 0 && String(Number(name)) === name;
    const { result, count, faults } = isNumber ? this.aside(() => readKey(Number(name), undefined)) : asText;
    if (count === 0) return result;
    const expected = faults[0]?.expected?.join(" or ") ?? "another";
    return this.add({ path: pathBelow(name), message: `Wrong key; expected ${expected}` });
  }

  record(value: unknown, key: JsonKey, read: JsonRead, readKey?: JsonRead): unknown {
    const record: Record<string, unknown> = {};
    for (const [name, item] of this.map(value, key, read, readKey) ?? []) {
      if (item !== undefined) putEntry(record, String(name), item);
    }
    return record;
  }

  /** @param read Gives every property of the type, with `undefined` for one that is left out. */
  object(value: unknown, key: JsonKey, read: (json: JsonObject) => JsonObject): unknown {
    const json = this.enter(value, key);
    if (!json) return undefined;
    const mark = this.count;
    const all = read(json);
    if (this.isStrict) this.refuseOthers(json, new Set(Object.keys(all)));
    this.leave(mark, key);
    if (!Object.values(all).includes(undefined)) return all;
    const given: Record<string, unknown> = {};
    for (const name of Object.keys(all)) if (all[name] !== undefined) given[name] = all[name];
    return given;
  }
}
