import "reflect-metadata";
import { babel } from "../support/babel";
import { buildError, buildWarnings, capturing, load, testTypesOfLoaded } from "../support/load";

const FIELDS = `
  readonly id: number;
  nickname?: string;
  @NonNull owner?: string;
  injected!: string;
  maybe: string | undefined;
  size = 1;
  name: string;
  readonly kind = "fixed";
  greet = () => "hi " + this.name;
  title = (this.name + "!").toUpperCase();`;

describe.each([7, 8])("on Babel %i", (major) => {
  const create = (markers) => load(`${markers} export class A { ${FIELDS} }`, { major }).A;
  const KEYS = ["id", "nickname", "owner", "injected", "maybe", "size", "name", "kind", "greet", "title"];

  test("@RequiredArgsConstructor takes the fields that must have a value", () => {
    const a = new (create("@RequiredArgsConstructor"))(1, "o", "n");
    expect({ ...a, greet: a.greet() }).toEqual({
      id: 1,
      owner: "o",
      name: "n",
      size: 1,
      kind: "fixed",
      greet: "hi n",
      title: "N!",
    });
    expect(Object.keys(a).toSorted()).toEqual(KEYS.toSorted());
  });

  test("@AllArgsConstructor takes the rest too, and undefined asks for the default", () => {
    const A = create("@AllArgsConstructor");
    expect(new A(1, "k", "o", "i", "m", undefined, "n")).toMatchObject({
      nickname: "k",
      injected: "i",
      maybe: "m",
      size: 1,
      title: "N!",
    });
    expect(new A(1, "k", "o", "i", "m", 0, "n", null)).toMatchObject({ size: 0, title: null });
    expect(() => new A(1)).toThrow("owner is marked non-null but is undefined");
  });

  test("all three make one constructor", () => {
    const A = create("@NoArgsConstructor({ force: true }) @RequiredArgsConstructor @AllArgsConstructor");
    expect(new A()).toMatchObject({ id: 0, name: null, owner: undefined, size: 1 });
    expect(new A(1, "o", "n")).toMatchObject({ id: 1, nickname: undefined, owner: "o", name: "n" });
    expect(new A(1, "k", "o", "i", "m", 2, "n", "t")).toMatchObject({
      nickname: "k",
      owner: "o",
      size: 2,
      name: "n",
      title: "t",
    });
    expect(() => new A(1, null, "n")).toThrow("owner is marked non-null but is null");
  });
});

test("force gives 0, false and null, and a short signature skips the checks of a longer one", () => {
  const { A } = load(
    `@NoArgsConstructor({ force: true }) @AllArgsConstructor export class A { readonly n: number; b: boolean; big: bigint; @NonNull s: string; }`,
  );
  expect([{ ...new A() }, new A(1, true, 2n, "s").n]).toEqual([{ n: 0, b: false, big: 0n, s: null }, 1]);
  expect(() => new A(1, true, 2n, null)).toThrow("non-null");
});

test("parameters hide nothing that an initializer uses", () => {
  const { A } = load(
    `
    const name = "outer";
    export const A = ((undefined = 1, Object = 2) => {
      @Value class A { name: string; label = name; class: number; arguments = 3; A: string; TypeError = Object + undefined; @NonNull value: string; }
      return A;
    })();`,
    { types: false },
  );
  expect({ ...new A("inner", 1, "a", "v") }).toEqual({
    name: "inner",
    label: "outer",
    class: 1,
    arguments: 3,
    A: "a",
    TypeError: 3,
    value: "v",
  });
  expect(() => new A("inner", 1, "a")).toThrow(TypeError);
});

test("staticName, with generics and in a subclass", () => {
  const { Box, Tagged } = load(`
    @RequiredArgsConstructor({ staticName: "of" }) export class Box<T> { readonly value: T; }
    @NoArgsConstructor({ staticName: "of" }) @AllArgsConstructor({ access: "protected" }) class Base { n = 1; }
    @AllArgsConstructor({ staticName: "of" }) export class Tagged extends Base { tag: string; }
    export const inferred: number = Box.of(1).value;
    // @ts-expect-error the constructor is private
    new Box(1);`);
  expect([Box.of("x").value, { ...Tagged.of("t") }]).toEqual(["x", { n: 1, tag: "t" }]);
});

test("callSuper passes the trailing arguments on", () => {
  const { Sub } = load(`
    @AllArgsConstructor class Base<T> { a: T; b = 2; }
    @AllArgsConstructor({ callSuper: true }) export class Sub extends Base<string> { c: number; d = this.a + this.c; }
    // @ts-expect-error the superclass wants a string
    export const wrong = () => new Sub(1, undefined, 2);`);
  expect({ ...new Sub(1, undefined, "a") }).toEqual({ a: "a", b: 2, c: 1, d: "a1" });
});

test("@PostConstruct runs in order, after every way of making an instance", () => {
  const { A, seen } = load(`
    export const seen: string[] = [];
    @Value @Builder @With export class A {
      n: number;
      @PostConstruct private first() { seen.push("first " + this.n + " " + Object.isFrozen(this)); }
      @PostConstruct #second() { seen.push("second"); }
    }`);
  new A(1).withN(2);
  A.builder().n(3).build();
  expect(seen).toEqual([1, 2, 3].flatMap((n) => [`first ${n} false`, "second"]));
});

test("another decorator on a field still sees its initializer", () => {
  const plugins = [[babel().module("@babel/plugin-proposal-decorators"), { version: "2023-11" }]];
  const { A } = load(
    `const double = (_: undefined, _context: ClassFieldDecoratorContext) => (value: number) => value * 2;
    @AllArgsConstructor export class A { @double n = 2; }`,
    { plugins },
  );
  expect([new A().n, new A(1).n]).toEqual([4, 1]);
});

test("lombok.copyableAnnotations repeats a field's decorator on its parameter", () => {
  const plugins = [
    babel().module("babel-plugin-transform-typescript-metadata"),
    [babel().module("@babel/plugin-proposal-decorators"), { version: "legacy" }],
    babel().module("@babel/plugin-transform-class-properties"),
  ];
  const source = `export const seen: unknown[] = [];
    const Inject = (token: string) => (_: object, key: unknown, at?: unknown) => void seen.push([token, key ?? at]);
    @RequiredArgsConstructor export class A { readonly plain: number; @Inject("db") readonly db: object; }`;
  const { seen } = load(
    { "lombok.config": "lombok.copyableAnnotations += Inject", "main.ts": source },
    { plugins, types: "legacy" },
  );
  expect(seen).toEqual([
    ["db", "db"],
    ["db", 1],
  ]);
});

test("a written constructor stays", () => {
  const body = "export class A { x: number; constructor() { this.x = 7; } }";
  expect(buildWarnings(`@AllArgsConstructor ${body}`)).toEqual([
    expect.stringContaining("A already declares a constructor"),
  ]);
  expect(capturing(["warn"], () => expect(new (load(`@Data ${body}`).A)(1).getX()).toBe(7))).toEqual([]);
});

test.each([
  ["@NoArgsConstructor class A { readonly x: number; }", "{ force: true }"],
  ["@AllArgsConstructor({ callSuper: true }) class A {}", "A extends nothing"],
  [
    "@AllArgsConstructor({ callSuper: true }) @Builder class A extends B { x: number; }",
    "cannot also have the constructor from @Builder",
  ],
  ["@AllArgsConstructor({ callSuper: true }) class A extends mixin(B) {}", "a superclass that has a name"],
  [
    "@Data class A { x: number; } @NoArgsConstructor class B extends A {}",
    "calls super() without arguments, but A needs some",
  ],
  [`@AllArgsConstructor({ staticName: "of" }) abstract class A {}`, "which is abstract"],
  [
    "@RequiredArgsConstructor({ onParam: f }) @AllArgsConstructor class A { a = 1; b: number; }",
    "onParam has nothing to stand on",
  ],
  ["class A { @PostConstruct check() {} }", "A has no generated constructor"],
  ["@Data class A { constructor() {} @PostConstruct check() {} }", "Call this.check() at the end of your constructor"],
  ["@Data class A { @PostConstruct async check() {} }", "cannot run A.check to its end"],
  ["@Data class A { __proto__: object; }", "can replace the object's prototype"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

test("a field without an annotation keeps its widened type when its initializer moves", () => {
  const { levels } = load(`
    const isQuiet = Date.now() < 0;
    @AllArgsConstructor class Options { level = isQuiet ? "warn" : "info"; }
    export const levels = [new Options().level, new Options("trace").level];`);
  expect(levels).toEqual(["info", "trace"]);
});

test("an anonymous class keeps the name of its field", () => {
  const { Holder } = load("@AllArgsConstructor export class Holder { Model = class {}; }");
  expect(new Holder().Model.name).toBe("Model");
});

test("a static factory infers a const type parameter as the constructor would", () => {
  const { names } = load(`
    @AllArgsConstructor({ staticName: "of" }) class Names<const List extends readonly string[]> { list: List; }
    const made = Names.of(["a"]);
    export const names: readonly ["a"] = made.list;`);
  expect(names).toEqual(["a"]);
});

testTypesOfLoaded();
