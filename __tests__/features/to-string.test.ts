import { buildError, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const { format } = nativeRequire("node:util");
const { Box } = load(`@ToString @AllArgsConstructor export class Box { #v: unknown; }`);

test.each([
  [[1, "x", null, undefined, [2n]], "[1, x, null, undefined, [2]]"],
  [new Set(["a"]), "[a]"],
  [Buffer.from([1, 2]), "[1, 2]"],
  [new Map([[new Box(1), { k: true }]]), "{Box(v=1)={k=true}}"],
  [Object.create(null), "{}"],
  [new Date(0), "1970-01-01T00:00:00.000Z"],
  [new Date(NaN), "Invalid Date"],
  [Symbol("s"), "Symbol(s)"],
  [function named() {}, "[Function named]"],
  [{ toString: () => "own" }, "own"],
  [new Error("e"), "Error: e"],
])("prints value %#", (value, text) => expect(String(new Box(value))).toBe(`Box(v=${text})`));

test("marks a cycle, but not an object that merely comes twice", () => {
  const list = [];
  const box = new Box(list);
  const twice = {};
  list.push(box, list, twice, twice);
  expect(String(box)).toBe("Box(v=[[Circular], [Circular], {}, {}])");
});

test("stops with a clear error where the text would have no end", () => {
  const lists = Array.from({ length: 15 }, () => []);
  for (const list of lists) list.push(...lists);
  expect(() => String(new Box(lists))).toThrow("more than 500000 objects");
  const chain = (length) => Array.from({ length }).reduce((inner) => new Box(inner), null);
  expect(() => String(chain(5000))).toThrow("nested more than 2000 deep");
  expect(String(chain(1900))).toHaveLength(1900 * 7 + 4);
});

test("options and member markers", () => {
  const types = load(`
    @ToString({ includeFieldNames: false }) export class Bare { a = 1; b = "x"; }
    @ToString({ of: ["b"] }) export class Of { a = 1; b = 2; }
    @ToString({ callSuper: true, exclude: ["d"] }) export class Sub extends Of { c = 3; d = 4; }
    @ToString({ onlyExplicitlyIncluded: true }) export class Explicit { a = 1; @ToString.Include({ name: "\`\${x}" }) $b = 2; }
    @ToString export class Ranked { a = 1; b = 2; c = 3; @ToString.Include({ name: "b" }) other() { return "method"; } @ToString.Include({ rank: 1 }) get first() { return 0; } }
    @ToString export class Getters { a = 1; getA() { return "got"; } }
    @ToString({ doNotUseGetters: true }) export class Direct { a = 1; getA() { return "got"; } }`);
  expect(
    Object.values(types)
      .map((Type) => String(new Type()))
      .toSorted(),
  ).toEqual([
    "Bare(1, x)",
    "Direct(a=1)",
    "Explicit(`${x}=2)",
    "Getters(a=got)",
    "Of(b=2)",
    "Ranked(first=0, a=1, b=method, c=3)",
    "Sub(super=Of(b=2), c=3)",
  ]);
});

test("the keys give the defaults", () => {
  const config =
    "lombok.toString.includeFieldNames = false\nlombok.toString.callSuper = CALL\nlombok.toString.onlyExplicitlyIncluded = true";
  const { B } = load({
    "lombok.config": config,
    "main.ts": `@ToString class A { @ToString.Include a = 1; z = 0; } @ToString export class B extends A {}`,
  });
  expect(String(new B())).toBe("B(super=A(1))");
});

test("console.log shows no masked or excluded value, and is left alone otherwise", () => {
  const { Login, Open } = load(`
    @ToString export class Login { user = "ana"; @ToString.Mask password = "hunter2"; @ToString.Exclude token = "hunter3"; }
    @ToString export class Open { a = 1; }`);
  expect(format({ nested: [new Login()] })).toBe("{ nested: [ Login(user=ana, password=***) ] }");
  expect(format("%o %O %s", new Login(), new Login(), new Login())).not.toContain("hunter");
  expect(format(new Open())).toBe("Open { a: 1 }");
});

test.each([
  ["class A { @ToString.Mask x = 1; }", "A has no @ToString"],
  [`@ToString({ exclude: ["y"] }) class A { x = 1; }`, `names "y"`],
  ["@ToString({ callSuper: true }) class A {}", "A extends nothing"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

test.each([7, 8])("a class with a masked field merges and is exported like any other (Babel %i)", (major) => {
  const {
    Merged,
    Renamed,
    Base,
    default: Main,
  } = load(
    `@ToString export class Merged { @ToString.Mask pin = 1; }
    export namespace Merged { export const size = 4; }
    @Log @ToString class Local { @ToString.Mask pin = 1; }
    export { Local as Renamed };
    @ToString export abstract class Base { @ToString.Mask pin = 1; }
    @ToString export default class Main { @ToString.Mask pin = 1; }`,
    { major },
  );
  const classes = [Merged, Renamed, Base, Main];
  expect(classes.map((Type) => `${Type.name} ${new Type()}`)).toEqual(
    ["Merged", "Local", "Base", "Main"].map((name) => `${name} ${name}(pin=***)`),
  );
  expect(Merged.size).toBe(4);
});

test.each([7, 8])("a builder with a masked field can be exported from a namespace (Babel %i)", (major) => {
  const { Bank } = load(
    `export namespace Bank { @ToString @Builder export class Card { @ToString.Mask pin: number; } }`,
    { major },
  );
  expect(`${new Bank.CardBuilder().pin(1)}`).toBe("CardBuilder(pin=***)");
});

testTypesOfLoaded();
