// The user's own readers: schemas, classes with a hand-written fromJSON, and enums.
import { isThenable } from "../host";
import type { Faults } from "./faults";
import { pathBelow } from "./faults";
import type { JsonCodec, JsonKey, JsonOf, StandardIssue, StandardSchema } from "./types";
import { toJson } from "./write";

/**
 * A field's `@Json.Using`. The result's type has no name, so that a declaration file can spell it without an import.
 *
 * @param make Is called once, at the first use, so that it can name what an import cycle defines later.
 */
export function jsonUsing<Value, Written = JsonOf<Value>>(
  make: () => StandardSchema<Value> | JsonCodec<Value, Written>,
): { readonly source: () => unknown; readonly reads?: Value; readonly write: (value: Value) => Written } {
  let made: ReturnType<typeof make> | undefined;
  const source = (): ReturnType<typeof make> => (made ??= make());
  return {
    source,
    write(value) {
      const codec = source();
      return "fromJSON" in codec && codec.toJSON ? codec.toJSON(value) : (toJson(value) as Written);
    },
  };
}

function addIssues(faults: Faults, key: JsonKey, issues: readonly StandardIssue[]): undefined {
  for (const { message, path = [] } of issues.length > 0 ? issues : [{ message: "Refused" }]) {
    const keys = path.map((step) => (typeof step === "object" ? step.key : step));
    const steps = [key, ...keys.map((each) => (typeof each === "number" ? each : String(each)))];
    faults.add({ message, path: steps.reduceRight((next, each) => pathBelow(each, next), pathBelow(undefined)) });
  }
  return undefined;
}

function spellingsOf(secret: unknown): string[] {
  if (typeof secret === "string") return [secret, JSON.stringify(secret).slice(1, -1)];
  return typeof secret === "number" || typeof secret === "bigint" ? [String(secret)] : [];
}

/** What the user's code throws for a value is an issue of the input. A `JsonError` or a `ZodError` has its own. */
export function addThrown(faults: Faults, key: JsonKey, error: unknown, secrets: readonly unknown[] = []): undefined {
  const shown = secrets.flat().flatMap((each) => (each === "" ? [] : spellingsOf(each)));
  const masked = (message: string): string => shown.reduce((text, secret) => text.split(secret).join("***"), message);
  const { issues, message } = (error ?? {}) as { issues?: readonly StandardIssue[]; message?: unknown };
  if (Array.isArray(issues) && issues.every((each: StandardIssue | undefined) => typeof each?.message === "string")) {
    return addIssues(
      faults,
      key,
      issues.map((each: StandardIssue) => ({ path: each.path, message: masked(each.message) })),
    );
  }
  const text = typeof message === "string" ? message : typeof error === "string" ? error : "Refused";
  return faults.add({ path: pathBelow(key), message: masked(text), cause: masked(text) === text ? error : undefined });
}

export function readWithCodec(faults: Faults, value: unknown, key: JsonKey, read: () => unknown): unknown {
  if (value === undefined) return faults.expect(value, key, "a value");
  try {
    return read();
  } catch (error) {
    return addThrown(faults, key, error);
  }
}

export function readWithSchema(faults: Faults, value: unknown, key: JsonKey, schema: StandardSchema<unknown>): unknown {
  let result: ReturnType<(typeof schema)["~standard"]["validate"]>;
  try {
    result = schema["~standard"].validate(value);
  } catch (error) {
    return addThrown(faults, key, error);
  }
  if (isThenable(result)) {
    result.then(undefined, () => undefined);
    const place = key === undefined ? "a value" : `"${key}"`;
    throw new TypeError(
      `The schema for ${place} is asynchronous, or has thrown. fromJSON needs one that returns at once`,
    );
  }
  return result.issues ? addIssues(faults, key, result.issues) : result.value;
}

const enumValues = /* @__PURE__ */ new WeakMap<object, (string | number)[]>();

/** Nothing for what is no enum, object of constants or list of them. */
export function valuesOfEnum(source: unknown): (string | number)[] | undefined {
  if (typeof source !== "object" || source === null) return undefined;
  if (enumValues.has(source)) return enumValues.get(source);
  const members = source as Record<string, unknown>;
  // An enum also maps each number back to its name.
  const isReverse = (name: string, value: unknown): boolean =>
    typeof value === "string" && typeof members[value] === "number" && String(members[value]) === name;
  const values = Object.keys(members)
    .filter((name) => !isReverse(name, members[name]))
    .map((name) => members[name])
    .filter((value) => typeof value === "string" || typeof value === "number");
  if (values.length === 0) return undefined;
  enumValues.set(source, values);
  return values;
}
