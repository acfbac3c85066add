import { buildError, load, testTypesOfLoaded, withImport } from "../support/load";
import { expanded } from "../support/type-check";

test("@Data gives accessors, a constructor, equality and toString, and a written marker overrides its part", () => {
  const { User } = load(
    `@Data({ staticConstructor: "of" }) @ToString({ includeFieldNames: false }) @Setter("none") export class User { readonly id: number; @Setter name = "?"; age = 0; }`,
  );
  const user = User.of(1);
  expect([user.getId(), user.equals(User.of(1)), user.setAge, user.setId]).toEqual([1, true, undefined, undefined]);
  user.setName("ana");
  expect([String(user), user.equals(User.of(1))]).toEqual(["User(1, ana, 0)", false]);
});

test("@Value freezes, unless told not to", () => {
  const { Point, Loose, Written } = load(`
    @Value export class Point { unit = "px"; x: number; private y: number; }
    @Value({ freeze: false }) export class Loose { x: number; }
    @Value export class Written { constructor(public x: number) { if (x < 0) return; this.x++; } }
    // @ts-expect-error it is readonly
    export const change = (point: Point) => (point.x = 1);
    export const other = new Point(1, 2, "em");`);
  expect([String(new Point(1, 2)), new Point(1, 2, "em").getUnit(), new Point(1, 2).setX]).toEqual([
    "Point(unit=px, x=1, y=2)",
    "em",
    undefined,
  ]);
  expect([new Point(1, 2), new Loose(1), new Written(1), new Written(-1)].map(Object.isFrozen)).toEqual([
    true,
    false,
    true,
    true,
  ]);
});

test("a subclass of a @Value class can still set its fields", () => {
  const { Sub } = load(`
    @Value class Base { a: number; }
    @Value @AllArgsConstructor({ callSuper: true }) @EqualsAndHashCode({ callSuper: true }) export class Sub extends Base { b: number; }`);
  expect([{ ...new Sub(2, 1) }, Object.isFrozen(new Sub(2, 1))]).toEqual([{ a: 1, b: 2 }, true]);
});

test("@Value @Builder({ toBuilder: true }) @With", () => {
  const { Config } = load(
    `@Value({ staticConstructor: "of" }) @Builder({ toBuilder: true }) @With export class Config { retries = 3; host: string; @Singular tags: readonly string[]; }`,
  );
  const config = Config.builder().host("h").retries(5).tag("t").build();
  expect(String(config.withHost("g").toBuilder().tag("u").build())).toBe("Config(retries=5, host=g, tags=[t, u])");
  expect([
    config.toBuilder().build().equals(config),
    Object.isFrozen(config.withRetries(1)),
    Config.of("h").retries,
  ]).toEqual([true, true, 3]);
});

test("@Data and @Value exclude each other", () => {
  expect(buildError("@Data @Value class A {}")).toContain("cannot be both @Data");
});

test("where `this` cannot be named as a type, the class stands in for it", () => {
  const { values } = load(`
    @Data @With @Builder({ toBuilder: true })
    class Tree {
      value: number;
      parent?: this;
      compare: (a: this, b: this) => number = (() => (a, b) => a.value - b.value)();
      @Singular children: readonly this[];
      @Singular listeners: ((node: this) => void)[];
      @Builder({ builderMethodName: "pairing", builderClassName: "Pairing" }) pair(other: this): this[] { return [this, other]; }
    }
    @Value({ staticConstructor: "of" }) class List { head: number; tail: this | null; }
    const leaf = Tree.builder().value(1).build();
    const tree = leaf.toBuilder().value(2).child(leaf).listener((node) => node.value).build().withParent(leaf);
    // @ts-expect-error a builder is no tree
    export const wrong = () => Tree.builder().parent(Tree.builder());
    export const values: (number | undefined)[] = [
      tree.getParent()?.value,
      tree.compare(tree, tree.children[0]),
      leaf.pairing().other(tree).build()[1].value,
      List.of(1, List.of(5, null)).getTail()?.head,
    ];`);
  expect(values).toEqual([1, 1, 2, 5]);
});

test("a default of a @Value is not its field's only value", () => {
  const { values } = load(`
    enum Role { Guest, Admin }
    const LIMIT = 10;
    @Value @With @Builder class User { role = Role.Guest; limit = LIMIT; @Builder.Default readonly owner = Role.Guest; readonly kind = Role.Guest; }
    @Value class Written { role = Role.Guest; constructor(role: Role) { this.role = role; } }
    const user = User.builder().role(Role.Admin).owner(Role.Admin).build().withLimit(20);
    const kind: Role.Guest = user.kind;
    export const values = [user.role === Role.Admin, user.getLimit() === 20, user.owner === Role.Admin, kind, new Written(Role.Admin).role];`);
  expect(values).toEqual([true, true, true, 0, 1]);
});

test("a constant keeps its literal type when a constructor sets it", () => {
  const { values } = load(`
    @Value class Limits { readonly low = -1; readonly big = 1n; readonly unit = \`ms\`; span = 5; }
    const { low, big, unit } = new Limits();
    export const values: [-1, 1n, "ms"] = [low, big, unit];`);
  expect(values).toEqual([-1, 1n, "ms"]);
});

test("a class that is the default of a @Value keeps its name when delomboked", () => {
  const source = withImport(`
    @Value export class Holder { Model = class {} satisfies object; constructor() {} }`);
  const { Holder } = load(expanded("main.ts", "delombok", source), { types: false });
  expect(new Holder().Model.name).toBe("Model");
});

testTypesOfLoaded();
