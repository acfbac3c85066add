import { buildError, load, testTypesOfLoaded } from "../support/load";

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

testTypesOfLoaded();
