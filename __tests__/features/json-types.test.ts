// Each kind of field type: what is read, what is refused, and what is written back.
import { issuesOf, wired } from "../support/json";
import { buildError, load, testTypesOfLoaded } from "../support/load";

const DECLARATIONS = `
  enum Color { Red = "red", Blue = "blue" }
  enum Level { Low, High = 5, Top }
  enum Bits { A = 1 << 0, B = 1 << 1 }
  const ROLES = ["user", "admin"] as const;
  type Role = (typeof ROLES)[number];
  const Size = { S: "s", M: "m" } as const;
  type Size = (typeof Size)[keyof typeof Size];
  interface Named { name: string; nick?: string }
  interface Person extends Named { born: Date; friends?: Person[] }
  type Maybe<T> = T | null;
  type Tree<T> = { value: T; children: Tree<T>[] };
  type Any = string | number | boolean | null | Any[] | { [key: string]: Any };
  type Event = { type: "click"; x: number } | { type: "key"; key: string; at: Date };
  @Data @Json class Circle { readonly kind = "circle"; radius: number; }
  @Data @Json class Square { readonly kind = "square"; side: number; }`;
const DAY = "2026-01-02T03:04:05.000Z";

/** A type, JSON that comes back as it is, and wrong JSON with its issue. */
const TYPES = [
  [
    "string",
    ["", "a"],
    [1, "Expected a string, got a number"],
    [null, "Expected a string, got null"],
    [undefined, "Missing; expected a string"],
  ],
  [
    "number",
    [0, -1.5],
    ["1", "Expected a number, got a string"],
    [NaN, "Expected a number, got a number that is not finite"],
  ],
  ["boolean", [false], [0, "Expected a boolean, got a number"]],
  ['"a" | -1 | true | null', ["a", -1, true, null], ["b", 'Expected "a", -1, true or null']],
  ["string | undefined", ["a", undefined], [null, "Expected a string, got null"]],
  ["string | number | null", ["a", 1, null], [true, "Expected null, a string or a number, got a boolean"]],
  [
    "readonly number[][]",
    [[], [[1], []]],
    [[[1, "2"]], ".0.1: Expected a number, got a string"],
    [{}, "Expected an array, got an object"],
  ],
  ["string[] | number[]", [["a"], [1]], [[1, 2, "a"], ".2: Expected a number, got a string"]],
  [
    "[a: string, b?: Date]",
    [["a"], ["a", DAY]],
    [[], "Expected an array of at least 1 item"],
    [["a", DAY, 1], "Expected an array of at most 2 items"],
  ],
  [
    "[boolean, ...bigint[]]",
    [[true], [true, "1", "-2"]],
    [[true, 1], ".1: Expected a string of at most 4096 decimal digits, got a number"],
  ],
  ["ReadonlySet<Date>", [[DAY]], [[1], expect.stringMatching(/^.0: Expected an ISO 8601 date/)]],
  ["Record<string, Date>", [{}, { a: DAY }], [[], "Expected an object, got an array"]],
  ["Record<number, string>", [{ 1: "a", "-0.5": "b" }], [{ "01": "a" }, ".01: Wrong key; expected a number"]],
  ['Record<"x" | "y", number>', [{ x: 1, y: 2 }], [{ x: 1 }, ".y: Missing; expected a number"]],
  ["Partial<Record<Color, number>>", [{}, { red: 1 }], [{ red: "1" }, ".red: Expected a number, got a string"]],
  ["Map<string, Set<number>>", [{ a: [1] }], [{ a: 1 }, ".a: Expected an array, got a number"]],
  [
    "ReadonlyMap<Level, Circle>",
    [{ 5: { kind: "circle", radius: 1 } }],
    [{ 1: { kind: "circle", radius: 1 } }, ".1: Wrong key; expected 0 or 5 or 6"],
  ],
  [
    "Date | null",
    [DAY, null, "+012026-01-02T03:04:05.000Z"],
    ...["2026-02-30", "2026-01-02T03:04:05", "2026-13-01", "1", "2 Jan 2026"].map((text) => [
      text,
      expect.stringMatching(/^Expected an ISO/),
    ]),
  ],
  [
    "bigint",
    ["-12345678901234567890"],
    ...["", "0x1", " 1", "1.0", "1".repeat(5000)].map((text) => [text, expect.stringContaining("decimal digits")]),
  ],
  ["URL", ["https://example.com/a?b"], ["/a", "Expected an absolute URL"]],
  ["Color", ["red"], ["Red", 'Expected "red" or "blue"']],
  ["Color.Blue | Level", ["blue", 0, 6], ["Low", 'Expected "blue", 0, 5 or 6']],
  ["Bits", [1, 2], ["A", "Expected 1 or 2, got a string"]],
  ["Role", ["admin"], ["root", 'Expected "user" or "admin"']],
  ["Size", ["s"], ["S", 'Expected "s" or "m"']],
  [
    "Person",
    [{ name: "a", born: DAY, friends: [{ name: "b", nick: "c", born: DAY }] }],
    [{ name: "a", born: DAY, friends: [{ born: DAY }] }, ".friends.0.name: Missing; expected a string"],
  ],
  ["Named & { age: Maybe<number> }", [{ name: "a", age: null }], [{ name: "a" }, ".age: Missing; expected a number"]],
  ["Readonly<Partial<Named>>", [{}], [{ name: 1 }, ".name: Expected a string, got a number"]],
  [
    "Tree<Date>",
    [{ value: DAY, children: [{ value: DAY, children: [] }] }],
    [{ value: DAY, children: [null] }, ".children.0: Expected an object, got null"],
  ],
  ["Any", [{ a: [1, { b: null }], constructor: "c" }], [{ a: [undefined] }, expect.stringMatching(/^.a.0: Missing/)]],
  [
    "Event",
    [{ type: "key", key: "k", at: DAY }],
    [{ type: "key", at: DAY }, ".key: Missing; expected a string"],
    [{ type: "x" }, '.type: Expected "click" or "key"'],
  ],
  [
    "{ a?: string } | { a?: string; b: Date }",
    [{ a: "a" }, { a: "a", b: DAY }],
    [1, "Expected an object, got a number"],
  ],
  ['{ a: "x" | number; b: string } | Circle', [{ a: 1, b: "b" }], [{ a: 1 }, ".b: Missing; expected a string"]],
  [
    "(Circle | Square | null)[]",
    [[{ kind: "square", side: 1 }, null]],
    [[{ kind: "square" }], ".0.side: Missing; expected a number"],
    [[{ radius: 1 }], '.0.kind: Missing; expected "circle" or "square"'],
  ],
  ["Circle", [{ kind: "circle", radius: 1 }], [{ kind: "square", radius: 1 }, '.kind: Expected "circle"']],
  ["unknown", [undefined, null, { a: [1] }]],
];

describe.each([7, 8])("on Babel %i", (major) => {
  const classes = TYPES.map(([type], index) => `@Value @Json export class C${index} { field: ${type}; }`);
  let program;
  beforeAll(
    () => void (program = load(DECLARATIONS + classes.join("\n"), { major, types: major === 7 && "standard" })),
  );

  test.each(TYPES.map((row, index) => [row[0], index]))("%s", (_, index) => {
    const [, right, ...wrong] = TYPES[index];
    const Class = program[`C${index}`];
    for (const field of right) {
      const made = Class.fromJSON({ field });
      expect(made.toJSON()).toEqual({ field });
      expect(Class.fromJSON(wired(made)).equals(made)).toBe(true);
    }
    for (const [field, issue] of wrong) {
      expect(issuesOf(() => Class.fromJSON({ field })).map((each) => each.replace(/^field(: )?/, ""))).toEqual([issue]);
    }
  });
});

test("gives real dates, collections and instances, and toJSON has their written types", () => {
  const { All, Circle } = load(`${DECLARATIONS} export { Circle };
    @Json export class All {
      day = new Date(0); big = 1n; tags = new Set<string>(); fees = new Map<number, Date>(); color = Color.Red;
      shape?: Circle | Square; person?: Person; pair: [Date, number] = [new Date(0), 1]; next?: All; data: Any = null;
    }
    type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
    type Written = ReturnType<All["toJSON"]>;
    export const same: Same<Omit<Written, "next" | "person" | "data">, {
      day: string; big: string; tags: string[]; fees: Record<string, string>; color: Color; pair: [string, number];
      shape?: { kind: "circle"; radius: number } | { kind: "square"; side: number } | undefined;
    }> = true;
    export const deep = (json: Written): (string | undefined)[] => [json.next?.next?.day, json.person?.friends?.[0]?.born];`);
  const all = All.fromJSON({
    day: "2024-02-29T23:00:00-02:00",
    big: "5",
    tags: ["a", "a"],
    fees: { 1: DAY },
    shape: { kind: "circle", radius: 1 },
  });
  expect([all.day.toISOString(), all.big, [...all.tags], [...all.fees.keys()], all.shape instanceof Circle]).toEqual([
    "2024-03-01T01:00:00.000Z",
    5n,
    ["a"],
    [1],
    true,
  ]);
  expect(Object.keys(all.toJSON())).toEqual(["day", "big", "tags", "fees", "color", "shape", "pair", "data"]);
});

test("reads imported classes, enums and schemas, through an import cycle", () => {
  const { Team, Member, Money } = load({
    "main.ts": `
      import { Member } from "./member";
      import * as parts from "./parts";
      import { Email, Level, Money, Page } from "./parts";
      export { Member, Money };
      @Data @Json export class Team {
        readonly kind = Level.High;
        members: Page<Member>; level: parts.Level; mail: Email; budget: Money | null; byLevel?: Map<Level, string>;
      }
      export const cents = (team: Team): string | null => team.toJSON().budget;
      export const first = (team: Team): string | undefined => team.toJSON().members.items[0]?.name;`,
    "member.ts": `import { Team } from "./main"; @Data @Json export class Member { name: string; leads?: Team; }`,
    "parts.ts": `
      import { z } from "zod";
      export enum Level { Low, High }
      export const Email = z.email();
      export type Email = z.infer<typeof Email>;
      export class Money {
        constructor(readonly cents: number) {}
        static fromJSON(value: unknown): Money { if (typeof value !== "string") throw new TypeError("No amount"); return new Money(Number(value) * 100); }
        toJSON(): string { return String(this.cents / 100); }
      }
      @Data @Json export class Page<T> { items: T[]; }`,
  });
  const inner = { kind: 1, members: { items: [] }, level: 0, mail: "a@example.com", budget: null };
  const json = { ...inner, members: { items: [{ name: "a", leads: inner }] }, budget: "2.5", byLevel: { 1: "x" } };
  const team = Team.fromJSON(json);
  const [member] = team.members.items;
  expect([
    member instanceof Member,
    member.leads instanceof Team,
    team.budget instanceof Money,
    team.byLevel.get(1),
  ]).toEqual([true, true, true, "x"]);
  expect(wired(team)).toEqual(json);
  expect(
    issuesOf(() => Team.fromJSON({ kind: 0, members: { items: [{}] }, level: "Low", mail: "a", budget: 1 })),
  ).toEqual([
    "kind: Expected 1",
    "members.items.0.name: Missing; expected a string",
    "level: Expected 0 or 1, got a string",
    "mail: Invalid email address",
    "budget: No amount",
  ]);
});

test("a generic class takes a class or schema for each type parameter", () => {
  const { Page, Line, LinePage, text } = load(`
    import * as v from "valibot";
    interface Cursor<T> { after: T; more?: Cursor<T> }
    @Value @Json export class Line { sku: string; }
    @Data @AllArgsConstructor @Json export class Page<T, C extends string = string> { items: T[]; cursor?: Cursor<C>; }
    @Json export class LinePage extends Page<Line, "a"> { total = 0; }
    export const text = v.string();
    export const typed = (value: unknown): Page<Line> => Page.fromJSON(value, Line, text);
    export const widened = (page: Page<Line & { extra: 1 }>): Page<Line> => page;
    // @ts-expect-error
    export const lacking = (value: unknown) => Page.fromJSON(value);`);
  const json = { items: [{ sku: "a" }], cursor: { after: "a", more: { after: "a" } } };
  expect(Page.fromJSON(json, Line, text).items[0]).toBeInstanceOf(Line);
  expect(wired(LinePage.fromJSON(json))).toEqual({ ...json, total: 0 });
  expect(issuesOf(() => LinePage.fromJSON({ items: [1], cursor: { after: "b" } }))).toEqual([
    "items.0: Expected an object, got a number",
    'cursor.after: Expected "a"',
  ]);
  expect(() => Page.fromJSON(json)).toThrow("needs a class or schema for each type parameter");
});

test("@Json.Using takes a schema or a pair of functions, made once and late", () => {
  const { A, made } = load(`
    import * as v from "valibot";
    import { z } from "zod";
    export const made: number[] = [];
    @Data @Json export class A {
      @Json.Using((made.push(1), z.number().min(1))) count: number;
      @Json.Using(v.object({ tags: v.array(v.string()) })) meta: { tags: string[] } | null;
      @Json.Using({ fromJSON: (value) => new RegExp(String(value)), toJSON: (value: RegExp) => value.source }) pattern?: RegExp;
      @Json.Using(laterOne()) day = new Date(0);
    }
    const later = z.coerce.date();
    function laterOne() { return later; }
    export const typed = (a: A): [number, string | undefined, string] => [a.toJSON().count, a.toJSON().pattern, a.toJSON().day];`);
  expect(made).toEqual([]);
  expect(wired(A.fromJSON({ count: 1, meta: null, pattern: "a+", day: 5 }))).toEqual({
    count: 1,
    meta: null,
    pattern: "a+",
    day: "1970-01-01T00:00:00.005Z",
  });
  expect(issuesOf(() => A.fromJSON({ count: 0, meta: { tags: [1] }, pattern: "(" }))).toEqual([
    expect.stringMatching(/^count: Too small/),
    expect.stringMatching(/^meta.tags.0: Invalid type/),
    expect.stringMatching(/^pattern: Invalid regular expression/),
  ]);
  expect(made).toEqual([1]);
});

test("a mistake of the program is no JsonError", () => {
  const { A, B, C } = load(
    {
      "main.ts": `import { Shape, Child, One, Two } from "./parts";
        @Json export class A { @Json.Using({ "~standard": { validate: async (value) => ({ value }) } }) a = ""; shape?: Shape; }
        @Json export class B { child?: Child; }
        @Json export class C { either?: One | Two; }`,
      "parts.ts": `export interface Shape { a: 1 } @Json export class One {} @Json export class Two {} export class Child extends One {}`,
    },
    { types: false },
  );
  expect(() => A.fromJSON({ a: "a" })).toThrow(/"a" is asynchronous/);
  expect(() => A.fromJSON({ shape: {} })).toThrow(/"shape" is no class with fromJSON/);
  expect(() => B.fromJSON({ child: {} })).toThrow("Child has only the fromJSON of its superclass");
  expect(() => C.fromJSON({ either: {} })).toThrow("cannot tell One from Two");
});

test("reads Pick, Omit and Required, Node's URL, and members of an imported enum", () => {
  const { A } = load(
    {
      "kinds.ts": 'export enum Kind { A = "a", B = "b", C = "c" } export namespace Kind { export function parse() {} }',
      "main.ts": `import { URL } from "node:url"; import { Kind } from "./kinds";
      interface User { id: number; note?: string; password: string }
      @Json class One { kind: Kind.A = Kind.A; } @Json class Two { kind: Kind.B = Kind.B; }
      @Json export class A {
        picked?: Pick<User, "id">; rest?: Required<Omit<User, "password">>; home?: URL;
        kind?: Kind; some?: Kind.A | Kind.B; either?: One | Two;
        event?: { type: "day"; value: Date } | { type: "text"; value: string };
      }`,
    },
    { types: false },
  );
  const user = { id: 1, note: "n", password: "p" };
  const others = {
    home: "https://a.example/",
    kind: "c",
    some: "b",
    either: { kind: "b" },
    event: { type: "text", value: DAY },
  };
  expect(wired(A.fromJSON({ picked: user, rest: user, ...others }))).toEqual({
    picked: { id: 1 },
    rest: { id: 1, note: "n" },
    ...others,
  });
  expect(issuesOf(() => A.fromJSON({ rest: { id: 1 }, some: "c", either: {} }))).toEqual([
    "rest.note: Missing; expected a string",
    'some: Expected "a" or "b"',
    'either.kind: Missing; expected "a" or "b"',
  ]);
});

test("a field with one value and a default may be left out, unless it has to tell a union apart", () => {
  const { A, One } = load(`
    @Json export class One { kind = "one" as const; }
    @Json class Two { readonly kind: string = "two"; }
    @Json export class A {
      readonly version: number = 1; either?: One | Two;
      @Json.Property({ access: "readWrite" }) readonly role: "user" | "admin" = "user";
    }`);
  expect([wired(One.fromJSON({})), wired(A.fromJSON({ role: "admin" }))]).toEqual([
    { kind: "one" },
    { version: 1, role: "admin" },
  ]);
  expect(issuesOf(() => A.fromJSON({ version: 2, either: {} }))).toEqual([
    "version: Expected 1",
    'either.kind: Missing; expected "one" or "two"',
  ]);
});

test("an imported type is read the same whether or not it has a quick reader", () => {
  const { A } = load({
    "parts.ts": `import { z } from "zod";
      @Json export class Plain { size = 1; } @Json export class Heir extends Plain { name = ""; }
      export enum Kind { A = "a", B = 1 } export const Code = z.string().min(7); export type Code = z.infer<typeof Code>;`,
    "main.ts": `import { Code, Heir, Kind, Plain } from "./parts";
      @Json export class A { plain?: Plain[]; heir?: Heir; kind?: Kind | null; code?: Code; next?: A; }`,
  });
  expect(A.$$quick({ plain: [{}], kind: 1, next: { kind: null } }, Object.prototype, 0)).toBeInstanceOf(A);
  expect(A.fromJSON({ heir: { name: "n" } }).heir.name).toBe("n");
  expect(issuesOf(() => A.fromJSON({ kind: "B" }))).toEqual(['kind: Expected "a" or 1']);
  expect(issuesOf(() => A.fromJSON({ code: "string" }))).toEqual([expect.stringMatching(/^code: Too small/)]);
});

test("the default of a type parameter holds across files", () => {
  const { A, B } = load({
    "box.ts":
      "@Json export class Box<T = string, U = T[]> { one?: T; many?: U; } @Json export class Open<T = object> { one?: T; }",
    "main.ts": `import { Box, Open } from "./box";
      @Json export class A extends Box { numbers?: Box<number>; } @Json export class B { open?: Open; }`,
  });
  expect(issuesOf(() => A.fromJSON({ one: 1, many: ["a"], numbers: { one: 1, many: ["a"] } }))).toEqual([
    "one: Expected a string, got a number",
    "numbers.many.0: Expected a number, got a string",
  ]);
  expect(() => B.fromJSON({ open: {} })).toThrow("as Open without its type arguments");
});

test("a value whose content JSON would lose is not written", () => {
  const { Box } = load("@Json export class Box<T> { value?: T; }");
  const box = Box.fromJSON({ value: "a" }, { fromJSON: RegExp });
  expect(() => box.toJSON()).toThrow("nothing of this RegExp");
});

test("types that are declared in a function are read there", () => {
  const { make } = load(`
    export function make() {
      interface Link { next?: Link; at: Date }
      @Json class A { link?: Link; }
      return (value: unknown): unknown => A.fromJSON(value).link?.next?.at;
    }`);
  expect(make()({ link: { at: DAY, next: { at: DAY } } })).toEqual(new Date(DAY));
});

test.each([
  ["a: any", "Write unknown"],
  ["a: RegExp", "cannot read RegExp. Change the type, add @Json.Using"],
  ["a: object", "cannot read object"],
  ["a: `x${string}`", "cannot read"],
  ["a: string & { brand: 1 }", "only the object types of this file"],
  ["a: { run(): void }", "only named properties"],
  ["a: {}", "Record<string, unknown>"],
  ["a: Pick<Named, keyof Named>", "cannot read keyof Named"],
  ["a: () => number", "cannot read () => number"],
  ["a: Date[] | string[]", "string and date"],
  ["a: { id: bigint } | { id: string | null }", "string and bigint"],
  ["a: Map<Date, string>", "keys must be strings or numbers"],
  ["a: Map<string | number, string>", "would be the same"],
  ["a: string | Date", "string and date"],
  ["a: Set<string> | string[]", "set and array"],
  ["a: (string | undefined)[]", "Use null"],
  ["a: Plain", "Put @Json on Plain"],
  ["a: Typed", "imported only as a type"],
  ["a: Base", "Write a union of its subclasses"],
  ["a: One | Two", "cannot tell One from Two"],
  ["a: Grows<string>", "ever new type arguments"],
  ["a = []", "cannot tell the type of A.a. Write its type"],
])("refuses %s", (field, words) => {
  const others = `import type { Typed } from "./other"; interface Named { name: string } class Plain {} type Grows<T> = { next?: Grows<T[]> };
    @Json abstract class Base {} @Json class One { readonly kind = 1; } @Json class Two { readonly kind = 1; }`;
  expect(buildError(`${others} @Json class A { ${field}; }`)).toContain(words);
});

testTypesOfLoaded();
