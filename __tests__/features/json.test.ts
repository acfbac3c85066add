// Which fields are in JSON, and how an instance is made of them.
import { errorOf, issuesOf, wired } from "../support/json";
import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const BODY = `
  readonly id: number;
  @NonNull name: string | null;
  note?: string;
  serial: number = ++made.serials;
  readonly label: string = this.name + "#" + this.id;
  @PostConstruct check() { made.seen.push({ ...this }); if (this.id < 0) throw new RangeError("id is negative"); }`;

describe.each([
  "",
  "@Data",
  "@Value",
  "@Builder",
  "@SuperBuilder",
  "@Value @Builder({ toBuilder: true }) @With",
  "@Data @RequiredArgsConstructor @AllArgsConstructor @NoArgsConstructor({ force: true, postConstruct: false })",
  "@Value @NoArgsConstructor({ force: true, postConstruct: false })",
  "@SuperBuilder @NoArgsConstructor({ force: true, postConstruct: false })",
  '@Data({ staticConstructor: "of" })',
])("@Json %s", (markers) => {
  test.each(["class", "export class"])("makes a %s as its constructor would", (keyword) => {
    const { made, read } = load(`
      export const made = { serials: 0, seen: [] as object[] };
      @Json ${markers} ${keyword} A { ${BODY} }
      export const read = (value: unknown): object => A.fromJSON(value);`);
    const all = { id: 1, name: "a", note: "n", serial: 7, label: "a#1" };
    const a = read({ ...all, label: "forged" });
    expect([{ ...a }, made.seen, made.serials, Object.isFrozen(a)]).toEqual([
      all,
      [all],
      0,
      markers.includes("@Value"),
    ]);
    expect(JSON.stringify(read({ name: "b", id: 2 }))).toBe('{"id":2,"name":"b","serial":1,"label":"b#2"}');
    expect(issuesOf(() => read({ id: 1, name: null }))).toEqual(["name: Expected a string, got null"]);
    expect(errorOf(() => read({ id: -1, name: "a" }))).toMatchObject({
      issues: [{ path: [], message: "id is negative" }],
      cause: { name: "RangeError" },
    });
  });
});

test("a class that its own constructor makes again does not get the values twice", () => {
  const { Node } = load(`
    @Data @Json export class Node {
      depth: number; note?: string;
      @Json.Ignore below?: Node;
      @PostConstruct grow() { if (this.depth > 0) this.below = new Node(this.depth - 1); }
    }`);
  const { below } = Node.fromJSON({ depth: 1, note: "n" });
  expect({ ...below }).toEqual({ depth: 0 });
  expect({ ...new Node(0) }).toEqual({ depth: 0 });
});

test("@Singular collections start empty, and are frozen as a builder's are", () => {
  const { A, B } = load(`
    @Builder @Json export class A { @Singular items: readonly string[]; @Singular tags: Set<string>; }
    @Builder @Json export class B { @Singular items: string[]; constructor(items: string[]) { this.items = items; } }`);
  expect([wired(A.fromJSON({})), wired(B.fromJSON({}))]).toEqual([{ items: [], tags: [] }, { items: [] }]);
  expect(Object.isFrozen(A.fromJSON({ items: ["a"] }).items)).toBe(true);
});

test("goes through a hand-written constructor", () => {
  const { Span } = load(`
    @Value @Json export class Span {
      width: number; id: string; note?: string;
      private constructor(readonly from: number, readonly to = 10, log?: (text: string) => void) {
        if (from > to) throw new RangeError("backwards");
        this.width = to - from;
        this.id = "new";
        if (!log) return;
      }
    }`);
  expect(wired(Span.fromJSON({ from: 1, width: 0, note: "n" }))).toEqual({
    width: 9,
    id: "new",
    note: "n",
    from: 1,
    to: 10,
  });
  expect([Span.fromJSON({ from: 1, id: "old" }).id, Object.isFrozen(Span.fromJSON({ from: 1 }))]).toEqual([
    "old",
    true,
  ]);
  expect(issuesOf(() => Span.fromJSON({ from: 11 }))).toEqual([": backwards"]);
});

test("has the public fields, and others with a public getter or @Json.Property", () => {
  const { A } = load(`
    @Json export class A {
      static shared = 1;
      $schema = "s"; readonly made = new Date(0); run = () => 1;
      private hidden = 1; #secret = 2;
      @Getter private viaMarker = 3; @Getter("protected") private guarded = 0;
      private _viaAccessor = 4; get viaAccessor() { return this._viaAccessor; }
      #viaMethod = 5; getViaMethod() { this.hidden *= this.#secret; return this.#viaMethod; }
      @Json.Property protected asked = 6;
      @Json.Ignore ignored = 7;
      @Lazy cached = 8;
      @Json.Property get double(): number { return this.asked * 2; }
    }`);
  const json = {
    $schema: "t",
    made: "2026-01-01T00:00:00.000Z",
    viaMarker: 0,
    viaAccessor: 0,
    viaMethod: 0,
    asked: 1,
    double: 2,
  };
  const a = A.fromJSON({ ...json, double: 9, hidden: 9, ignored: 9, guarded: 9 });
  expect([JSON.stringify(a), a.hidden, a.ignored]).toEqual([JSON.stringify(json), 1, 7]);
});

test("a getter that hands out a field stands for it", () => {
  const { A } = load(`
    @Json export class A {
      #name = ""; get name() { return this.#name; } set name(name: string) { this.#name = name; }
      private raw = 0; @Json.Property("n") get size(): number { return this.raw; }
      private _tags: string[] = []; get tags(): readonly string[] { return [...this._tags]; }
      @Json.Ignore private _card = "1234"; @Json.Property get card(): string { return "**" + this._card.slice(2); }
    }`);
  const json = { name: "a", n: 1, tags: ["b"], card: "**34" };
  expect(wired(A.fromJSON({ ...json, card: "9999" }))).toEqual(json);
});

test("the checks of a hand-written constructor see every field", () => {
  const { A } = load(`
    @Json export class A {
      count = 1; readonly id: string = this.newId();
      constructor(readonly max: number) { this.check(); }
      check() { if (this.count > this.max) throw new RangeError("too many"); }
      newId() { return String(Math.random()); }
    }`);
  expect(issuesOf(() => A.fromJSON({ count: 6, max: 5 }))).toEqual([": too many"]);
  expect(wired(A.fromJSON({ count: 0, id: "old", max: 0 }))).toEqual({ count: 0, id: "old", max: 0 });
});

test("names, aliases and access have Jackson's meanings", () => {
  const { User } = load(`
    @Data @Jacksonized({ naming: "snake_case", unknown: "error" }) export class User {
      theURLValue = "";
      @Jacksonized.Property({ access: "readOnly" }) userID = 1;
      @Json.Property("full name", { aliases: ["name", "toString"] }) fullName: string;
      @Json.Property({ access: "writeOnly" }) passWord: string;
      @Json.Ignore leftOut = 0;
      home?: { zipCode: string };
    }
    // @ts-expect-error
    export const leak = (user: User) => user.toJSON().pass_word;`);
  const user = User.fromJSON({ user_id: "ignored", name: "a", pass_word: "s3cret", left_out: 1 });
  expect([user.passWord, user.toJSON()]).toEqual(["s3cret", { the_urlvalue: "", user_id: 1, "full name": "a" }]);
  expect(issuesOf(() => User.fromJSON({ userID: 1, name: 1, home: { zipCode: "", zip: 1 } }))).toEqual([
    "name: Expected a string, got a number",
    "pass_word: Missing; expected a string",
    "home.zip: Unknown key",
    "userID: Unknown key",
  ]);
  const lines = [];
  nativeRequire("pino")({}, { write: (line) => lines.push(line) }).info({ user });
  expect(lines).toEqual([expect.not.stringContaining("s3cret")]);
});

test("the keys give the defaults of the class options", () => {
  const { A, B } = load({
    "lombok.config": "lombok.json.naming = KEBAB-CASE\nlombok.json.unknown = error",
    "main.ts": `@Json export class A { theURLValue = 1; } @Json({ naming: "none", unknown: "ignore" }) export class B { aB = 1; }`,
  });
  expect([wired(new A()), wired(B.fromJSON({ other: 1 }))]).toEqual([{ "the-url-value": 1 }, { aB: 1 }]);
  expect(issuesOf(() => A.fromJSON({ other: 1 }))).toEqual(["other: Unknown key"]);
  expect(
    load({
      "lombok.config": "lombok.json.naming = snake_case",
      "main.ts": "@Json export class A { aB = 1; }",
    }).A.fromJSON({ a_b: 2 }).aB,
  ).toBe(2);
});

describe.each(["in one file", "across files"])("a hierarchy %s", (where) => {
  const loaded = (base, rest, options) =>
    load(
      where === "in one file"
        ? `export const seen: string[] = []; ${base} ${rest}`
        : {
            "base.ts": `export const seen: string[] = []; ${base}`,
            "main.ts": `import { Base, seen } from "./base"; export { Base, seen }; ${rest}`,
          },
      options,
    );
  const FIELDS = "id: number; note?: string; @PostConstruct look() { seen.push(`${this.id} ${this.note}`); }";
  const WRITTEN = "note?: string; constructor(readonly id: number) { seen.push(`${id} n`); }";

  test.each([
    [
      "builders",
      `@SuperBuilder @Json export abstract class Base { ${FIELDS} }`,
      "@SuperBuilder @Json export class Sub extends Base { size: number; }",
    ],
    [
      "callSuper",
      `@Data @Json export class Base { ${FIELDS} }`,
      "@AllArgsConstructor({ callSuper: true }) @Json export class Sub extends Base { size: number; }",
    ],
    [
      "no other marker",
      `@Json export class Base { ${FIELDS} }`,
      "@Json export class Sub extends Base { size: number; }",
    ],
    [
      "a hand-written constructor above",
      `@Json export class Base { ${WRITTEN} }`,
      "@Json export class Sub extends Base { size: number; }",
    ],
    [
      "one below",
      `@Data @Json export class Base { ${FIELDS} }`,
      "@Json export class Sub extends Base { constructor(id: number, readonly size: number) { super(id); } }",
    ],
  ])("with %s", (_, base, sub) => {
    const { Sub, seen } = loaded(
      base,
      `${sub} export const typed = (sub: Sub): [number, number] => [sub.toJSON().id, sub.toJSON().size];`,
    );
    const made = Sub.fromJSON({ size: 2, note: "n", id: 1 });
    expect([made instanceof Sub, seen, wired(made), Object.keys(made.toJSON()).at(-1)]).toEqual([
      true,
      ["1 n"],
      { id: 1, note: "n", size: 2 },
      "size",
    ]);
    expect(issuesOf(() => Sub.fromJSON({})).map((each) => each.split(":")[0])).toEqual(["id", "size"]);
    expect(Sub["~standard"].validate({ id: 1, size: 1 }).value).toBeInstanceOf(Sub);
  });

  test("a field that is declared again follows the subclass, and unknown is inherited", () => {
    const { Sub } = loaded(
      '@Json({ unknown: "error" }) export class Base { readonly kind: string = "base"; size: number | string; children: Base[] = []; }',
      '@Json export class Sub extends Base { override readonly kind = "sub"; override size: number = 3; override children: Sub[] = []; }',
    );
    let deep = { kind: "sub" };
    for (let level = 0; level < 100; level++) deep = { kind: "sub", children: [deep] };
    expect(Sub.fromJSON(deep).children[0]).toBeInstanceOf(Sub);
    expect(JSON.stringify(Sub.fromJSON({ kind: "sub" }))).toBe('{"kind":"sub","size":3,"children":[]}');
    expect(issuesOf(() => Sub.fromJSON({ other: 1, kind: "base", size: "1" }))).toEqual([
      'kind: Expected "sub"',
      "size: Expected a number, got a string",
      "other: Unknown key",
    ]);
  });

  test("a hand-written constructor cannot lose the values of a superclass", () => {
    const { Sub } = loaded(
      '@Json export class Base { status = "new"; constructor(readonly id: string, readonly cents = 0, protected log?: string[]) {} }',
      `@Json export class Sub extends Base {
        constructor(readonly name: string) { super("fresh", 100, seen); this.status = "draft"; }
      }`,
    );
    const json = { status: "sent", id: "old", cents: 5, name: "a" };
    expect([wired(Sub.fromJSON(json)), Sub.fromJSON(json).log]).toEqual([json, []]);
    expect(wired(Sub.fromJSON({ id: "old", name: "a" }))).toEqual({ ...json, status: "draft", cents: 100 });
    expect(wired(new Sub("a"))).toEqual({ status: "draft", id: "fresh", cents: 100, name: "a" });
  });

  test("nor can it add to a rest parameter, on any of its paths", () => {
    const { Sub } = loaded(
      "@Json export class Base { sizes: number[]; constructor(...sizes: number[]) { this.sizes = sizes; } }",
      "@Json export class Sub extends Base { constructor(isEmpty = false) { if (isEmpty) super(); else super(1, 2); } }",
    );
    expect([Sub.fromJSON({ sizes: [7] }).sizes, new Sub().sizes]).toEqual([[7], [1, 2]]);
  });

  test("declare narrows a field", () => {
    const { Sub } = loaded(
      "@Json export class Base { size: number | string = 0; owner?: Base; }",
      "@Json export class Sub extends Base { declare size: number; declare owner?: Sub; declare readonly __brand: 1; }",
      { major: 8 },
    );
    expect(Sub.fromJSON({ size: 1, owner: { size: 2 } }).owner).toBeInstanceOf(Sub);
    expect(issuesOf(() => Sub.fromJSON({ size: "1" }))).toEqual(["size: Expected a number, got a string"]);
  });

  test("a field that is declared again does not lose its markers", () => {
    const fields = (pin, role) => `${pin} pin = "0"; ${role} role = "user";`;
    const markers = ['@Json.Property({ access: "writeOnly" })', "@Json.Ignore"];
    const base = `@Json export class Base { ${fields(...markers)} }`;
    const read = (own) => {
      const made = loaded(base, `@Json export class Sub extends Base { ${own} }`).Sub.fromJSON({
        pin: "1",
        role: "admin",
      });
      return [made.pin, made.role, made.toJSON()];
    };
    expect(read(fields(...markers.map((each) => `${each} override`)))).toEqual(["1", "user", {}]);
    const bare = () => read(fields("override", "override"));
    if (where === "in one file") expect(bare()).toEqual(["1", "user", {}]);
    else expect(bare).toThrow('Sub declares "pin" again, without its @Json markers');
  });

  test("an unmarked class cannot hand on type arguments", () => {
    const base = "@Json export class Base<T> { value?: T; }";
    const rest = "class Middle<T> extends Base<T[]> {} @Json export class Sub extends Middle<string> {}";
    expect(() => loaded(base, rest)).toThrow(/Middle .*Put @Json on it/);
  });

  test("an unmarked superclass is constructed with nothing", () => {
    const { Sub } = loaded(
      "export class Base { protected listeners = [seen]; }",
      "@Value @ToString @EqualsAndHashCode({ callSuper: false }) @Json export class Sub extends Base { size: number; }",
    );
    const made = Sub.fromJSON({ size: 1 });
    expect([made.listeners, made.toJSON(), Object.isFrozen(made)]).toEqual([[[]], { size: 1 }, true]);
  });
});

test("can be used by the class's own static code, in JavaScript, and with a hand-written toJSON", () => {
  const { A } = load(
    "@Value @Json export class A { static readonly ONE = A.fromJSON({ size: 1 }); size: number; toJSON() { return { size: -this.size }; } }",
  );
  expect(wired(A.ONE)).toEqual({ size: -1 });
  const source = 'import { z } from "zod"; @Json export class B { size = 1; @Json.Using(z.string()) name; }';
  const { B } = load({ "main.js": source }, { main: "main.js", types: false });
  expect(wired(B.fromJSON({ name: "a" }))).toEqual({ size: 1, name: "a" });
});

test.each([
  ["@Data @Json class A { @Json.Ignore a: string; }", "would leave it without a value. Give it a default"],
  ['@Json class A { @Json.Property({ access: "readOnly" }) a: string; }', "would leave it without a value"],
  ["@Json @AllArgsConstructor class A { private a: string; }", "Add @Json.Property"],
  ['@Json class A { a = 1; @Json.Property("a") b = 1; }', 'would both be "a"'],
  ['@Json class A { @Json.Property("__proto__") a = 1; }', "__proto__"],
  ["class A { @Json.Ignore a = 1; }", "A has no @Json"],
  ["@Json class A { @Json.Ignore @Json.Property a = 1; }", "Keep one"],
  ["@Json class A { @Json.Using a = 1; }", "needs a schema"],
  ["@Json class A { @Json.Property static a = 1; }", "static or computed"],
  ["@Json class A { static fromJSON() {} }", "already declares"],
  ["@Json class A { constructor(other: number) {} }", "has no value for this parameter"],
  [
    "@Json class A { day: Date; constructor(day: string) { this.day = new Date(day); } }",
    "convert the value of A.day again",
  ],
  ["class A { constructor(a: number) {} } @Json class B extends A {}", "no arguments for the constructor of A"],
  ["@Json class A { a = 1; } @Json class B extends A { @Json.Ignore override a = 2; }", "same name and access"],
  ['@Json class A { a = 1; } @Json class B extends A { @Json.Property("a") b = 2; }', 'would both be "a"'],
  ["@Json class A { private _a = 1; get a() { return this._a / 100; } }", "A.a does more than return A._a"],
  [
    '@Json class A { @Json.Property({ access: "writeOnly" }) a = 1; } @Json class B extends A { @Json.Property({ aliases: ["b"] }) override a = 2; }',
    "without the @Json markers that it has in A",
  ],
  [
    "@Json class A { a = 1; } class B extends A { constructor() { super(); } } @Json class C extends B {}",
    "B stands between C and A",
  ],
])("refuses %s", (source, words) => {
  expect(buildError(source)).toContain(words);
});

test.each([
  ["class A { a = 1; } @Json class B extends A {}", "The JSON of B leaves out A.a"],
  ["@Json class A {} class B extends A { b = 1; }", "inherits from A leaves out B.b"],
  ['@Json({ naming: "snake_case" }) class A {} @Json class B extends A { aB = 1; }', "holds only for its own fields"],
  ["@Json class A { #a = 0; get a() { return this.#a; } set a(a: number) { this.#a = Math.abs(a); } }", "without A.a"],
  ["@Json class A { @Json.Property get a(): number { return 1; } set a(_) {} }", "does not call its setter"],
  ["@Json class A { constructor(public a: number) { this.a *= 100; } }", "converts it again"],
  [
    "@Json class A { a: string; constructor(a: string) { const hashed = btoa(a); this.a = hashed; } }",
    "converts it again",
  ],
  [
    "@Json class A { a = 0; constructor(a: number) { this.put(a); } put(b: number) { this.a = b * 2; } }",
    "converts it again",
  ],
  ['@Json class A { a = ""; readonly id: string = this.a + crypto.randomUUID(); }', "may give another value"],
  [
    "@Json class A { a = 1; readonly b: number = this.a * 2; constructor() {} }",
    "A.b is computed before fromJSON has set A.a",
  ],
])("warns of %s", (source, words) => {
  expect(buildWarnings(source)).toEqual([expect.stringContaining(words)]);
});

test("does not warn of a constructor that would leave its own result as it is", () => {
  const source = `@Json class A {
    name: string; tags: string[]; size: number; @Json.Property({ access: "readWrite" }) slug: string;
    constructor(name: string, tags: string[], size: number, slug: string) {
      this.name = name.trim().toLowerCase(); this.tags = [...tags]; this.size = Math.max(0, size); this.slug = escape(slug);
    }
  }`;
  expect(buildWarnings(source)).toEqual([]);
});

testTypesOfLoaded();
