// What toBuilder() carries over, and what a builder is called and prints.
import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

describe.each(["Builder", "SuperBuilder"])("@%s", (marker) => {
  const { A, seen } = load(`
    export const seen: unknown[] = [];
    class ABuilder { peek() { seen.push(this.$note, this.$tags); return this; } }
    @${marker}({ toBuilder: true }) export class A {
      note: string | undefined = "default";
      @Singular tags?: readonly string[] | null;
      @Singular prices?: Map<string, number> | null = new Map([["tea", 1]]);
      @Singular ids: number[];
    }`);
  const holding = (values) => Object.assign(A.builder().build(), values);

  test.each([undefined, null])("keeps collections that are %s, and can add to them", (missing) => {
    const original = holding({ tags: missing, prices: missing });
    expect(original.toBuilder().build()).toStrictEqual(original);
    const added = original.toBuilder().tag("x").price("jam", 2).build();
    expect([added.tags, [...added.prices]]).toEqual([["x"], [["jam", 2]]]);
    expect(holding({ ids: missing }).toBuilder().id(1).build().ids).toEqual([1]);
  });

  test("shows hand-written methods the real values, and a setter's undefined still asks for the default", () => {
    const builder = holding({ note: undefined, tags: undefined }).toBuilder().peek();
    expect([seen, builder.build().note]).toStrictEqual([[undefined, undefined], undefined]);
    expect(builder.note(undefined).build().note).toBe("default");
  });
});

test("an undefined that a parameter's default would replace is kept", () => {
  const { A } = load(
    `@Builder({ toBuilder: true }) export class A { constructor(public note: string | undefined = "default") {} }`,
  );
  expect(Object.assign(new A(), { note: undefined }).toBuilder().build().note).toBeUndefined();
  expect(A.builder().build().note).toBe("default");
});

test("a parameter is read from the field that it went into, in a superclass too", () => {
  const { Near, Far, Lost } = load({
    "base.ts": `export class Base { constructor(private readonly id: number) {} }`,
    "main.ts": `import { Base } from "./base";
      class Local { private readonly _id: number; constructor(key: number) { this._id = key; } }
      @Builder({ toBuilder: true }) export class Near extends Local { readonly #text: string; constructor(id: number, label: string) { super(id); this.#text = label; } text() { return this.#text; } }
      @Builder({ toBuilder: true }) export class Far extends Base { constructor(id: number) { super(id); } }
      @Builder({ toBuilder: true }) export class Lost extends Base { constructor(key: number) { super(key); } }`,
  });
  const near = new Near(1, "a").toBuilder().build();
  expect([near._id, near.text(), new Far(2).toBuilder().build().id]).toEqual([1, "a", 2]);
  expect(() => new Lost(3).toBuilder()).toThrow('no value for its constructor\'s parameter "key"');
});

test.each([
  ["class B { id?: number; } @Builder({ % }) class A extends B { n = 1; }", "leaves B.id behind"],
  ["class B { id = 0; } @SuperBuilder({ % }) class A extends B { n = 1; }", "leaves B.id behind"],
  ["@Builder({ % }) class A extends Imported { n = 1; }", "leaves the fields of Imported behind"],
  ["@Builder({ % }) class A { uses = 0; constructor(readonly n: number) {} }", "leaves A.uses behind"],
  ["@Builder({ % }) class A { n = 1; go = this.run.bind(this); run() {} }", "hands on A.go"],
  ["@Builder({ % }) class A { n = 1; readonly id = next(); }", "runs the initializer of A.id again"],
  ["@Builder({ % }) class A { n = 1; } class B extends A { m = 2; }", "turns each B into a plain A"],
  [
    "@Builder({ % }) class A { url: string; constructor(url: string) { this.url = 'https://' + url; } }",
    "A.url computed from its own value again",
  ],
])("%s gets a warning, which partial answers", (source, message) => {
  expect(buildWarnings(source.replace("%", "toBuilder: true"))).toEqual([expect.stringContaining(message)]);
  expect(buildWarnings(source.replace("%", "toBuilder: true, partial: true"))).toEqual([]);
});

test("a superclass that has only constants, or whose fields are parameters, gets no warning", () => {
  const source = `class B { readonly kind = "b"; constructor(public id: number, readonly wheels: number) {} }
    @Builder({ toBuilder: true }) class A extends B { constructor(key: number) { super(key, 4); } }`;
  expect(buildWarnings(source)).toEqual([]);
});

test.each([
  [
    "under another name",
    `@ToString @Builder export class A { @ToString.Mask hash: string; constructor(secret: string) { const text = secret.trim(); this.hash = text; } }`,
  ],
  [
    "in a superclass",
    `@ToString class B { @ToString.Mask pin: string; constructor(pin: string) { this.pin = pin; } } @Builder export class A extends B { constructor(secret: string) { super(secret); } }`,
  ],
  [
    "from a static method",
    `@ToString @AllArgsConstructor export class A { @ToString.Mask pin: string; @Builder static of(secret: string): A { return new A(secret); } }`,
  ],
  [
    "that a subclass declares again",
    `@SuperBuilder class B { secret = ""; } @ToString @SuperBuilder export class A extends B { @ToString.Mask override secret = ""; }`,
  ],
])("a builder masks a value that goes into a masked field %s", (_, source) => {
  expect(String(load(source).A.builder().secret("hunter2"))).toMatch(/^(?!.*hunter2).*secret=\*\*\*/);
});

test("a builder masks a value that a superclass in another file masks", () => {
  const { A } = load({
    "base.ts": `@ToString export class B { @ToString.Mask secret: string; constructor(secret: string) { this.secret = secret; } }`,
    "main.ts": `import { B } from "./base"; @Builder export class A extends B { constructor(secret: string, readonly n = 1) { super(secret); } }`,
  });
  expect(nativeRequire("node:util").inspect(A.builder().secret("hunter2").n(2))).toBe("ABuilder(secret=***, n=2)");
});

test("a builder masks the parameter that its method assigns to a masked field", () => {
  const { A } = load(`@ToString export class A { @ToString.Mask secret = "";
    @Builder static of(password: string): A { const a = new A(); a.secret = password; return a; } }`);
  expect(String(A.builder().password("s3"))).toContain("password=***");
});

test("caches gives cache, and the name that it gave before", () => {
  const { A } = load(
    `@Builder export class A { @Singular caches: string[]; @Singular userCookies: string[]; @Singular lenses: string[]; @Singular batches: string[]; }`,
  );
  const built = A.builder().cache("a").cach("b").userCookie("c").lens("d").batch("e").build();
  expect(Object.values(built)).toEqual([["a", "b"], ["c"], ["d"], ["e"]]);
});

test("a Java project's configuration works", () => {
  const { A, B } = load({
    "lombok.config": `lombok.builder.className = Builder
      lombok.nonNull.exceptionType = ILLEGAL_ARGUMENT_EXCEPTION
      lombok.accessors.makeFinal = true
      lombok.accessors.capitalization = BEAN_SPEC`,
    "main.ts": `@Builder export class A { @Singular items: string[]; } @Builder export class B { @NonNull s: string; }`,
  });
  expect([String(A.builder()), String(B.builder())]).toEqual(["ABuilder(items=undefined)", "BBuilder(s=undefined)"]);
  for (const wrong of [() => A.builder().items(null), () => B.builder().build()]) expect(wrong).toThrow(RangeError);
  expect(
    buildWarnings({ "lombok.config": "lombok.accessors.makeFinal = true", "main.ts": "@Data class A {}" }),
  ).toEqual([]);
});

test("stopBubbling in an imported file stops the search, whatever the importing file says", () => {
  const files = {
    "lombok.config": "lombok.builder.className = *Outer",
    "shared.config": "config.stopBubbling = true",
    "app/lombok.config": "import ../shared.config\nconfig.stopBubbling = false",
    "app/main.ts": "@Builder export class A {}",
  };
  expect(String(load(files, { main: "app/main.ts" }).A.builder())).toBe("ABuilder()");
});

test("a clash names both members and the options that mend it, and the file once", () => {
  const message = buildError("@Builder class A { build: string; }");
  expect(message).toContain(
    'ABuilder would get two members named build: one for "build", and the method that builds. Rename "build", or set setterPrefix or buildMethodName.',
  );
  expect(message.match(/main\.ts/g)).toHaveLength(1);
});

testTypesOfLoaded();
