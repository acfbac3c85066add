// The readers of JSON's own values, and of those that are written as text.
import { host } from "../host";
import { parseDate } from "./dates";
import type { Outcome } from "./faults";
import { Faults, describeFound, pathBelow } from "./faults";
import type { JsonKey } from "./types";

type Literal = string | number | boolean | null;

/** Turning digits into a bigint takes more than linear time. */
const DECIMAL = /^-?\d{1,4096}$/;

export class ValueReader extends Faults {
  /** The depth of the union member that is being tried. */
  trialDepth = -1;

  /** Whether the object that is being read is a member of a union, on trial. */
  get isChoosing(): boolean {
    return this.trialDepth >= 0 && this.depth === this.trialDepth + 1;
  }

  string(value: unknown, key: JsonKey): unknown {
    return typeof value === "string" ? value : this.expect(value, key, "a string");
  }

  number(value: unknown, key: JsonKey): unknown {
    return Number.isFinite(value) ? value : this.expect(value, key, "a number");
  }

  boolean(value: unknown, key: JsonKey): unknown {
    return typeof value === "boolean" ? value : this.expect(value, key, "a boolean");
  }

  oneOf(value: unknown, key: JsonKey, values: readonly Literal[]): unknown {
    for (let index = 0; index < values.length; index++) if (values[index] === value) return value;
    return this.notOneOf(value, key, values);
  }

  notOneOf(value: unknown, key: JsonKey, values: readonly Literal[]): undefined {
    const isConstant = values.length === 1;
    if (isConstant && this.isChoosing) this.stop ??= "other member";
    const found = values.some((each) => describeFound(each) === describeFound(value))
      ? undefined
      : describeFound(value);
    return this.add({ path: pathBelow(key), expected: values.map((each) => JSON.stringify(each)), found, isConstant });
  }

  /** The same as `apart`, for a reading whose faults say nothing of the union member that is being tried. */
  aside(read: () => unknown): Outcome {
    const { trialDepth } = this;
    this.trialDepth = -1;
    const outcome = this.apart(read);
    this.trialDepth = trialDepth;
    return outcome;
  }

  /** For a type that may allow what `@NonNull` forbids. */
  missing(value: unknown, key: JsonKey): undefined {
    return this.expect(value, key, "a value");
  }

  date(value: unknown, key: JsonKey): unknown {
    const date = typeof value === "string" ? parseDate(value) : undefined;
    return date ?? this.notText(value, key, "an ISO 8601 date, such as 2026-01-31 or 2026-01-31T12:00:00Z");
  }

  bigint(value: unknown, key: JsonKey): unknown {
    if (typeof value === "string" && DECIMAL.test(value)) return BigInt(value);
    return this.notText(value, key, "a string of at most 4096 decimal digits");
  }

  url(value: unknown, key: JsonKey): unknown {
    try {
      if (typeof value === "string") return new host.URL(value);
    } catch {
      // Its error has the text in it.
    }
    return this.notText(value, key, "an absolute URL");
  }

  notText(value: unknown, key: JsonKey, expected: string): undefined {
    if (typeof value !== "string") return this.expect(value, key, expected);
    return this.add({ path: pathBelow(key), expected: [expected] });
  }
}
