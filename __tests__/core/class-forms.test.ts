import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";

const MARKERS = "@Data @Builder({ toBuilder: true }) @With @Log @FieldNameConstants";
const BODY = `{ a: number; @Lazy b = this.a + 1; @Synchronized static async run() { return 1; } }`;

describe.each([7, 8])("on Babel %i", (major) => {
  test.each([
    ["a declaration", `${MARKERS} class A ${BODY} export { A };`, "A"],
    ["a default export", `${MARKERS} export default class A ${BODY}`, "A"],
    ["an anonymous default export", `export default ${MARKERS} class ${BODY}`, "default"],
    ["an expression", `export const A = ${MARKERS} class ${BODY};`, "A"],
    ["a named expression", `export const A = ${MARKERS} class Inner ${BODY};`, "Inner"],
    ["in a function", `function make() { ${MARKERS} class A ${BODY} return A; } make(); export const A = make();`, "A"],
    ["in a namespace", `namespace N { ${MARKERS} export class A ${BODY} } export const A = N.A;`, "A"],
    [
      "in a method of a marked class",
      `@Data class O { a = 1; @Synchronized make() { ${MARKERS} class A ${BODY} return A; } } export const A = new O().make();`,
      "A",
    ],
    ["in a switch case", `export let A: unknown; switch (1) { case 1: ${MARKERS} class B ${BODY} A = B; }`, "B"],
    [
      "generic",
      `${MARKERS} export class A<T extends number = number, const U = T> ${BODY.replace("number", "T")}`,
      "A",
    ],
    [
      "with static blocks and overloads",
      `${MARKERS} export class A ${BODY.replace("}", "} static { A.name; } f(): 1; f(x: 2): 2; f(x = 1) { return x; } [k: symbol]: unknown;")}`,
      "A",
    ],
    [
      "without semicolons",
      `${MARKERS} export class A {\n a: number\n @Lazy b = this.a + 1\n @Synchronized static async run() { return 1 }\n $c = 1 }`,
      "A",
    ],
  ])("%s", async (_, source, name) => {
    const exported = load(source, { major, types: major === 7 && "standard" });
    const A = exported.A ?? exported.default;
    const a = A.builder().a(1).build().withA(2).toBuilder().build();
    expect([String(a), a.b, a.equals(new A(2)), A.Fields.a, A.log.topic, await A.run()]).toEqual([
      `${name}(a=2)`,
      3,
      true,
      "a",
      name,
      1,
    ]);
  });

  test.each([
    "class",
    "default",
    "await",
    "undefined",
    "value",
    "other",
    "result",
    "builder",
    "copy",
    "args",
    "hash",
    "Object",
    "größe",
    "名前",
    `"first-name"`,
    `"a b\\"\`"`,
    "1",
    `"#x"`,
    "#x",
    "length",
    "name",
    "prototype",
  ])("a field named %s", (key) => {
    const { A } = load(
      `${MARKERS} @NoArgsConstructor @RequiredArgsConstructor @WithBy export class A { z = 0; @NonNull ${key}: string[]; }`,
      { major, types: major === 7 && "standard" },
    );
    const name = key.startsWith('"') ? JSON.parse(key) : key.replace("#", "");
    const a = A.builder()[name](["v"]).build();
    expect([String(a), a.equals(new A(["v"])), a.withZ(1).toBuilder().z(0).build().hashCode()]).toEqual([
      `A(z=0, ${name}=[v])`,
      true,
      a.hashCode(),
    ]);
  });
});

test("an anonymous class expression works with the markers that need no builder class", () => {
  const { mixin } = load(
    `export const mixin = (Base: new () => object) => (@Getter @ToString @Log class extends Base { a = 1; @Lazy static readonly b = 2; });`,
  );
  const A = mixin(Object);
  expect([new A().getA(), String(new A()), A.b]).toEqual([1, "Anonymous(a=1)", 2]);
});

test("an abstract class passes its members on", () => {
  const { Sub } = load(`
    @Data @With abstract class Base { abstract kind: string; readonly id: number; abstract f(): void; }
    export class Sub extends Base { kind = "sub"; f() {} }`);
  expect({ ...new Sub(1).withId(2) }).toEqual({ id: 2, kind: "sub" });
});

test("a member that a decorator kept apart from the field before it stays apart", () => {
  const { A } = load(`export class A {\n a = 1\n @Lazy ["b"] = 2\n c = 3\n @NonNull("x") *d(x: 1) { yield x }\n}`);
  expect([new A().a, new A().b, [...new A().d(1)]]).toEqual([1, 2, [1]]);
});

test("the user's own Map, Object, Math and TypeError do not reach generated code", () => {
  const { A } = load(`export const A = (() => {
    const Object = 0, Math = 0, Symbol = 0, Reflect = 0, Array = 0, String = 0; class TypeError {} class Set {} type Exclude = 0; type Iterable = 0;
    @Value @Builder @With class A { @NonNull n: number; @Singular items: readonly string[]; @Lazy l = 1; }
    return A;
  })();`);
  const a = A.builder().n(1).item("x").build().withN(2);
  expect([String(a), a.hashCode(), a.l]).toEqual(["A(n=2, items=[x])", 3750, 1]);
});

test("a field named then or equals stays what it is", () => {
  const { A } = load(`@Data export class A { then = 1; }`);
  expect(new A().getThen()).toBe(1);
  expect(buildWarnings("@Data class A { equals = 1; }")).toEqual([
    expect.stringContaining("A already declares equals"),
  ]);
});

test.each([
  ["@Builder class A { then = 1; }", "treat the builder as a promise"],
  ["@Builder class A { build = 1; }", "two members named build"],
  ["@Builder class A { toString = 1; }", "two members named toString"],
  ["@Data class A { __proto__ = 1; }", "__proto__"],
  [`@Data class A { ["constructor"] = 1; }`, "a field named constructor"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
