import { buildError, load, testTypesOfLoaded } from "../support/load";

const MEMBERS = `
  a: number;
  note: string | undefined = "default";
  readonly serial = ++counter.made;
  $cache = {};`;

test.each([
  ["a generated constructor", `@AllArgsConstructor export class A { ${MEMBERS} }`],
  ["a constructor for some fields", `@Data export class A { ${MEMBERS} #p = 1; }`],
  ["no constructor", `export class A { ${MEMBERS} }`],
  [
    "a hand-written constructor",
    `export class A { ${MEMBERS} constructor(a: number) { this.a = a * 100; counter.made++; } }`,
  ],
  [
    "a superclass",
    `export class A extends (class { inherited = ++counter.made; }) { ${MEMBERS.replace("a: number", "a = 0")} }`,
  ],
])("a copy keeps every other field, with %s", (_, source) => {
  const { A, counter } = load(`export const counter = { made: 0 }; @With @WithBy ${source}`);
  const original = Object.assign(new A(1), { note: undefined });
  const { made } = counter;
  const copy = original.withA(7);
  expect([copy.constructor, { ...copy }, counter.made]).toEqual([A, { ...original, a: 7 }, made]);
  expect([copy.$cache === original.$cache, original.a === 7, copy.withABy((a) => a + 1).a]).toEqual([true, false, 8]);
  expect([copy.withA(7) === copy, copy.withNote("x").withNote(undefined).note, copy.withSerial]).toEqual([
    true,
    undefined,
    undefined,
  ]);
});

test("NaN is the same value, and @NonNull is checked", () => {
  const { A } = load(
    `export class A { @With n = NaN; @NonNull @With @WithBy("public") readonly #s: string = "s"; #isOn = true; get s() { return this.#s; } }`,
  );
  const a = new A();
  expect([a.withN(NaN) === a, a.withS("t").s, a.withOn]).toEqual([true, "t", undefined]);
  expect(() => a.withS(null)).toThrow("s is marked non-null");
  expect(() => a.withSBy(() => undefined)).toThrow("s is marked non-null");
});

test("private fields and arrow functions belong to the copy, with a hand-written constructor too", () => {
  const { A } = load(
    `
    @With export class A {
      #hidden: number;
      declare extra: string;
      read = () => [this.n, this.#hidden];
      callback = () => "default";
      constructor(public n: number, hidden = 0) { if (typeof n !== "number") throw new Error("ran again"); this.#hidden = hidden; this.extra = "e"; }
    }`,
    { major: 8 },
  );
  const copy = Object.assign(new A(1, 5), { callback: () => "replaced" }).withN(2);
  expect([copy.read(), copy.extra, copy.callback()]).toEqual([[2, 5], "e", "replaced"]);
});

test("a copy of a subclass's instance is one too, checked and frozen like it", () => {
  const { Plain, Checked, Deep } = load({
    "base.ts": `@With @NoArgsConstructor export class Base { #x = 1; get x() { return this.#x; } }`,
    "main.ts": `import { Base } from "./base";
      export class Plain extends Base { own = {}; }
      @Value @With @EqualsAndHashCode({ callSuper: false }) export class Checked extends Base { y: number; @PostConstruct check() { if (this.x > this.y) throw new Error("x > y"); } }
      @With class Top { #a = 1; get a() { return this.#a; } }
      @With export class Deep extends Top { #b = 2; get b() { return this.#b; } }
      export const typed: object = new Plain().withX(2).own;`,
  });
  const plain = new Plain();
  expect([plain.withX(2) instanceof Plain, plain.withX(2).own === plain.own]).toEqual([true, true]);
  const checked = new Checked(5).withX(3).withY(4);
  expect([checked.x, checked.y, Object.isFrozen(checked), Object.isFrozen(checked.withX(2))]).toEqual([
    3,
    4,
    true,
    true,
  ]);
  expect(() => checked.withX(9)).toThrow("x > y");
  const deep = new Deep().withA(5).withB(6).withA(7);
  expect([deep.a, deep.b]).toEqual([7, 6]);
});

test("a copy of an object that its own constructor froze is frozen", () => {
  const { A } = load(`@With export class A { constructor(readonly n: number) { Object.freeze(this); } }`);
  expect([new A(1).withN(2).n, Object.isFrozen(new A(1).withN(2))]).toEqual([2, true]);
});

test("a copy has its own lazy values and its own lock", async () => {
  const { A } = load(
    `@Value @With export class A { n: number; @Lazy get twice() { return this.n * 2; } @Synchronized async run(task: () => unknown) { await task(); } }`,
  );
  const a = new A(1);
  expect([a.twice, a.withN(2).twice]).toEqual([2, 4]);
  const blocked = a.run(() => new Promise(() => {}));
  expect(
    await Promise.race([
      blocked,
      a
        .withN(2)
        .run(() => {})
        .then(() => "ran"),
    ]),
  ).toBe("ran");
});

test.each([
  ["class A { @With static x = 1; }", "a copy has no say in a static"],
  ["@With class A extends Imported { #x = 1; }", "cannot tell what to pass to super()"],
  ["@With class A { #x = 1; constructor({ x }) {} }", "destructures a parameter"],
  ["class A { #x = 1; } @With class B extends A { y = 1; }", "would lack A.#x"],
  ["@With class A { y = 1; } class B extends A { f = () => this.y; }", "Put @With on B too"],
  ["@With @StandardException class A extends Error { y = 1; }", "cannot copy what @StandardException makes"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
