import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";

describe.each([7, 8])("on Babel %i", (major) => {
  test("changes several fields at once, and the checks see only the result", () => {
    const { Span } = load(
      `@Value @Copy export class Span {
        from: number; to: number; label?: string; step = 1;
        readonly length: number = this.to - this.from;
        @PostConstruct check() { if (this.from > this.to) throw new RangeError("backwards"); }
      }`,
      { major },
    );
    const span = new Span(1, 2, "a", 4);
    const moved = span.copy({ from: 5, to: 9 });
    expect({ ...moved }).toEqual({ from: 5, to: 9, label: "a", step: 4, length: 4 });
    expect([Object.isFrozen(moved), span.from, span.copy() === span, span.copy().equals(span)]).toEqual([
      true,
      1,
      false,
      true,
    ]);
    expect(span.copy({ label: undefined }).label).toBeUndefined();
    expect(span.copy({ from: undefined, other: 1 })).toEqual(span);
    expect(() => span.copy({ from: 5 })).toThrow("backwards");
  });
});

test("its argument is typed exactly, also with the fields of a superclass in another file", () => {
  load({
    "base.ts": `@Copy @AllArgsConstructor export class Base<T> { id: T; note?: string; }`,
    "main.ts": `
      import { Base } from "./base";
      @Copy @AllArgsConstructor({ callSuper: true }) class Sub extends Base<number> { mode: "a" | "b"; private size = 1; }
      export function typed(base: Base<number>, sub: Sub, some: Partial<{ id: number }>) {
        const same: Sub[] = [sub.copy(), sub.copy({}), sub.copy({ mode: "a", id: 1, note: undefined, size: 2 }), sub.copy(some)];
        const wider: Base<number> = sub;
        // @ts-expect-error
        base.copy({ id: undefined });
        // @ts-expect-error
        sub.copy({ id: undefined });
        // @ts-expect-error
        sub.copy({ mode: "c" });
        // @ts-expect-error
        sub.copy({ id: "1" });
        // @ts-expect-error
        base.copy({ mode: "a" });
        const loose = { id: 1, typo: 2 };
        // @ts-expect-error
        base.copy(loose);
        return [same, wider];
      }`,
  });
});

test("takes a choice of changes, a field of type this, and the fields of a protected copy()", () => {
  const { Sub, choose } = load(`
    @Copy("protected") export class Base { size = 1; }
    @Copy export class Sub extends Base { name = ""; next?: this; }
    export const perhaps = (sub: Sub, isBig: boolean) => sub.copy(isBig ? { size: 9 } : {});
    export const choose = (sub: Sub, isBig: boolean) => sub.copy(isBig ? { size: 9 } : { name: "small", next: sub });`);
  expect([choose(new Sub(), true).size, choose(new Sub(), false).next]).toEqual([9, new Sub()]);
});

test("warns if the constructor would check a field before the copy has it", () => {
  const source =
    "@Copy({ construct: true }) class A { max = 9; constructor(readonly size: number) { if (size > this.max) throw new Error(); } }";
  expect(buildWarnings(source)).toEqual([expect.stringContaining("reads A.max before it has the copy's value")]);
});

test("checks @NonNull, keeps undefined beside a default, and takes odd names", () => {
  const { A } = load(`
    @Copy @AllArgsConstructor export class A {
      @NonNull name: string; retries?: number = 3; "a-b" = 1; valueOf_ = 0; toLocale = 0; changes = 0; default = 0;
    }`);
  const a = new A("a");
  expect(() => a.copy({ name: null })).toThrow("name is marked non-null but is null");
  expect(() => a.copy({ name: undefined })).toThrow("name is marked non-null but is undefined");
  expect(a.copy({ retries: undefined }).copy({ name: "b" }).retries).toBeUndefined();
  expect(a.copy({ "a-b": 2, changes: 3, default: 4 })).toMatchObject({ "a-b": 2, changes: 3, default: 4, retries: 3 });
});

test("changes #private fields, binds arrow functions to the copy, and works beside @With", () => {
  const { Counter } = load(`
    @Copy @With export class Counter {
      #count = 0; name = "a";
      read = () => this.name + this.#count;
    }`);
  const first = new Counter();
  expect([
    first.copy({ count: 2, name: "b" }).read(),
    first.withCount(1).copy({ name: "c" }).read(),
    first.read(),
  ]).toEqual(["b2", "c1", "a0"]);
});

test.each(["in one file", "across files"])("a hierarchy %s is changed in one step", (where) => {
  const base = `
    export const seen: string[] = [];
    @SuperBuilder @Copy export class Shape { @NonNull color: string; @PostConstruct look() { seen.push(JSON.stringify(this)); } }`;
  const rest = `
    @SuperBuilder export class Round extends Shape { smooth = true; }
    @SuperBuilder @Copy export class Circle extends Round { @NonNull radius: number; }
    @SuperBuilder @Copy export class Ring extends Circle { hole = 1; }`;
  const { Ring, Round, seen } = load(
    where === "in one file"
      ? base + rest
      : { "base.ts": base, "main.ts": `import { Shape } from "./base"; export { seen } from "./base"; ${rest}` },
  );
  const ring = Ring.builder().color("red").radius(2).build();
  seen.length = 0;
  const copy = ring.copy({ color: "blue", radius: 5, hole: 4 });
  expect([copy instanceof Ring, seen]).toEqual([true, ['{"color":"blue","smooth":true,"radius":5,"hole":4}']]);
  expect(() => ring.copy({ radius: null })).toThrow("radius is marked non-null");
  expect(() => ring.copy({ color: null })).toThrow("color is marked non-null");
  expect(Round.builder().color("red").smooth(false).build().copy({ color: "x" })).toEqual({
    color: "x",
    smooth: false,
  });
});

test("a subclass of an unmarked class from another file keeps what that holds", () => {
  const { Sub } = load({
    "base.ts": "export class Base { id = Math.random(); }",
    "main.ts": `import { Base } from "./base"; @Copy export class Sub extends Base { size = 1; }`,
  });
  const sub = new Sub();
  expect({ ...sub.copy({ size: 2 }) }).toEqual({ id: sub.id, size: 2 });
});

test("with construct, copies go through hand-written constructors", () => {
  const { Span, Named } = load(`
    @Copy({ construct: true }) export class Span {
      note = ""; width: number;
      constructor(readonly from: number, readonly to: number) {
        if (from > to) throw new RangeError("backwards");
        this.width = this.to - this.from;
      }
    }
    @Copy({ construct: true }) export class Named extends Span {
      constructor(from: number, to: number, readonly name: string) {
        super(from, to);
        if (name.length > to) throw new RangeError("long");
      }
    }`);
  const span = new Span(1, 2).copy({ note: "n" });
  expect({ ...span.copy({ from: 5, to: 9 }) }).toEqual({ from: 5, to: 9, note: "n", width: 4 });
  expect(span.copy({ width: 7 }).width).toBe(7);
  expect(() => span.copy({ from: 5 })).toThrow("backwards");
  expect({ ...new Named(1, 2, "ab").copy({ to: 5, name: "abcde" }) }).toEqual({
    from: 1,
    to: 5,
    note: "",
    width: 4,
    name: "abcde",
  });
  expect(() => new Named(1, 2, "ab").copy({ name: "abc" })).toThrow("long");
});

test("is delegated with its types, and works in JavaScript", () => {
  const { Outer } = load(`
    @Copy class Inner { size = 1; }
    export class Outer { @Delegate inner: Inner = new Inner(); }
    export const typed = (): Inner => new Outer().copy({ size: 2 });`);
  expect(new Outer().copy({ size: 2 }).size).toBe(2);
  const { A } = load({ "main.js": "@Copy export class A { a = 1; b = 2; }" }, { main: "main.js", types: false });
  expect({ ...new A().copy({ b: undefined }) }).toStrictEqual({ a: 1, b: undefined });
});

test("says what it cannot copy, as @With does", () => {
  expect(buildError("@Copy class A extends Map { a = 1; }")).toContain("@Copy cannot copy A");
  expect(buildError("class A { #a = 1; } @Copy class B extends A {}")).toContain("Put @Copy on A too");
  expect(buildError("class A { copy() {} } @Copy class B extends A {}")).toContain("hand-written copy of A");
  expect(buildError("@Copy class A { #a = 1; a = 2; }")).toContain('two fields as "a"');
  expect(
    buildError("class A {} @Copy({ construct: true }) class B extends A { #a = 1; constructor() { super(); } }"),
  ).toContain("cannot change B.#a");
  expect(buildWarnings("@Copy class A { constructor(readonly a: number) { check(a); } }")).toEqual([
    expect.stringContaining("Write @Copy({ construct: true })"),
  ]);
});

testTypesOfLoaded();
