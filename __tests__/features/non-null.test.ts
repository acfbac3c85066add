import { buildError, load, testTypesOfLoaded } from "../support/load";

test("checks the listed parameters of a method, after their defaults and before its lock", async () => {
  const { A } = load(`export class A {
    @NonNull("a", "c") run(a: unknown, b: unknown, c: unknown = 0) { return [a, b, c]; }
    @NonNull set value(next: unknown) {}
    @Synchronized @NonNull("a") async locked(a: unknown) {}
  }`);
  const a = new A();
  expect(a.run("", null)).toEqual(["", null, 0]);
  expect(() => a.run()).toThrow(new TypeError("a is marked non-null but is undefined"));
  expect(() => a.run(1, 1, null)).toThrow("c is marked non-null but is null");
  expect(() => (a.value = null)).toThrow("next is marked non-null");
  await expect(a.locked(null)).rejects.toThrow("a is marked non-null");
});

test("checks marked parameters, of constructors too", () => {
  const { A } = load(
    `class Base {} @Setter export class A extends Base { constructor(@NonNull private name: string) { super(); } run(@NonNull x: unknown) { return x; } }`,
    { types: "legacy" },
  );
  expect(new A("n").run(0)).toBe(0);
  expect(() => new A()).toThrow("name is marked non-null");
  expect(() => new A("n").run(null)).toThrow("x is marked non-null");
  expect(() => new A("n").setName(null)).toThrow("name is marked non-null");
});

test.each([
  ["NullPointerException", "TypeError"],
  ["IllegalArgumentException", "RangeError"],
  ["error", "Error"],
  ["./errors#Missing", "Missing"],
])("lombok.nonNull.exceptionType = %s throws a %s", (value, name) => {
  const { A } = load({
    "lombok.config": `lombok.nonNull.exceptionType = ${value}`,
    "errors.ts": "@StandardException export class Missing extends Error {}",
    "main.ts": "@Data export class A { @NonNull x: string; }",
  });
  expect(() => new A(null)).toThrow(expect.objectContaining({ name, message: "x is marked non-null but is null" }));
});

test.each([
  [`class A { @NonNull("nam") f(name) {} }`, `no such parameter. Did you mean "name"?`],
  ["class A { @NonNull f(name) {} }", `Write @NonNull("name")`],
  [`class A { @NonNull("x") x = 1; }`, "parameter names only on a method"],
  ["class A { f(@NonNull { x }) {} }", "a parameter that is destructured"],
  [
    { "lombok.config": "lombok.nonNull.exceptionType = Oops", "main.ts": "@Data class A { @NonNull x: string; }" },
    `"Oops" is not a value`,
  ],
])("%j is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
