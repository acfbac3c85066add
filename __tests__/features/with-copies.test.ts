// A copy is the original with the change, and the original is untouched.
import { babel } from "../support/babel";
import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const { types } = nativeRequire("node:util");

describe.each([7, 8])("on Babel %i, a copy runs none of the user's code", (major) => {
  test.each([
    ["an initializer", `@With export class A { #n = 1; service = note("initializer"); }`],
    ["a parameter's default", `@With export class A { #n = 1; constructor(readonly id = note("default")) {} }`],
    [
      "a default in a pattern",
      `@With export class A { #n = 1; id: string; constructor({ id = note("id") } = {}) { this.id = id; } }`,
    ],
    ["a superclass's initializer", `class B { id = note("base"); } @With export class A extends B { #n = 1; }`],
    [
      "a superclass's constructor and its arguments",
      `class B { constructor(readonly id: string) { note("base"); } }
       @With({ construct: false }) export class A extends B { #n = 1; constructor() { super(note("argument"))\n note("own"); } }`,
    ],
    [
      "a generated constructor above",
      `@NoArgsConstructor class B { id = note("base"); } @With @AllArgsConstructor export class A extends B { #n = 1; }`,
    ],
  ])("%s", (_, source) => {
    const { A, notes } = load(
      `export const notes: string[] = []; const note = (text: string) => (notes.push(text), text + notes.length);
      ${source.replace("#n = 1;", "#n = 1; n() { return this.#n; }")}`,
      { major },
    );
    const original = new A();
    const before = [...notes];
    const copy = original.withN(2);
    expect(before).not.toEqual([]);
    expect([notes, { ...copy }, copy.n(), original.n()]).toEqual([before, { ...original }, 2, 1]);
  });
});

test("a value that the constructor would refuse or replace is kept", () => {
  const { A } = load(
    `@With @AllArgsConstructor export class A { n: number; @NonNull owner: string; note: string | undefined = "default"; }`,
  );
  const original = Object.assign(new A(1, "ana"), { owner: null, note: undefined });
  expect({ ...original.withN(2) }).toStrictEqual({ n: 2, owner: null, note: undefined });
  expect(new A(1, "ana").withNote(undefined).note).toBeUndefined();
});

test("a property that the class assigns without declaring it is kept", () => {
  const { A } = load(`@With @AllArgsConstructor export class A { n; touch() { this.seen = true; return this; } }`, {
    main: "main.js",
  });
  expect({ ...new A(1).touch().withN(2) }).toEqual({ n: 2, seen: true });
});

test("functions belong to the copy, unless they have been replaced", () => {
  const { A } = load(`
    @With export class A {
      n = 1;
      arrow = () => this.n;
      #hidden = () => this.n;
      bound = this.read.bind(this);
      read() { return this.n; }
      hidden() { return this.#hidden(); }
      replaceHidden() { this.#hidden = () => -1; return this; }
    }`);
  const results = (a) => [a.arrow(), a.hidden(), a.bound()];
  expect(results(new A().withN(2))).toEqual([2, 2, 2]);
  const replaced = Object.assign(new A().replaceHidden(), { arrow: () => -1, bound: () => -1 });
  expect(results(replaced.withN(2))).toEqual([-1, -1, -1]);
});

test("the copy of an error is an error, with #private fields too", () => {
  const { Plain, Hidden } = load(`
    export class Plain extends TypeError { @With status = 500; }
    export class Hidden extends TypeError { @With #status = 500; get status() { return this.#status; } }`);
  for (const Type of [Plain, Hidden]) {
    const original = new Type("no route", { cause: "dns" });
    const copy = original.withStatus(404);
    expect([copy.status, copy.message, copy.cause, copy.stack]).toEqual([404, "no route", "dns", original.stack]);
    expect([types.isNativeError(copy), Object.keys(copy)]).toEqual([true, Object.keys(original)]);
  }
});

test("a decorator that keeps a field's value elsewhere does so for the copy too", () => {
  const plugins = [[babel().module("@babel/plugin-proposal-decorators"), { version: "2023-11" }]];
  const { A } = load(
    `const bound = (method: () => number, { name, addInitializer }: ClassMethodDecoratorContext<object>) =>
       addInitializer(function () { Object.assign(this, { [name]: method.bind(this) }); });
     @With export class A { n = 1; accessor m = 1; @bound read() { return this.n + this.m; } }`,
    { plugins },
  );
  const { read } = new A().withM(5).withN(2);
  expect(read()).toBe(7);
});

describe("a field that the superclass keeps in a store", () => {
  const files = (store) => ({
    "model.ts": `const all = new Map<number, string>();
      export class Model { id = 1; tags = ["shared"]; values: Record<string, string> = {};
        get name() { return ${store === "own" ? "this.values.name" : "all.get(this.id)!"}; }
        set name(name) { ${store === "own" ? "this.values.name = name" : "all.set(this.id, name)"}; } }`,
    "main.ts": `import { Model } from "./model"; export class User extends Model { @With({ construct: false }) declare name: string; }`,
  });
  const ana = (store) => Object.assign(new (load(files(store), { types: false, major: 8 }).User)(), { name: "ana" });

  test("is changed in a store of the copy's own", () => {
    const original = ana("own");
    const copy = original.withName("bo");
    expect([original.name, copy.name, copy.tags === original.tags]).toEqual(["ana", "bo", true]);
  });

  test("is an error if the store is out of reach, and the original keeps its value", () => {
    const original = ana("elsewhere");
    expect(() => original.withName("bo")).toThrow('shares the place where "name" is stored');
    expect(original.name).toBe("ana");
  });
});

test("a built-in class behind an imported superclass is refused when the copy is made", () => {
  const { A } = load({
    "base.ts": "export class Base extends Map<string, number> {}",
    "main.ts": `import { Base } from "./base"; @With export class A extends Base { n = 1; }`,
  });
  expect(() => new A().withN(2)).toThrow("A extends Map, which cannot be copied");
});

describe("a readonly field that is computed from the changed one", () => {
  test.each([
    ["directly", "readonly out = this.n * 2;"],
    ["through a method", "readonly out = this.twice(); twice() { return this.n * 2; }"],
    [
      "through a getter and a private method",
      "readonly out = this.a; get a() { return this.#b(); } #b() { return this.n * 2; }",
    ],
    ["through a generated getter", "readonly out = this.getN() * 2;"],
    ["through another such field", "readonly half = this.n; readonly out = this.half * 2;"],
    ["through a lazy value", "@Lazy get late() { return this.n * 2; } readonly out = this.late;"],
    ["through an arrow field", "twice = () => this.n * 2; readonly out = this.twice();"],
    ["by destructuring", "readonly out = this.twice(); twice() { const { n } = this; return n * 2; }"],
    ["in a callback", "readonly out = [1, 1].reduce((sum) => sum + this.n, 0);"],
    ["as a #private one", "readonly #out = this.n * 2; get out() { return this.#out; }"],
  ])("is computed again: %s", (_, members) => {
    for (const marker of ["@Value", "@Getter"]) {
      const { A } = load(`${marker} @With export class A { n = 1; ${members} }`);
      const original = new A();
      expect([original.withN(4).out, original.out]).toEqual([8, 2]);
    }
  });

  test("is kept if it reads only other fields, and so is one that reads none", () => {
    const { A } = load(
      `let made = 0; @With export class A { a = 1; b = 1; readonly id = ++made; readonly list = [this.b]; }`,
    );
    const original = new A();
    const copy = original.withA(2);
    expect([copy.id, copy.list === original.list, original.withB(2).list]).toEqual([1, true, [2]]);
  });

  test("keeps the value that its own wither gives it", () => {
    const { A } = load(`export class A { @With n = 1; @With readonly text: string = JSON.stringify(this); }`);
    expect([new A().withText("mine").text, JSON.parse(new A().withN(2).text).n]).toEqual(["mine", 2]);
  });

  test("is computed again in a subclass, unmarked in the file or marked in another", () => {
    const { Near, Far } = load({
      "base.ts": `@With export class Base { name = "a"; } export class Near extends Base { readonly loud = this.name + "!"; }`,
      "main.ts": `import { Base } from "./base"; export { Near } from "./base";
        @With export class Far extends Base { readonly loud = this.name + "!"; }`,
    });
    expect([new Near().withName("b").loud, new Far().withName("b").loud]).toEqual(["b!", "b!"]);
  });
});

describe("construct", () => {
  const SPAN = `class Span {
      readonly length: number;
      #uses = 0;
      label = "";
      describe = () => this.label + this.length;
      constructor(readonly from: number, private _to: number) {
        if (from > _to) throw new RangeError("from is after to");
        this.length = _to - from;
      }
      use() { return ++this.#uses; }
    }`;

  test.each([
    ["the option", { "main.ts": `@With({ construct: true }) export ${SPAN}` }],
    ["the key", { "lombok.config": "lombok.with.construct = true", "main.ts": `@With export ${SPAN}` }],
  ])("by %s runs the constructor, and keeps the fields that it does not take", (_, files) => {
    expect(buildWarnings(files)).toEqual([]);
    const span = new (load(files).Span)(1, 5).withLabel("size ");
    span.use();
    const copy = span.withFrom(2);
    expect([copy.describe(), copy.use(), span.describe(), span.use()]).toEqual(["size 3", 2, "size 4", 2]);
    expect(() => span.withFrom(6)).toThrow("from is after to");
    expect(
      Object.assign(span, { describe: () => "replaced" })
        .withFrom(2)
        .describe(),
    ).toBe("replaced");
  });

  test("keeps a subclass, and uses the constructor of one that asks for it, for inherited withers too", () => {
    const { Plain, Checked } = load({
      "base.ts": `@With({ construct: true }) export class Base { constructor(readonly n: number) { if (n < 0) throw new Error("negative"); } }`,
      "main.ts": `import { Base } from "./base";
        export class Plain extends Base { extra = {}; }
        @With({ construct: true }) export class Checked extends Base {
          readonly #max: number;
          constructor(max: number, n: number) { super(n); if (n > max) throw new Error("too large"); this.#max = max; }
          get max() { return this.#max; }
        }`,
    });
    const plain = new Plain(1);
    expect([plain.withN(2) instanceof Plain, plain.withN(2).extra === plain.extra]).toEqual([true, true]);
    expect(() => plain.withN(-1)).toThrow("negative");
    const checked = new Checked(5, 1).withMax(6).withN(6);
    expect([checked.n, checked.max]).toEqual([6, 6]);
    expect(() => checked.withN(7)).toThrow("too large");
  });

  test("gives a @Value a frozen copy with the defaults that it had", () => {
    const { A } = load(
      `@Value @With({ construct: true }) export class A { unit = "px"; constructor(readonly n: number) {} }`,
    );
    const copy = new A(1).withUnit("em").withN(2);
    expect([{ ...copy }, Object.isFrozen(copy)]).toEqual([{ unit: "em", n: 2 }, true]);
  });
});

test.each([
  ["constructor(readonly n: number) { if (n < 0) throw new Error(); }", "does more than assign"],
  ["n: string; constructor(n: string) { this.n = n.trim(); }", "does more than assign"],
  ["size: number; constructor(readonly items: string[]) { this.size = items.length; }", "does more than assign"],
  ["n = 1; constructor() { this.go = this.go.bind(this); } go() {}", "does more than assign"],
  ["n = 1; child = new Child(this);", "shares A.child"],
  ["n = 1; save = debounce(() => this.n);", "shares A.save"],
])("a class with %s gets a warning, which construct answers", (members, message) => {
  expect(buildWarnings(`@With class A { ${members} }`)).toEqual([expect.stringMatching(`${message}.*construct: true`)]);
  expect(buildWarnings(`@With({ construct: false }) class A { ${members} }`)).toEqual([]);
});

test.each([
  [
    `import { EventEmitter } from "node:events"; @With class A extends EventEmitter { n = 1; }`,
    "whatever EventEmitter",
  ],
  [`import { Model } from "./model"; class A extends Model { @With declare n: number; }`, "the declared field A.n"],
  ["class B { constructor() { register(this); } } @With class A extends B { n = 1; }", "constructor of B"],
  ["@With class A { n = 1; } class B extends A { constructor() { super(); register(this); } }", "constructor of B"],
])("%s gets a warning", (source, message) =>
  expect(buildWarnings(source, { major: 8 })).toEqual([expect.stringContaining(message)]),
);

test("a constructor that only assigns gets no warning", () => {
  const source = `@With class A extends B {
    a; b; c; d;
    constructor(id, a, options, b) { super(id); this.a = a ?? 0; if (b) this.b = b; this.c = options.c; this.d = new Map(); }
  }`;
  expect(buildWarnings(source)).toEqual([]);
});

test("@NonNull on the constructor's parameter counts for the field's wither", () => {
  const { A } = load(`@With export class A { _n: number; constructor(@NonNull n: number) { this._n = n; } }`, {
    types: "legacy",
  });
  expect(() => new A(1).with_n(null)).toThrow("marked non-null");
});

test.each([
  ["@With class A extends Array { n = 1; }", "the content of Array is in no field"],
  ["class B extends Map {} @With class A extends B { n = 1; }", "the content of Map is in no field"],
  ["@With({ construct: true }) class A { n = 1; constructor(seed) {} }", "no field holds the value for this parameter"],
  ["@With({ construct: true }) @WithBy({ construct: false }) class A { n = 1; }", "its markers differ in construct"],
  ["class B {} @With class A extends B { #n = 1; constructor() { log(); super(); } }", "Call super() first"],
  [
    "class B { #n = 1; } @With({ construct: true }) class A extends B { constructor(readonly m) { super(); } }",
    "would lose the value of B.#n",
  ],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
