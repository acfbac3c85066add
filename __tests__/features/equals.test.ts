import { buildError, buildWarnings, capturing, load, testTypesOfLoaded } from "../support/load";

const { Box, Node } = load(`
  @EqualsAndHashCode @AllArgsConstructor export class Box { value: unknown; }
  @EqualsAndHashCode({ cacheStrategy: "never" }) @AllArgsConstructor export class Node { label: number; links: Node[] = []; }`);
const same = (a, b) => {
  const result = new Box(a).equals(new Box(b));
  expect(new Box(b).equals(new Box(a))).toBe(result);
  if (result) expect(new Box(a).hashCode()).toBe(new Box(b).hashCode());
  return result;
};
/** What a field that holds the value adds to the hash code. */
const hashOf = (value) => (new Box(value).hashCode() - 59) | 0;

describe("values", () => {
  const shared = new (class Opaque {})();
  class Borrower {
    [Symbol.toStringTag] = "URL";
  }

  test.each([
    [NaN, NaN],
    [0, -0],
    [10n ** 30n, 10n ** 30n],
    [
      [1, [NaN, null]],
      [1, [NaN, null]],
    ],
    [new Uint8Array([1]), Buffer.from([1])],
    [new Set([1, new Box(2), [3]]), new Set([[3], new Box(2), 1])],
    [
      new Map([
        ["a", [1]],
        [new Box(1), 2],
      ]),
      new Map([
        [new Box(1), 2],
        ["a", [1]],
      ]),
    ],
    [new Date(5), new Date(5)],
    [new Date(NaN), new Date(NaN)],
    [{ a: 1, b: { c: 2 } }, Object.assign(Object.create(null), { b: { c: 2 }, a: 1 })],
    [shared, shared],
    [/a/gi, new RegExp("a", "ig")],
    [new URL("https://a.test"), new URL("HTTPS://a.test/")],
    [new URLSearchParams("a=1"), new URLSearchParams({ a: "1" })],
    [new Headers({ A: "1" }), new Headers({ a: "1" })],
    [new Uint8Array([1, 2]).buffer, new Uint8Array([1, 2]).buffer],
    [new DataView(new Uint8Array([1, 2]).buffer, 1), new DataView(new Uint8Array([2]).buffer)],
    [new Set([Object(NaN), Object("a"), Object(true), Object(1n)]), new Set([1n, true, "a", NaN].map(Object))],
    [
      { n: 1, equals: () => true },
      { n: 2, equals: () => true },
    ],
  ])("%# are equal, and hash alike", (a, b) => expect(same(a, b)).toBe(true));

  test.each([
    [null, undefined],
    [1, "1"],
    [[1], [1, undefined]],
    [[1], new Uint8Array([1])],
    [new Int8Array([1]), new Uint8Array([1])],
    [[], {}],
    [new Set([[1], [1]]), new Set([[1], [2]])],
    [new Map([["a", undefined]]), new Map([["b", undefined]])],
    [{ a: undefined }, { b: undefined }],
    [new Date(1), new Date(2)],
    [shared, new shared.constructor()],
    [/a/, /a/g],
    [new URL("https://a.test/a"), new URL("https://a.test/b")],
    [new URL("https://a.test/"), "https://a.test/"],
    [new URLSearchParams("a=1&b=2"), new URLSearchParams("a=1&b=3")],
    [new Uint8Array([1]).buffer, new Uint8Array([2]).buffer],
    [new Uint8Array([1]).buffer, new DataView(new Uint8Array([1]).buffer)],
    [Object(1), Object("1")],
    [Object(1), 1],
    [new Borrower(), new Borrower()],
    [Buffer.from([1]), new Box(1)],
  ])("%# differ", (a, b) => expect(same(a, b)).toBe(false));

  test("hash as in Java", () => {
    // String, Integer, Boolean, List, Set, Map, Double, Long and Date, by their documented formulas.
    const values = [
      "hello",
      -7,
      true,
      ["a", null, 1],
      new Set([1, 2]),
      new Map([["a", 1]]),
      1.5,
      2n ** 32n,
      new Date(2 ** 32 + 2),
      null,
    ];
    expect(values.map(hashOf)).toEqual([99162322, -7, 1231, 123009, 3, 96, 1073217536, 1, 3, 43]);
  });
});

test("declared primitives agree with the runtime", () => {
  const source = `@EqualsAndHashCode @AllArgsConstructor export class A { s: string; n: number; boxed: number | null; flag?: boolean; big: bigint; }`;
  const { A } = load(source);
  const expected = [1.5, 9n, 2, true, "s"].reduce((result, value) => (Math.imul(result, 59) + hashOf(value)) | 0, 1);
  expect(new A("s", 1.5, 2, true, 9n).hashCode()).toBe(expected);
  expect(new A("s", NaN, null, undefined, 1n).equals(new A("s", NaN, null, undefined, 1n))).toBe(true);
  expect(new A("s", 0, null, true, 1n).equals(new A("s", 0, 0, true, 1n))).toBe(false);
});

describe("graphs", () => {
  const ring = (size) => {
    const nodes = Array.from({ length: size }, () => new Node(1));
    nodes.forEach((node, at) => node.links.push(nodes[(at + 1) % size]));
    return nodes[0];
  };
  const clique = (size, lastLabel = size - 1) => {
    const nodes = Array.from({ length: size }, (_, at) => new Node(at === size - 1 ? lastLabel : at));
    for (const node of nodes) node.links.push(...nodes);
    return nodes[0];
  };
  const stack = (height, make) => Array.from({ length: height }).reduce(make, new Node(0));

  test("cycles of different lengths that unfold alike are equal", () => expect(same(ring(1), ring(3))).toBe(true));

  test("dense cycles finish", () => {
    expect([same(clique(300), clique(300)), same(clique(300), clique(300, -1))]).toEqual([true, false]);
  });

  test("a heavily shared graph finishes", () => {
    const diamond = () => stack(200, (below) => new Node(1, [below, below]));
    expect(same(diamond(), diamond())).toBe(true);
  });

  test("cyclic members of sets are paired off", () => {
    const members = (labels) => {
      const set = new Set();
      for (const label of labels) set.add({ set, label });
      return set;
    };
    const labels = Array.from({ length: 12 }, (_, at) => at);
    expect([
      same(members(labels), members(labels.toReversed())),
      same(members(labels), members([...labels.slice(1), 99])),
    ]).toEqual([true, false]);
  });

  test("depth is limited, with a clear error and no harm to later calls", () => {
    const chain = (length) => stack(length, (below) => new Node(1, [below]));
    expect(same(chain(990), chain(990))).toBe(true);
    expect(() => chain(5000).equals(chain(5000))).toThrow("nested more than 2000 deep");
    expect(() => chain(5000).hashCode()).toThrow("nested more than 2000 deep");
    expect(same(chain(2), chain(2))).toBe(true);
  });
});

test("options and member markers choose what counts", () => {
  const { Of, Excluding, Explicit, Getters, Direct } = load(`
    @EqualsAndHashCode({ of: ["a"] }) @AllArgsConstructor export class Of { #a: number; b: number; }
    @EqualsAndHashCode({ exclude: ["b"] }) @AllArgsConstructor export class Excluding { a: number; b: number; @EqualsAndHashCode.Exclude c = Math.random(); }
    @EqualsAndHashCode({ onlyExplicitlyIncluded: true }) @AllArgsConstructor export class Explicit { @EqualsAndHashCode.Include a: number; b: number; }
    @EqualsAndHashCode @AllArgsConstructor export class Getters { a: number; b: number; getB() { return [0]; } }
    @EqualsAndHashCode({ doNotUseGetters: true }) @AllArgsConstructor export class Direct {
      a: number; b: number;
      getA(): number { return 0; }
      @EqualsAndHashCode.Include({ replaces: "b" }) get sign(): number { return Math.sign(this.b); }
    }`);
  for (const Type of [Of, Excluding, Explicit, Getters, Direct]) {
    expect([new Type(1, 2).equals(new Type(1, 3)), new Type(1, 2).equals(new Type(2, 2))]).toEqual([true, false]);
    expect(new Type(1, 2).hashCode()).toBe(new Type(1, 3).hashCode());
  }
});

test("canEqual keeps equality symmetric in a hierarchy", () => {
  const { Base, Plain, Richer } = load({
    "lombok.config": "lombok.equalsAndHashCode.callSuper = call",
    "main.ts": `@EqualsAndHashCode export class Base { a = 1; } export class Plain extends Base {} @EqualsAndHashCode export class Richer extends Base { b = 2; }`,
  });
  expect([
    same(new Base(), new Plain()),
    same(new Base(), new Richer()),
    same(new Richer(), Object.assign(new Richer(), { a: 5 })),
  ]).toEqual([true, false, false]);
});

test("cacheStrategy remembers the hash out of sight, unless it met a cycle", () => {
  const { A, reads } = load(`
    export const reads = { count: 0 };
    @EqualsAndHashCode({ cacheStrategy: "lazy" }) export class A { next?: A; getNext() { reads.count++; return this.next; } }`);
  for (const a of [new A(), Object.freeze(new A())]) {
    reads.count = 0;
    expect([a.hashCode(), a.hashCode(), reads.count]).toEqual([102, 102, 1]);
    expect(a).toStrictEqual(new A());
  }
  const [x, y] = [new A(), new A()];
  [x.next, y.next] = [x, y];
  x.hashCode();
  expect(same([x], [y])).toBe(true);
});

test("an included method keeps its own position", () => {
  const { G } = load(
    `@EqualsAndHashCode export class G { #f = 3; d = 4; @EqualsAndHashCode.Include f(): number { return 5; } }`,
  );
  expect(new G().hashCode()).toBe((59 + 4) * 59 + 5);
});

test("a hand-written canEqual in a superclass may be a type predicate", () => {
  const { results } = load(`
    @EqualsAndHashCode class A<T> { n?: T; canEqual(o: unknown) { return o instanceof A; } }
    @EqualsAndHashCode({ callSuper: true }) class B<T> extends A<T> { m = 1; }
    @EqualsAndHashCode({ callSuper: true }) class C extends B<string> { k = 1; }
    @EqualsAndHashCode class D { canEqual(o: unknown): boolean { return o instanceof D; } }
    @EqualsAndHashCode({ callSuper: true }) class E extends D {}
    class F extends E { override canEqual(): boolean { return false; } }
    export const results = [new C().equals(new C()), new B().equals(new C()), new E().equals(new F())];`);
  expect(results).toEqual([true, false, false]);
});

test("each class from a factory caches a hash of its own", () => {
  const { Outer } = load(`
    @EqualsAndHashCode class Root {}
    const extend = (Base: typeof Root, n: number) => { @EqualsAndHashCode({ callSuper: true, cacheStrategy: "lazy" }) class Part extends Base { @EqualsAndHashCode.Include part(): number { return n; } } return Part; };
    export const Outer = extend(extend(Root, 1), 2);`);
  const outer = new Outer();
  Object.getPrototypeOf(Outer).prototype.hashCode.call(outer);
  expect(outer.hashCode()).toBe(new Outer().hashCode());
});

describe("a skipped field that holds data", () => {
  test.each([
    ["declare name: string;", `A.name, which is a "declare" field, so all objects of A are equal`],
    ["abstract name: string;", "which is abstract"],
    ["$name = 1;", "whose name starts with $"],
    ["@Lazy name = 1;", "which is lazy"],
    ["[Symbol.iterator] = 1;", "Put @EqualsAndHashCode.Include or"],
    ["id = 1; declare name: string;", `@EqualsAndHashCode({ of: ["id", "name"] }), or { exclude: ["name"] }`],
  ])("%s gives a warning", (body, message) => {
    expect(buildWarnings(`@EqualsAndHashCode abstract class A { ${body} }`, { major: 8 })).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test.each([
    "@EqualsAndHashCode class A { static n = 1; run = () => {}; }",
    `@EqualsAndHashCode({ exclude: ["name"] }) class A { declare name: string; }`,
    "@EqualsAndHashCode class A { @EqualsAndHashCode.Exclude declare name: string; }",
    "@EqualsAndHashCode class A { id = 1; declare __brand: 1; @Lazy size = 1; }",
    "@EqualsAndHashCode({ callSuper: true }) class A extends B { declare name: string; }",
  ])("%s gives none", (source) => expect(buildWarnings(source, { major: 8 })).toEqual([]));

  test("counts once it is named", () => {
    const { A } = load(`@EqualsAndHashCode({ of: ["name"] }) export class A { declare name: string; }`, { major: 8 });
    const [a, b] = ["a", "b"].map((name) => Object.assign(new A(), { name }));
    expect(a.equals(b)).toBe(false);
  });
});

test("warnings", () => {
  expect(buildWarnings("@Data class A extends B {}")).toEqual([
    expect.stringContaining("leaves out the fields of its superclass"),
  ]);
  expect(buildWarnings("@Data class A { constructor(x) { this.x = x; } }", { main: "main.js" })).toEqual([
    expect.stringContaining(`leaves out "x"`),
  ]);
  const own = "@Data export class A { x = 1; equals() { return true; } }";
  expect(buildWarnings(own)).toEqual([expect.stringContaining("Write both, or neither")]);
  capturing(["warn"], () => expect(load(own).A.prototype.hashCode).toBeUndefined());
});

test.each([
  [`@EqualsAndHashCode({ of: ["nmae"] }) class A { name = 1; }`, `A has no such field. Did you mean "name"?`],
  [`@EqualsAndHashCode({ of: [], exclude: [] }) class A {}`, "not both"],
  ["@EqualsAndHashCode({ callSuper: true }) class A {}", "A extends nothing"],
  ["class A {} @EqualsAndHashCode({ callSuper: true }) class B extends A {}", "A has no equals"],
  ["class A { @EqualsAndHashCode.Exclude x = 1; }", "A has no @EqualsAndHashCode"],
  ["@Data class A { @EqualsAndHashCode.Exclude @EqualsAndHashCode.Include x = 1; }", "both included and excluded"],
  ["@Data class A { @EqualsAndHashCode.Include f(x) {} }", "which needs arguments"],
  [`@Data class A { @EqualsAndHashCode.Include({ replaces: "x" }) f() {} }`, `names "x"`],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

describe("fields whose type allows a shortcut", () => {
  const { Point, Linked, Shape, early } = load(`
    @Data class Early { point?: Point; }
    export const early = [new Early().equals(new Early()), new Early().hashCode(), hoisted()];
    @Data export class Point { x: number; }
    @EqualsAndHashCode({ callSuper: true }) export class Linked extends Point { owner?: Shape; }
    function hoisted() { @Data class Inner { point?: Point; } return new Inner().hashCode(); }
    @Data export class Shape { corner: Point | null; sizes: readonly string[]; }`);

  test("give the same results as any other", () => {
    const { Shape: Opaque } = load(`@Data export class Shape<A, B> { corner: A; sizes: B; }`);
    const own = Object.assign([1], { equals: () => false, hashCode: () => 7 });
    const corners = [new Point(1), new Point(1), new Point(2), new Linked(1), null, { x: 1 }];
    const sizes = [
      ["a"],
      ["a"],
      ["a", "b"],
      ["a", null],
      [],
      [1],
      [NaN],
      [NaN],
      own,
      Object.assign([1], own),
      [[1]],
      [[1]],
      null,
      new Set([1]),
    ];
    const values = corners.flatMap((corner) => sizes.map((size) => [corner, size]));
    const results = (Type) =>
      values.map((a) => [new Type(...a).hashCode(), ...values.map((b) => new Type(...a).equals(new Type(...b)))]);
    expect(results(Shape)).toEqual(results(Opaque));
  });

  test("end a cycle through a subclass, and work before the class is defined", () => {
    const [a, b] = [0, 1].map(() => new Shape(new Linked(1), []));
    for (const shape of [a, b]) shape.corner.owner = shape;
    expect([a.equals(b), a.hashCode() === b.hashCode(), early]).toEqual([true, true, [true, 59 + 43, 59 + 43]]);
  });
});

testTypesOfLoaded();
