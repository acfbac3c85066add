// The input is untrusted.
import { spawnSync } from "node:child_process";
import { inspect } from "node:util";
import { errorOf, issuesOf } from "../support/json";
import { build, load, testTypesOfLoaded } from "../support/load";
import { root } from "../support/repository";

const nested = (depth, wrap, inner) => Array.from({ length: depth }).reduce(wrap, inner);

test("__proto__ and constructor stay data, and the input is not changed", () => {
  const { A } = load(`@Json export class A {
    record: Record<string, unknown> = {}; map = new Map<string, Date | number>(); either: Record<string, string> | { a: 1 } = {};
  }`);
  const hostile = '{"__proto__":1,"constructor":2}';
  const text = `{"record":{"__proto__":{"admin":true}},"map":${hostile},"either":{"constructor":"c"}}`;
  const input = JSON.parse(text.replace("{", '{"__proto__":{"admin":true},"constructor":1,'), (_, value) =>
    Object.freeze(value),
  );
  const a = A.fromJSON(input);
  expect([a.admin, a.record.admin, a.constructor, {}.admin]).toEqual([undefined, undefined, A, undefined]);
  expect(JSON.stringify(a)).toBe(text);
});

test("inherited properties are no fields", () => {
  const source = `import { Json } from "lombok-ts";
    @Json class A { admin = false; inner: { admin?: boolean } = {}; @Json.Property("valueOf") value = 1; }
    const print = (value: unknown) => console.log(JSON.stringify(A.fromJSON(value)));
    print({ inner: {} });
    print(Object.create({ admin: true }));
    Object.prototype.admin = true;
    print({ inner: {} });`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input: build(source),
    encoding: "utf8",
    cwd: root,
  });
  expect(stdout + stderr).toBe('{"admin":false,"inner":{},"valueOf":1}\n'.repeat(3));
});

test("what is no JSON object is refused", () => {
  const { A } = load("@Json export class A { size = 1; }");
  for (const value of [null, undefined, [], "{}", new Date(), new Map(), () => 1])
    expect(errorOf(() => A.fromJSON(value)).issues).toHaveLength(1);
});

test("an error lists at most 100 issues, and spells their paths", () => {
  const { A } = load('@Json({ unknown: "error" }) export class A { rows: { cells: number[] }[] = []; }');
  const { issues, message } = errorOf(() => A.fromJSON({ "a b\n": 1, rows: [{ cells: [1, "2"] }] }));
  expect(issues.map(({ path }) => path)).toEqual([["rows", 0, "cells", 1], ["a b\n"]]);
  expect(message).toBe('rows[0].cells[1]: Expected a number, got a string\n["a b\\n"]: Unknown key');
  const many = errorOf(() => A.fromJSON({ rows: Array(75).fill({ cells: ["", ""] }) }));
  expect([many.issues.length, many.issues[99].path, many.message.split("\n").at(-1)]).toEqual([
    100,
    ["rows", 49, "cells", 1],
    "And 50 more",
  ]);
});

test("no part of an error shows a masked or write-only value", () => {
  const { A } = load(`
    import * as v from "valibot";
    @Data @Json export class A {
      @ToString.Mask @Json.Using(v.optional(v.number())) pin?: number;
      @Json.Property({ access: "writeOnly" }) keys?: Record<string, number>;
      @Json.Property({ access: "writeOnly" }) password?: string;
      @PostConstruct check() { if (this.password) throw new Error(this.password + " is too short"); }
    }`);
  const errors = [{ pin: "s3cret", keys: { s3cret: "s3cret" } }, { password: "s3cret" }].map((json) =>
    errorOf(() => A.fromJSON(json)),
  );
  expect(errors.map(({ message }) => message)).toEqual([
    "pin: Not a valid value\nkeys: Not a valid value",
    "*** is too short",
  ]);
  expect(inspect(errors, { depth: 9 })).not.toContain("s3cret");
});

test("nor does it show the secret of an object further in, or one that is escaped", () => {
  const { Account } = load(`
    @Data @Json class Login { @ToString.Mask #pin: string; }
    @Data @Json export class Account {
      logins: Login[];
      @PostConstruct check() { throw new Error(this.logins.map((each) => JSON.stringify(each.getPin())).join()); }
    }`);
  const error = errorOf(() => Account.fromJSON({ logins: [{ pin: "s3cret" }, { pin: 'qu"ote' }] }));
  expect([error.message, error.cause]).toEqual(['"***","***"', undefined]);
});

describe("deep and wide input", () => {
  const { Node, Tangle, counted } = load(`
    export const counted = { reads: 0 };
    const Leaf = ((): { fromJSON(value: unknown): number } => ({ fromJSON: () => ++counted.reads }))();
    type Leaf = number;
    interface Chain { leaf: Leaf; next?: Chain; end?: string }
    type Knot = { leaf: Leaf; next?: Knot; a: string } | { leaf: Leaf; next?: Knot; b: string } | Chain;
    @Json export class Node { next?: Node; others: (Node | string)[] = []; }
    @Json export class Tangle { knot?: Knot; }`);

  test("is read to 500 levels, and refused beyond, cycles too", () => {
    expect(Node.fromJSON(nested(499, (next) => ({ next }), {}))).toBeInstanceOf(Node);
    const cycle = { others: [] };
    cycle.others.push(cycle, cycle);
    cycle.next = cycle;
    for (const json of [
      nested(500, (next) => ({ next }), {}),
      nested(100_000, (next) => ({ others: [next] }), {}),
      cycle,
    ]) {
      const { issues, message } = errorOf(() => Node.fromJSON(json));
      expect([issues.length, issues[0].path.length, message.length < 200]).toEqual([1, 500, true]);
      expect(message).toContain("Nested more than 500 levels deep");
    }
    expect(
      issuesOf(() => Tangle.fromJSON({ knot: nested(600, (next) => ({ leaf: 1, next }), undefined) })).join(),
    ).toContain("Nested more");
  });

  test.each([{ leaf: 1 }, { leaf: 1, end: 0 }])(
    "a union whose members overlap reads each object once for each member: %j",
    (last) => {
      counted.reads = 0;
      Tangle["~standard"].validate({ knot: nested(400, (next) => ({ leaf: 1, next }), last) });
      expect(counted.reads).toBeGreaterThan(400);
      expect(counted.reads).toBeLessThanOrEqual(401 * 3);
    },
  );
});

testTypesOfLoaded();
