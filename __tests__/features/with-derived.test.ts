// What a copy computes again, what it keeps, and where the build cannot tell.
import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";

const SHAPE = `export class Shape { @With readonly size: number = 1; readonly label: string = this.describe();
  describe() { return "shape " + this.size; } }`;

describe.each([
  ["in the file", (sub) => `${SHAPE} ${sub}`],
  ["in another file", (sub) => ({ "shape.ts": SHAPE, "main.ts": `import { Shape } from "./shape"; ${sub}` })],
])("a subclass %s", (_, files) => {
  test("keeps its own value in a field that the superclass computes", () => {
    const { Dot } = load(files(`export class Dot extends Shape { override readonly label: string = "dot"; }`));
    expect(new Dot().withSize(2).label).toBe("dot");
  });

  test("has that field computed by its override", () => {
    const { Box } = load(
      files(`export class Box extends Shape { override describe() { return "box " + this.size; } }`),
    );
    expect(new Box().withSize(2).label).toBe("box 2");
  });
});

test("an override in another file may read what the method that it overrides does not", () => {
  const { B } = load({
    "a.ts": `export class A { @With readonly n: number = 1; readonly label = this.describe(); describe() { return "a"; } }`,
    "main.ts": `import { A } from "./a"; export class B extends A { override describe() { return "b" + this.n; } }`,
  });
  expect(new B().withN(5).label).toBe("b5");
});

test("a computed field follows its inputs until its own wither has set it", () => {
  const { Page } = load(`export class Page {
    @With readonly title: string = "A"; @With readonly slug: string = this.title.toLowerCase(); }`);
  expect([new Page().withTitle("B").slug, new Page().withSlug("own").withTitle("B").slug]).toEqual(["b", "own"]);
});

test.each([
  ["readonly out: number = count(this);", "its initializer hands the original to other code"],
  ["readonly out: number = count(() => this.n);", "its initializer hands the original to other code"],
  ["readonly steps: number[] = []; readonly out = this.steps.push(this.n);", "its initializer writes to A.steps"],
])("%s does not run again, and gets a warning that construct answers", (members, message) => {
  const source = (option) => `let calls = 0; const count = (_: unknown) => ++calls;
    export class A { @With${option} readonly n: number = 1; ${members} }`;
  expect(new (load(source("({ construct: false })")).A)().withN(2).out).toBe(1);
  expect(buildWarnings(source(""))).toEqual([expect.stringContaining(message)]);
  expect(buildWarnings(source("({ construct: true })"))).toEqual([]);
});

test.each([
  [
    "index = new Set<number>(); @PostConstruct fill() { this.index.add(this.n); }",
    "changes the A.index that it shares",
  ],
  ["read = () => this.n; alias = this.read;", "shares A.alias, which holds on to the original"],
])("%s gets a warning", (members, message) => {
  const source = `@RequiredArgsConstructor class A { @With readonly n: number; ${members} }`;
  expect(buildWarnings(source)).toEqual([expect.stringContaining(message)]);
});

describe("construct", () => {
  test("binds what holds on to the object, in a class without a written constructor too", () => {
    const { A } = load(
      `export class A { @With({ construct: true }) readonly n: number = 1; api = { read: () => this.n }; }`,
    );
    expect(new A().withN(4).api.read()).toBe(4);
  });

  test("keeps the content of a readonly collection, and an undefined that a default would replace", () => {
    const { A } = load(`@With({ construct: true }) export class A { readonly tags: string[] = [];
      constructor(readonly name: string, public limit: number | undefined = 30) {} }`);
    const original = Object.assign(new A("a"), { limit: undefined });
    original.tags.push("kept");
    expect({ ...original.withName("b") }).toStrictEqual({ name: "b", limit: undefined, tags: ["kept"] });
  });

  test("refuses a constructor that would convert a value twice", () => {
    const source = `@With({ construct: true }) class A { price: number; constructor(price: number) { this.price = price * 100; } }`;
    expect(buildError(source)).toContain("would compute A.price from its own value again");
  });
});

testTypesOfLoaded();
