import "reflect-metadata";
import { babel } from "../support/babel";
import { build, buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";

const methodsOf = (type) => Object.getOwnPropertyNames(type.prototype).filter((name) => name !== "constructor");

test("a class-level marker takes the ordinary fields, and one on a field opts it in or out", () => {
  const { A } = load(
    `
    const KEY = Symbol();
    @Getter @Setter export class A {
      name = "a";
      readonly id = 1;
      #secret = [1];
      accessor size = 2;
      @Getter("none") @Setter({ access: "none" }) hidden = 0;
      $skipped = 0;
      @Getter $asked = 3;
      static count = 0;
      @Getter @Setter static total = 4;
      declare ambient: string;
      [KEY] = 0;
      handler = () => {};
      @Lazy later = 0;
      constructor(private given = "p") {}
    }`,
    { major: 8, plugins: [[babel(8).module("@babel/plugin-proposal-decorators"), { version: "2023-11" }]] },
  );
  expect(
    methodsOf(A)
      .filter((name) => /^[gs]et/.test(name))
      .join(" "),
  ).toBe("getName setName getId getSecret setSecret getSize setSize get$asked getGiven setGiven");
  const a = new A();
  expect([a.setSecret([2]), a.getSecret(), a.setSize(5), a.size, a.getGiven()]).toEqual([
    undefined,
    [2],
    undefined,
    5,
    "p",
  ]);
  class Sub extends A {}
  Sub.setTotal(9);
  expect([A.getTotal(), A.getCount]).toEqual([9, undefined]);
});

test.each([
  ["open = false", "isOpen setOpen"],
  ["open?: boolean", "isOpen setOpen"],
  ["#isOpen = false", "isOpen setOpen"],
  ["isOpen = false", "getIsOpen setIsOpen"],
  ["island = true", "isIsland setIsland"],
  ["open: boolean | null = null", "getOpen setOpen"],
  [`"first-name" = ""`, "getFirstName setFirstName"],
  [`élan = ""`, "getÉlan setÉlan"],
  [`uName = ""`, "getUName setUName"],
  [`uName = ""`, "getuName setuName", "lombok.accessors.capitalization = beanspec"],
  ["open = false", "getOpen setOpen", "lombok.getter.noIsPrefix = true"],
  ["mName = 1; mode = 2", "getName setName getMode setMode", "lombok.accessors.prefix += m"],
])("%s gets %s", (...[fields, names, config = ""]) => {
  const { A } = load({ "lombok.config": config, "main.ts": `@Getter @Setter export class A { ${fields} }` });
  expect(methodsOf(A).join(" ")).toBe(names);
});

test("chain, fluent and property", () => {
  const { Chained, Fluent, Property } = load(`
    @Setter @Accessors({ chain: true }) export class Chained { a = 0; @Accessors({ chain: false }) b = 0; }
    @Getter @Setter @Accessors({ fluent: true, prefix: "_" }) export class Fluent { #a?: number = 0; private _b = ""; plain = 1; }
    @Getter @Setter @Accessors({ property: true }) export class Property { @NonNull #a = 0; readonly #b = 1; }
    export const typed: string = new Fluent().a(1).b("x").b();`);
  const chained = new Chained();
  expect([chained.setA(1), chained.setB(2)]).toEqual([chained, undefined]);
  const fluent = new Fluent().a(undefined).b("x");
  expect([fluent.a(), fluent.b(), fluent.plain]).toEqual([undefined, "x", 1]);
  const property = Object.assign(new Property(), { a: 5 });
  expect([property.a, property.b]).toEqual([5, 1]);
  expect(() => (property.a = null)).toThrow("a is marked non-null but is null");
  expect(() => (property.b = 2)).toThrow("only a getter");
});

test("the keys give the defaults", () => {
  const { A } = load({
    "lombok.config": "lombok.accessors.fluent = true\nlombok.accessors.chain = false",
    "main.ts": `@Getter @Setter export class A { #x = 0; }`,
  });
  const a = new A();
  expect([a.x(1), a.x()]).toEqual([undefined, 1]);
});

test("access levels and inferred types reach the checker", () => {
  const { A } = load(`
    const make = <T>(value: T) => ({ value });
    @Getter("protected") @Setter export class A { private made = make(1); #own = make("s"); static run() { return new A().getMade().value.toFixed(); } }
    new A().setOwn({ value: "t" });
    // @ts-expect-error it is protected
    new A().getMade();
    // @ts-expect-error the type is inferred
    new A().setMade({ value: "s" });`);
  expect(A.run()).toBe("1");
});

test("@Getter({ lazy: true }) computes once", () => {
  const { A } = load(`let n = 0; export class A { @Getter({ lazy: true }) private readonly value = ++n; }`);
  const [first, second] = [new A(), new A()];
  expect([second.getValue(), first.getValue(), second.getValue()]).toEqual([1, 2, 1]);
});

test("onMethod and onParam decorate the generated members", () => {
  const plugins = [
    babel().module("babel-plugin-transform-typescript-metadata"),
    [babel().module("@babel/plugin-proposal-decorators"), { version: "legacy" }],
  ];
  const { seen } = load(
    `export const seen: unknown[] = [];
    const note = (tag: string) => (_: object, key?: string | symbol, at?: unknown) => void seen.push([tag, key, typeof at]);
    export class A { @Getter({ onMethod: [note("a"), note("b")] }) @Setter({ onParam: note("p") }) x = 1; }`,
    { plugins, types: "legacy" },
  );
  expect(seen).toEqual([
    ["b", "getX", "object"],
    ["a", "getX", "object"],
    ["p", "setX", "number"],
  ]);
});

test("a written member stays: silently under a class-level marker, else with a warning", () => {
  const members = "x = 1; getX() { return 2; }";
  expect(new (load(`@Getter export class A { ${members} }`).A)().getX()).toBe(2);
  expect(buildWarnings(`@Getter class A { ${members} }`)).toEqual([]);
  expect(buildWarnings(`class A { @Getter ${members} }`)).toEqual([
    expect.stringContaining("@Getter does not generate getX"),
  ]);
  expect(buildWarnings(`class A { @Setter readonly x = 1; }`)).toEqual([expect.stringContaining("A.x is readonly")]);
});

test("the field's JSDoc is copied, and no runtime is needed", () => {
  const code = build(`@Getter @Setter @AllArgsConstructor class A {\n  /** The size. */\n  size = 1;\n}`);
  expect(code).toMatch(/The size\. \*\/\s*getSize[^]*The size\. \*\/\s*setSize/);
  expect(code).not.toMatch(/import|require/);
});

test.each([
  ["@Getter({ lazy: true }) class A { x = 1; }", "Only a field can be lazy"],
  ["class A { @Getter [key] = 1; }", "the name of this field is computed"],
  ["@Getter @Accessors({ fluent: true }) class A { name = 1; }", "Rename the field to #name"],
  ["@Getter @Accessors({ fluent: true, property: true }) class A { #a = 1; }", "both fluent methods and properties"],
  [`@Getter @Setter("private") @Accessors({ fluent: true }) class A { #a = 1; }`, "Give them the same access level"],
  ["@Getter class A { a = 1; #a = 2; }", `two members named getA: one for "a", and one for "#a". Rename "#a"`],
  [`@Getter("protceted") class A {}`, `Did you mean "protected"?`],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

test("a method whose name only happens to spell a getter's is not taken for one", () => {
  const { A } = load(`@Data export class A { sue = true; issue() { return "called"; } }`);
  expect([String(new A()), new A().isSue()]).toEqual(["A(sue=true)", true]);
});

describe("a hand-written accessor under another of Lombok's names", () => {
  test.each([
    ["open = true; getOpen() { return false; }", "open=false"],
    ["#isOpen = true; getOpen(): boolean { return false; }", "isOpen=false"],
    ["#isOpen = true; getIsOpen(): boolean { return false; }", "isOpen=false"],
    [`url = "a"; getURL() { return "b"; }`, "url=b"],
    [`@Accessors({ fluent: true }) #name = "a"; name() { return "b"; }`, "name=b"],
    [`@Accessors({ property: true }) #name = "a"; get name() { return "b"; }`, "name=b"],
    [`#name = "a"; name() { return "b"; }`, "name=a"],
    [`userName = "a"; username = "b"; getUsername() { return "c"; }`, "userName=a, username=c"],
  ])("is read: %s", (body, text) => {
    const { A } = load(`@ToString export class A { ${body} }`);
    expect(String(new A())).toBe(`A(${text})`);
  });

  test("is read in place of a generated one, which stays", () => {
    const { Door } = load(
      `@Data export class Door { @Getter private open = true; getOpen() { return !this.isOpen(); } }`,
    );
    expect([new Door().hashCode(), new Door().isOpen()]).toEqual([59 + 97, true]);
  });

  test("gives a warning, until the field says whether it wants both", () => {
    const source = (markers) => `@Data class A { ${markers} url = ""; getURL() { return ""; } setURL(url) {} }`;
    expect(buildWarnings(source(""))).toEqual([
      expect.stringContaining(
        `@Data generates getUrl, which bypasses A.getURL, the getter of url. Put @Getter("none")`,
      ),
      expect.stringContaining("generates setUrl, which bypasses A.setURL"),
    ]);
    expect(buildWarnings(source(`@Getter("none") @Setter`))).toEqual([]);
  });
});

testTypesOfLoaded();
