import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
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

describe("never throws", () => {
  const list = (length, make) => Array.from({ length }, (_, at) => make(at));
  const chain = (length, wrap) => Array.from({ length }).reduce(wrap, null);
  const clique = (size) => {
    const links = list(size, () => []);
    const boxes = links.map((each) => new Box(each));
    for (const each of links) each.push(...boxes);
    return boxes;
  };
  const { proxy: revoked, revoke } = Proxy.revocable(() => {}, {});
  revoke();
  const throwing = (thrown) => ({
    toString() {
      throw thrown;
    },
  });

  test.each([
    [throwing(new SyntaxError("hunter2")), "[Unprintable: SyntaxError]"],
    [throwing(null), "[Unprintable]"],
    [throwing(revoked), "[Unprintable]"],
    [[1, revoked, 2], "[1, [Unprintable: TypeError], 2]"],
    [{ toString: () => null }, "null"],
    [{ toString: () => Symbol("s") }, "Symbol(s)"],
    [{ toString: () => [1] }, "[1]"],
    [{ toString: 1 }, "{toString=1}"],
    [new Map([[Symbol("k"), new Date(NaN)]]), "{Symbol(k)=Invalid Date}"],
  ])("for value %#", (value, text) => expect(String(new Box(value))).toBe(`Box(v=${text})`));

  test("for a getter that throws or prints its own object", () => {
    const { A } = load(`
      class Base { toString(): string { throw new TypeError(); } }
      @ToString({ callSuper: true }) export class A extends Base {
        a = 1;
        getA(): number { throw new RangeError(); }
        @ToString.Include twice(): string { return \`\${this}\${this}\`; }
      }`);
    expect(String(new A())).toMatch(/^A\(super=\[Unprintable: TypeError], a=\[Unprintable: RangeError], twice=.*…/);
  });

  test.each([
    ["9 objects that all refer to each other", () => clique(9)],
    ["300 such objects", () => clique(300)],
    ["a shared graph without cycles", () => chain(200, (below) => new Box([below, below]))],
    ["a collection that cannot be printed whole", () => new Set(list(1_000_001, (at) => at))],
    ["a chain of objects", () => chain(50_000, (inner) => new Box(inner))],
    ["a chain of maps", () => chain(50_000, (inner) => new Map([[1, inner]]))],
  ])("but cuts short %s", (_, make) => {
    const text = String(new Box(make()));
    expect([text.includes("…"), text.length < 150_000, String(new Box([[1]]))]).toEqual([true, true, "Box(v=[[1]])"]);
  });

  test.each([() => new Array(2 ** 32 - 1), () => new Uint8Array(5e6), () => Array(60).fill("x".repeat(2e7))])(
    "but cuts short a huge list (%#)",
    (make) => expect(String(new Box(make())).slice(-5)).toBe(", …])"),
  );

  test("and leaves long ordinary texts whole", () => {
    const shared = new Box(list(50, (at) => ({ at })));
    const long = list(20_000, (at) => new Box(at));
    const children = [];
    const parent = new Box(children);
    children.push(...list(20_000, () => new Box([parent, children])));
    const values = [list(300_000, (at) => at), list(2000, () => new Box(shared)), [long, long, long], parent];
    expect(values.map((value) => String(new Box(value)).includes("…"))).toEqual([false, false, false, false]);
    expect(String(chain(1900, (inner) => new Box(inner)))).toHaveLength(1900 * 7 + 4);
  });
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
    "Ranked(first=0, a=1, c=3, b=method)",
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

describe("a mask follows its value", () => {
  const BASE = `@ToString export class Login {
    @ToString.Mask private pin = "hunter1";
    constructor(@ToString.Mask public password: string = "hunter2") {}
    getPin() { return this.pin; }
  }`;
  const SUBCLASSES = `
    @ToString export class Redeclared extends Login { override password = "hunter3"; role = "admin"; }
    @ToString export class Parameter extends Login { constructor(override password = "hunter4") { super(password); } }
    @ToString export class Included extends Login { @ToString.Include override getPin() { return "hunter5"; } }
    @ToString export class Renamed extends Login { @ToString.Include get code() { return this.getPin(); } }
    export class Written extends Login { override toString() { return "written"; } }
    export class Plain extends Login { override password = "hunter6"; }
    @ToString({ callSuper: true }) export class Deep extends Plain { override password = "hunter7"; @ToString.Mask key = "hunter8"; }`;

  test.each([
    ["in the same file", BASE + SUBCLASSES],
    ["in another", { "base.ts": BASE, "main.ts": `import { Login } from "./base"; ${SUBCLASSES}` }],
  ])("into subclasses %s", (_, sources) => {
    const types = Object.values(load(sources, { types: "legacy" })).filter(({ name }) => name !== "Login");
    expect(types.map((Type) => format(new Type())).toSorted()).toEqual([
      "Deep(super=Login(pin=***, password=***), password=***, key=***)",
      "Included(getPin=***)",
      "Login(pin=***, password=***)",
      "Parameter(password=***)",
      "Redeclared(password=***, role=admin)",
      "Renamed(code=***)",
      "written",
    ]);
  });

  test("through super(…), into builders, and up into a superclass's text", () => {
    const { texts } = load(
      `${BASE}
      @ToString class Passed extends Login { constructor(readonly user: string, readonly secret: string) { super(secret); } }
      @Builder class Built extends Login { override password = ""; }
      @ToString class Open { token = "shown"; }
      @ToString({ callSuper: true }) class Closed extends Open { @ToString.Mask override token = "hunter2"; }
      export const texts = [new Passed("ana", "hunter2"), Built.builder().password("hunter2"), new Open(), new Closed()].map(String);`,
      { types: "legacy" },
    );
    expect(texts).toEqual([
      "Passed(user=ana, secret=***)",
      "BuiltBuilder(password=***)",
      "Open(token=shown)",
      "Closed(super=Open(token=***), token=***)",
    ]);
  });

  test("or the build warns that it cannot", () => {
    expect(
      buildWarnings("@ToString({ callSuper: true }) class A extends B { @ToString.Mask override pin = 1; }"),
    ).toEqual([expect.stringContaining("does not know that A.pin is masked")]);
  });

  test("and asks nothing of a stand-in", () => {
    load(`@ToString class A { @ToString.Mask pin = 1; } export const a: A = { pin: 2 };`);
  });
});

test("warns if every field is skipped", () => {
  expect(buildWarnings("@ToString class A { declare name: string; }", { major: 8 })).toEqual([
    expect.stringContaining(`so every A prints as A(). Write @ToString({ of: ["name"] })`),
  ]);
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
