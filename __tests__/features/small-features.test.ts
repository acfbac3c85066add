import { build, buildError, load, testTypesOfLoaded } from "../support/load";

describe("@FieldNameConstants", () => {
  test("names the fields, inherited ones too, in time for static initializers", () => {
    const { Order, Rush } = load(`
      @FieldNameConstants export class Order { static readonly key: "id" = Order.Fields.id; id = 1; #note = ""; "a b" = 1; @FieldNameConstants.Exclude x = 1; @FieldNameConstants.Include $y = 1; }
      @FieldNameConstants export class Rush extends Order { fee = 1; }
      export const typed: ["id", "fee"] = [Rush.Fields.id, Rush.Fields.fee];`);
    expect([Order.Fields, Order.key, Object.isFrozen(Order.Fields)]).toEqual([
      { id: "id", note: "note", "a b": "a b", $y: "$y" },
      "id",
      true,
    ]);
    expect(Rush.Fields).toEqual({ ...Order.Fields, fee: "fee" });
  });

  test("options and keys", () => {
    const { A, B } = load({
      "lombok.config": "lombok.fieldNameConstants.uppercase = true\nlombok.fieldNameConstants.innerTypeName = Names",
      "main.ts": `@FieldNameConstants export class A extends Error { firstName = 1; }
        @FieldNameConstants({ innerTypeName: "F", onlyExplicitlyIncluded: true }) export class B { a = 1; @FieldNameConstants.Include b = 1; }`,
    });
    expect([A.Names, B.F]).toEqual([{ FIRST_NAME: "firstName" }, { B: "b" }]);
  });
});

describe("@StandardException", () => {
  const { Failure, Timeout } = load(`
    @StandardException export class Failure extends Error { code = 7; }
    @StandardException export class Timeout extends Failure {}
    export const all = [new Failure(), new Failure("m"), new Failure("m", 1), new Timeout(new Error())];`);
  const cause = new Error("root");

  test("takes a message, a cause, both or neither", () => {
    const made = [
      new Failure(),
      new Failure("m"),
      new Failure(cause),
      new Timeout("m", cause),
      new Timeout("m", { cause }),
    ];
    expect(made.map((error) => [error.message, error.cause])).toEqual([
      ["", undefined],
      ["m", undefined],
      ["root", cause],
      ["m", cause],
      ["m", cause],
    ]);
  });

  test("has its name, in the stack trace and not among its keys", () => {
    const error = new Timeout("late", cause);
    expect(Object.assign(new Failure(), { name: "Renamed" }).name).toBe("Renamed");
    expect([error.name, error.stack.split("\n")[0], Object.keys(error), error instanceof Failure]).toEqual([
      "Timeout",
      "Timeout: late",
      ["code"],
      true,
    ]);
  });
});

test("@UtilityClass makes members static, and cannot be instantiated", async () => {
  const { Maths } = load(`
    @UtilityClass @Log export class Maths {
      private readonly factor = 2;
      @Getter #calls = 0;
      @Lazy readonly table = [this.factor];
      static already = 1;
      double(n: number): number;
      double(n: number) { this.#calls++; return n * this.factor; }
      @Synchronized public async later() { return this.double(1); }
    }
    export const typed: number = Maths.table.length;`);
  expect([Maths.double(2), await Maths.later(), Maths.getCalls(), Maths.table, Maths.already]).toEqual([
    4,
    2,
    2,
    [2],
    1,
  ]);
  expect(() => new Maths()).toThrow("Maths is a utility class and cannot be instantiated");
});

test("@SneakyThrows is removed, and errors pass as they always do", () => {
  const source = `export class A { @SneakyThrows a() { throw new Error("a"); } @SneakyThrows(RangeError) b() {} }`;
  expect(() => new (load(source).A)().a()).toThrow("a");
  expect(build(source)).not.toMatch(/Sneaky|RangeError|lombok/);
});

test.each([
  ["@FieldNameConstants class A { a = 1; #a = 2; }", "two constants named a"],
  ["@FieldNameConstants class A { @FieldNameConstants.Include [k] = 1; }", "not known at build time"],
  ["class A { @FieldNameConstants.Exclude a = 1; }", "A has no @FieldNameConstants"],
  ["@StandardException class A {}", `Write "extends Error"`],
  ["@StandardException @AllArgsConstructor class A extends Error {}", "both generate the constructor of A"],
  ["@UtilityClass class A { constructor() {} }", "no use for a constructor"],
  ["@UtilityClass @Getter class A {}", "@Getter is about instances"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
