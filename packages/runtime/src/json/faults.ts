// What is wrong with an input so far. Nothing tracks the path while all is well: a fault starts with its own key, and
// each object or array around it puts its key in front as it ends. No message has a value of the input in it.
import { JsonError } from "./error";
import type { JsonKey } from "./types";

const MAX_ISSUES = 100;
const MAX_JSON_DEPTH = 500;

interface Step {
  readonly key: string | number;
  readonly next: Step | undefined;
}

export interface Fault {
  readonly path: Step | undefined;
  /** Without it, the message is made of `expected` and `found`. */
  readonly message?: string;
  readonly expected?: readonly string[];
  readonly found?: string | undefined;
  /** Whether it is about a field that has only one right value, and so tells the members of a union apart. */
  readonly isConstant?: boolean;
  readonly cause?: unknown;
}

/** A result, with the faults that were found on the way to it. */
export interface Outcome {
  readonly result: unknown;
  readonly faults: readonly Fault[];
  readonly count: number;
}

export function pathBelow(key: JsonKey, next?: Step): Step | undefined {
  return key === undefined ? next : { key, next };
}

/** "missing" for no value at all. */
export function describeFound(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null) return "null";
  if (typeof value === "number" && !Number.isFinite(value)) return "a number that is not finite";
  return Array.isArray(value) ? "an array" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function faultMessage({ message, expected = [], found }: Fault): string {
  if (message !== undefined) return message;
  const wanted =
    expected.length > 1 ? `${expected.slice(0, -1).join(", ")} or ${expected[expected.length - 1]}` : expected[0];
  return found === "missing" ? `Missing; expected ${wanted}` : `Expected ${wanted}${found ? `, got ${found}` : ""}`;
}

export class Faults {
  /** The first `MAX_ISSUES` of them. */
  list: Fault[] | undefined = undefined;
  count = 0;
  depth = 0;
  /** While set, nothing more is looked into or constructed. */
  stop: "too deep" | "other member" | undefined = undefined;

  add(fault: Fault): undefined {
    if (this.count++ < MAX_ISSUES) (this.list ??= []).push(fault);
    return undefined;
  }

  expect(value: unknown, key: JsonKey, expected: string): undefined {
    return this.add({ path: pathBelow(key), expected: [expected], found: describeFound(value) });
  }

  /** Goes into an object or array, if that is allowed. `leave` must follow. */
  descend(key: JsonKey): boolean {
    if (this.stop !== undefined) return false;
    if (this.depth >= MAX_JSON_DEPTH) {
      this.stop = "too deep";
      this.add({ path: pathBelow(key), message: `Nested more than ${MAX_JSON_DEPTH} levels deep` });
      return false;
    }
    this.depth++;
    return true;
  }

  /** @param mark The `count` from before its content was read. */
  leave(mark: number, key: JsonKey): void {
    this.depth--;
    if (this.count !== mark) this.putBelow(mark, key);
  }

  putBelow(mark: number, key: JsonKey): void {
    const list = this.list ?? [];
    for (let index = mark; index < list.length; index++) {
      const fault = list[index] as Fault;
      list[index] = { ...fault, path: pathBelow(key, fault.path) };
    }
  }

  /** Reads without adding to these faults. */
  apart(read: () => unknown): Outcome {
    const { list, count } = this;
    [this.list, this.count] = [undefined, 0];
    const outcome = { result: read(), faults: this.list ?? [], count: this.count };
    [this.list, this.count] = [list, count];
    return outcome;
  }

  adopt({ result, faults, count }: Outcome, key?: JsonKey): unknown {
    for (const fault of faults) this.add({ ...fault, path: pathBelow(key, fault.path) });
    this.count += count - faults.length;
    return result;
  }

  toError(): JsonError {
    const list = this.list ?? [];
    const issues = list.map((fault) => {
      const path: (string | number)[] = [];
      for (let step = fault.path; step; step = step.next) path.push(step.key);
      return { path, message: faultMessage(fault) };
    });
    return new JsonError(issues, { cause: list.find(({ cause }) => cause)?.cause, omitted: this.count - list.length });
  }
}
