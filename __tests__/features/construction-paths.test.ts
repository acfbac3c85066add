// Construction along a hierarchy, beside hand-written constructors, and for libraries that pass no arguments.
import { babel } from "../support/babel";
import { buildWarnings, load, testTypesOfLoaded } from "../support/load";

describe("an overridden @PostConstruct", () => {
  const BASE = `export const seen: string[] = [];
    @SuperBuilder @With export class Job { name = "job"; @PostConstruct check() { seen.push("base"); } @PostConstruct setUp() { seen.push("set up"); } }`;
  const sub = (marker) => `@SuperBuilder export class Batch extends Job { steps: string[];
    ${marker} override check() { super.check(); seen.push("steps " + this.steps.length); } }`;

  test.each([
    ["in the file", `${BASE} ${sub("@PostConstruct")}`, ["base", "steps 1", "set up"]],
    ["in the file, without the marker", `${BASE} ${sub("")}`, ["base", "steps 1", "set up"]],
    [
      "in another file",
      {
        "base.ts": BASE,
        "main.ts": `import { Job, seen } from "./base"; export { Job, seen }; ${sub("@PostConstruct")}`,
      },
      // The checker warns of this order.
      ["set up", "base", "steps 1"],
    ],
  ])("%s runs once, when the object is whole, for copies too", (_, files, order) => {
    const { Job, Batch, seen } = load(files);
    const batch = Batch.builder().steps(["a"]).build();
    expect(seen.splice(0)).toEqual(order);
    batch.withName("other");
    expect(seen.splice(0)).toEqual(order);
    Job.builder().build();
    expect(seen).toEqual(["base", "set up"]);
  });

  test("that needs nothing of the subclass runs in its turn, before the subclass's initializers", () => {
    const { B } = load(`@NoArgsConstructor class A { mode?: string; @PostConstruct start() { this.mode = "on"; } }
      @NoArgsConstructor export class B extends A { readonly seen = this.mode; override start() { super.start(); } }`);
    expect(new B().seen).toBe("on");
  });

  test.each([
    ["override start = () => {};", "A.start has run by the time that B.start takes its place"],
    ["seen = this.mode; @PostConstruct override start() {}", "B.seen reads A.mode before B.start has set it"],
  ])("as in %s gets a warning", (members, message) => {
    const source = `@NoArgsConstructor class A { mode?: string; @PostConstruct start() { this.mode = "on"; } }
      @NoArgsConstructor class B extends A { ${members} }`;
    expect(buildWarnings(source)).toEqual([expect.stringContaining(message)]);
  });

  test("still runs for a subclass without markers, with a warning if it reads a field too early", () => {
    const source = (body) => `export const seen: unknown[] = [];
      @NoArgsConstructor class A { @PostConstruct check() {} }
      export class B extends A { n = 1; override check() { seen.push(${body}); } }`;
    const { B, seen } = load(source("0"));
    new B();
    expect([seen, buildWarnings(source("0"))]).toEqual([[0], []]);
    expect(buildWarnings(source("this.n"))).toEqual([expect.stringContaining("calls it before B.n is set")]);
  });
});

describe("a call without arguments", () => {
  test("leaves a forced @Value open, and freezes every other instance", () => {
    const { A } = load(
      `@Value @NoArgsConstructor({ force: true }) @AllArgsConstructor @Builder export class A { @NonNull s: string; }`,
    );
    expect([new A(), new A("s"), A.builder().s("s").build()].map(Object.isFrozen)).toEqual([false, true, true]);
  });

  test.each([
    "@Data export class A { @NonNull name: string; }",
    "@SuperBuilder export class A { name: string; }",
    "@SuperBuilder class B { name: string; } @SuperBuilder export class A extends B {}",
  ])("to %s names the fix", (source) => {
    expect(() => new (load(source).A)()).toThrow("add @NoArgsConstructor({ force: true })");
  });

  test("warns of a hook that would see the stand-ins, until postConstruct says whether it runs", () => {
    const source = (option) => `@Value @AllArgsConstructor @NoArgsConstructor({ force: true, ${option} })
      export class A { s: string; @PostConstruct check() { if (!this.s) throw new Error("empty"); } }`;
    expect(buildWarnings(source(""))).toEqual([expect.stringContaining("postConstruct: false")]);
    expect(buildWarnings(source("postConstruct: true"))).toEqual([]);
    expect(() => new (load(source("postConstruct: true")).A)()).toThrow("empty");
    const { A } = load(source("postConstruct: false"));
    expect(new A().s).toBeNull();
    expect(() => new A("")).toThrow("empty");
  });
});

test("staticConstructor takes the parameters of a hand-written constructor", () => {
  const { results } = load(`
    @Value({ staticConstructor: "of" }) class Box<T> {
      readonly size: number;
      private constructor(readonly item: T, { size }: { size: number } = { size: 1 }, readonly unit = "px", ...rest: number[]) { this.size = size + rest.length; }
    }
    @Data({ staticConstructor: "of" }) class Span {
      constructor(from: string);
      constructor(from: number, to: number);
      constructor(public from: string | number, public to?: number) {}
    }
    @Value({ staticConstructor: "of" }) @AllArgsConstructor class Both { n: number; }
    const item: number = Box.of(1).item;
    // @ts-expect-error no overload takes this
    export const wrong = () => Span.of(1);
    export const results = [item, Box.of("a", { size: 2 }, "em", 0), Span.of(1, 2), Both.of(1), new Both(2)].map(String);`);
  expect(results).toEqual(["1", "Box(size=3, item=a, unit=em)", "Span(from=1, to=2)", "Both(n=1)", "Both(n=2)"]);
});

test("@Builder.Default beside a hand-written constructor runs once for each build that needs it", () => {
  const { A } = load(`
    let made = 0;
    @Builder({ toBuilder: true }) export class A {
      @Builder.Default readonly id = ++made;
      @Builder.Default note: string | undefined = "none";
      @Builder.Default size = 5;
      constructor(id: number, note: string | undefined, size?: number) { this.id = id; this.note = note; if (size) this.size = size; }
    }
    export const typed: number = A.builder().id(0).build().id;`);
  const built = [A.builder(), A.builder().id(9).note("n").size(1), A.builder()].map((builder) => ({
    ...builder.build(),
  }));
  expect(built).toEqual([
    { id: 1, note: "none", size: 5 },
    { id: 9, note: "n", size: 1 },
    { id: 2, note: "none", size: 5 },
  ]);
  expect(new A(1, undefined).toBuilder().build().note).toBeUndefined();
});

test("staticConstructor takes a default whose type is not written", () => {
  const { A } = load(`const next = () => 7;
    @Data({ staticConstructor: "of" }) export class A { n: number; constructor(n = next()) { this.n = n; } }
    A.of(1);`);
  expect([A.of().n, A.of(1).n]).toEqual([7, 1]);
});

describe("callSuper in an injected class", () => {
  const source = (base) =>
    `${base} @Injectable() @RequiredArgsConstructor({ callSuper: true }) class A extends Base { readonly b: B; }`;

  test("says what to do if the superclass is in another file", () => {
    expect(buildWarnings(source(`import { Base } from "./base";`))).toEqual([
      expect.stringContaining("Write the constructor of A yourself"),
    ]);
    expect(buildWarnings(source("class Base { constructor(readonly c: C) {} }"))).toEqual([]);
  });

  test("warns where Nest would apply the superclass's token to another parameter", () => {
    const base = `import { Inject } from "@nestjs/common"; class Base { constructor(@Inject("CITY") readonly city: string) {} }`;
    expect(buildWarnings(source(base))).toEqual([expect.stringContaining('Nest would give "b" the value for "city"')]);
  });

  test("keeps the types of a generic superclass's parameters", () => {
    const { made } = load(
      `const Injectable = () => (_: object) => {};
      class Root<T> { constructor(readonly items: T[], readonly limit = 10) {} }
      @RequiredArgsConstructor({ callSuper: true }) class Base<U> extends Root<U | null> { readonly name: string; }
      @Injectable() @RequiredArgsConstructor({ callSuper: true }) class A extends Base<number> { readonly items2: string; }
      // @ts-expect-error the items are numbers
      export const wrong = () => new A("a", "n", ["x"]);
      export const made = new A("a", "n", [1, null]);`,
      { plugins: [[babel().module("@babel/plugin-proposal-decorators"), { version: "2023-11" }]] },
    );
    expect({ ...made }).toEqual({ items: [1, null], limit: 10, name: "n", items2: "a" });
  });
});

test("a written @AllArgsConstructor under @Value warns of its order, until the fields stand in it", () => {
  const warnings = (fields) => buildWarnings(`@Value @AllArgsConstructor class A { ${fields} }`);
  expect(warnings(`a = 1; b: number;`)).toEqual([expect.stringContaining("@AllArgsConstructor takes (b, a)")]);
  expect(warnings(`b: number; a = 1;`)).toEqual([]);
});

testTypesOfLoaded();
