import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

describe("on a class", () => {
  const { Order, OrderBuilder } = load(`
    let serial = 0;
    @Builder({ toBuilder: true })
    export class Order {
      static readonly SAMPLE = Order.builder().id(0).customer("sample").build();
      readonly id: number;
      @NonNull customer: string;
      note?: string;
      coupon: string | undefined = "WELCOME";
      #priority = 3;
      label = \`\${this.customer}/\${this.#priority}\`;
      readonly serial = ++serial;
      @Builder.Default readonly currency = "EUR";
      $internal = 1;
      describe = () => this.label;
      get priority() { return this.#priority; }
    }
    // @ts-expect-error a required field is missing
    export const incomplete = () => Order.builder().id(1).build();
    export const other = Order.builder().id(1).customer("x").currency("USD");`);
  const base = () => Order.builder().id(1).customer("ana");

  test("sets what is given, and runs the initializers of the rest in source order", () => {
    const order = base().priority(5).currency("USD").build();
    expect({ ...order }).toMatchObject({ id: 1, note: undefined, coupon: "WELCOME", label: "ana/5", currency: "USD" });
    expect(Object.keys(order)).toEqual([
      "id",
      "customer",
      "note",
      "coupon",
      "label",
      "serial",
      "currency",
      "$internal",
      "describe",
    ]);
    expect([order.describe(), Order.SAMPLE.customer]).toEqual(["ana/5", "sample"]);
  });

  test("runs initializers at each build, and has no setter for what cannot be set", () => {
    const builder = base();
    expect(builder.build().serial + 1).toBe(builder.build().serial);
    expect([builder.serial, builder.$internal, builder.describe]).toEqual([undefined, undefined, undefined]);
    expect(builder).toBeInstanceOf(OrderBuilder);
  });

  test("enforces only @NonNull at run time", () => {
    expect(Order.builder().customer("x").build().id).toBeUndefined();
    expect(() => Order.builder().id(1).build()).toThrow("customer is marked non-null but is undefined");
  });

  test("toBuilder keeps every value, undefined too", () => {
    const order = base().priority(9).build();
    order.coupon = undefined;
    const copy = order.toBuilder().id(2).build();
    expect([copy.id, copy.priority, copy.coupon, order.id]).toEqual([2, 9, undefined, 1]);
    expect(String(order.toBuilder())).toContain("coupon=undefined");
  });

  test("implies a constructor for all fields", () => {
    expect(new Order(1, "bo", "hi").label).toBe("bo/3");
  });
});

test("options rename its parts", () => {
  const { A, Maker, B } = load({
    "lombok.config": "lombok.builder.className = *Factory",
    "main.ts": `
      @Builder({ builderMethodName: "start", buildMethodName: "done", builderClassName: "Maker", setterPrefix: "set" })
      export class A { "first-name": string; then = 1; }
      @Builder({ builderMethodName: "", toBuilder: true, checked: false }) export class B { x: number; }
      export const stepwise = () => { const b = new BFactory(); b.x(1); return b.build(); };
      @Builder({ access: "private" }) class Hidden { static make() { return Hidden.builder().build(); } }
      // @ts-expect-error it is private
      Hidden.builder();`,
  });
  expect({ ...A.start().setFirstName("a").setThen(2).done() }).toEqual({ "first-name": "a", then: 2 });
  expect([A.start() instanceof Maker, B.builder, String(new B(1).toBuilder())]).toEqual([
    true,
    undefined,
    "BFactory(x=1)",
  ]);
});

test("prints collections, cycles and masked values", () => {
  const source = `@Builder export class A { list: unknown[]; map: Map<string, object>; at: Date; }`;
  const { A } = load(source);
  const list = [1, new Set(["a"])];
  list.push(list);
  expect(
    String(
      A.builder()
        .list(list)
        .map(new Map([["k", { v: null }]]))
        .at(new Date(0)),
    ),
  ).toBe("ABuilder(list=[1, [a], [Circular]], map={k={v=null}}, at=1970-01-01T00:00:00.000Z)");
  const { Login } = load(`@Builder @ToString export class Login { @ToString.Mask password: string; }`);
  expect(nativeRequire("node:util").inspect(Login.builder().password("hunter2"))).toBe("LoginBuilder(password=***)");
});

test("takes the parameters of a hand-written constructor", () => {
  const { Money } = load(`
    @Builder({ toBuilder: true })
    export class Money {
      @Singular readonly tags: readonly string[];
      @Builder.ObtainVia({ method: "getEuros" }) euros: undefined;
      @NonNull owner: string;
      readonly cents: number;
      private constructor(euros: number, owner: string, tags: readonly string[], private currency = "EUR", readonly note?: string) {
        this.cents = euros * 100;
        this.owner = owner;
        this.tags = tags;
      }
      getEuros() { return this.cents / 100; }
    }`);
  const money = Money.builder().euros(2).owner("a").tag("x").build();
  expect(money).toMatchObject({ cents: 200, currency: "EUR", tags: ["x"] });
  expect(money.toBuilder().tag("y").build()).toMatchObject({ cents: 200, tags: ["x", "y"] });
  expect(() => Money.builder().euros(2).build()).toThrow("owner is marked non-null");
});

test("ObtainVia reads a field, a method or a static method", () => {
  const { A } = load(`
    @Builder({ toBuilder: true })
    export class A {
      @Builder.ObtainVia({ field: "other" }) a: number;
      @Builder.ObtainVia({ method: "twice" }) b: number;
      @Builder.ObtainVia({ method: "sum", isStatic: true }) c: number;
      readonly #other = 7;
      twice() { return this.b * 2; }
      static sum(of: A) { return of.a + of.b; }
    }`);
  expect({ ...new A(1, 2, 0).toBuilder().build() }).toEqual({ a: 7, b: 4, c: 3 });
});

test("on static and instance methods", async () => {
  const { Mailer, Pair } = load(`
    export class Mailer {
      constructor(private readonly from: string) {}
      @Builder({ builderMethodName: "mail", buildMethodName: "send" })
      private async send(to: string, subject = "hi", ...lines: string[]): Promise<string> { return [this.from, to, subject, ...lines].join(); }
      @Builder({ builderMethodName: "first" }) static one(a: string): string { return a; }
      @Builder({ builderMethodName: "second" }) static two(b: string): string { return b + b; }
    }
    export class Pair<T> {
      private constructor(readonly left: T, readonly right: T) {}
      @Builder({ toBuilder: true }) static of<T>(left: T, right: T): Pair<T> { return new Pair(left, right); }
    }
    export const sent: Promise<string> = new Mailer("me").mail().to("you").send();
    export const inferred: number = Pair.builder().left(1).right(2).build().left;`);
  expect(await new Mailer("me").mail().to("you").lines(["a", "b"]).send()).toBe("me,you,hi,a,b");
  expect([String(Mailer.first().a("x")), String(Mailer.second()), Mailer.second().b("y").build()]).toEqual([
    "StringBuilder(a=x)",
    "TwoBuilder(b=undefined)",
    "yy",
  ]);
  expect({ ...Pair.of(1, 2).toBuilder().right(3).build() }).toEqual({ left: 1, right: 3 });
});

test("fills in a hand-written builder class", () => {
  const { User } = load(`
    export class UserBuilder {
      admin() { return this.role("admin"); }
      email(email: string) { this.$email = email.toLowerCase(); return this; }
    }
    @Builder export class User { name: string; email: string; role = "guest"; }
    export const user: User = User.builder().admin().email("A").name("n").build();`);
  expect({ ...User.builder().admin().email("A@B").name("n").build() }).toEqual({
    name: "n",
    email: "a@b",
    role: "admin",
  });
});

test("a subclass has a builder of its own", () => {
  const { Sub } = load(`
    @Builder({ toBuilder: true }) class Base { a = 1; }
    @Builder({ toBuilder: true }) export class Sub extends Base { b: string; }`);
  expect({ ...Sub.builder().b("x").build().toBuilder().build() }).toEqual({ a: 1, b: "x" });
});

describe("@Singular", () => {
  const { Cart } = load(`
    @Builder({ toBuilder: true }) @NoArgsConstructor
    export class Cart {
      @Singular items: readonly string[];
      @Singular({ ignoreNullCollections: true }) categories: Set<string>;
      @Singular("goose") flock: ReadonlyMap<string, number>;
      @Singular children: Array<string | number> = ["default"];
      @Singular userIDs: (() => void)[];
    }`);

  test("adds one, adds many and clears", () => {
    const cart = Cart.builder()
      .item("a")
      .items(new Set(["b"]))
      .category("c")
      .categories(["c", "d"])
      .goose("g", 1)
      .flock([["h", 2]])
      .build();
    expect([cart.items, [...cart.categories], [...cart.flock]]).toEqual([
      ["a", "b"],
      ["c", "d"],
      [
        ["g", 1],
        ["h", 2],
      ],
    ]);
    expect(cart.toBuilder().clearItems().clearFlock().userID(1).build()).toMatchObject({
      items: [],
      flock: new Map(),
      userIDs: [1],
    });
  });

  test("never set means empty, or the initializer, from constructors too", () => {
    for (const cart of [Cart.builder().build(), new Cart()]) {
      expect({ ...cart }).toEqual({
        items: [],
        categories: new Set(),
        flock: new Map(),
        children: ["default"],
        userIDs: [],
      });
      expect([Object.isFrozen(cart.items), Object.isFrozen(cart.children)]).toEqual([true, false]);
    }
    expect([Cart.builder().child(1).build().children, Cart.builder().clearChildren().build().children]).toEqual([
      [1],
      [],
    ]);
  });

  test("shares no collection with the builder or the caller", () => {
    const given = ["a"];
    const builder = Cart.builder().items(given).category("c");
    const first = builder.build();
    given.push("late");
    builder.item("b").category("d");
    first.toBuilder().category("e");
    expect([first.items, first.categories.size]).toEqual([["a"], 1]);
  });

  test("a null collection throws unless ignored", () => {
    expect(() => Cart.builder().items(null)).toThrow("items cannot be null");
    expect(Cart.builder().categories(undefined).build().categories.size).toBe(0);
  });

  test("on a parameter", () => {
    const { A } = load(
      `export class A { @Builder static sum(@Singular terms: number[]): number { return terms.length; } }`,
      { types: "legacy" },
    );
    expect(A.builder().term(1).term(2).build()).toBe(2);
  });

  test("warns where there is no builder", () => {
    expect(buildWarnings("class A { @Singular items: string[] = []; }")).toEqual([
      expect.stringContaining("A has none"),
    ]);
  });
});

test.each([
  ["@Builder class A { @Singular sheep: string[]; }", `"sheep" has no clear singular`],
  ["@Builder class A { @Singular userData: string[]; }", `"userData" has no clear singular`],
  ["@Builder class A { @Singular names: string; }", "@Singular needs a collection"],
  ["@Builder class A { @Singular items: string[]; item: string; }", "two members named item"],
  [
    { "lombok.config": "lombok.singular.auto = false", "main.ts": "@Builder class A { @Singular items: string[]; }" },
    "needs its singular spelled out",
  ],
  ["@Builder class A { @Builder.Default x: number; }", "A.x has no initializer"],
  ["@Builder class A { @Builder.Default static x = 1; }", "a builder sets no static"],
  ["@Builder class A { then: string; }", "would make await treat the builder as a promise"],
  ["@Builder class A { build: string; }", "two members named build"],
  ["@Builder abstract class A {}", "Use @SuperBuilder"],
  ["@Builder class A { constructor({ a }: { a: 1 }) {} }", "this one has no name"],
  ["@Builder({ toBuilder: true }) class A { constructor(x: number) {} }", `cannot fill "x"`],
  [
    `@Builder({ toBuilder: true }) class A { @Builder.ObtainVia({ field: "nam" }) name: string; }`,
    `Did you mean "name"?`,
  ],
  ["@Builder({ toBuilder: true }) class A { @Builder.ObtainVia({}) name: string; }", "either a field, or a method"],
  ["class A { @Builder({ toBuilder: true }) make() {} }", "toBuilder needs a builder that makes a A"],
  ["class A { @Builder static #make() {} }", "cannot call A.#make"],
  ["const ABuilder = 1; @Builder class A {}", "ABuilder, but that name is not free"],
  ["class ABuilder {} @Builder class A<T> { x: T; }", "must have the type parameters <T>"],
  ["f(@Builder class {});", "Assign the class to a const"],
  [`@Builder({ buildMethodName: "" }) class A {}`, "needs a method that builds"],
  [`@Builder({ builderMethodName: "a b" }) class A {}`, "a valid identifier"],
])("%j is refused", (source, message) => expect(buildError(source)).toContain(message));

test("takes the parameters of an overloaded constructor's implementation", () => {
  const { span } = load(`
    @Builder class Span {
      constructor(from: string);
      constructor(from: number, to: number);
      constructor(public from: string | number, public to?: number) {}
    }
    export const span = Span.builder().from(1).to(2).build();`);
  expect({ ...span }).toEqual({ from: 1, to: 2 });
});

test("one type parameter may constrain another", () => {
  const { cell } = load(`
    @Builder class Cell<Row, Key extends keyof Row> { row: Row; key: Key; }
    const built = Cell.builder<{ id: number; name: string }>().row({ id: 1, name: "ana" }).key("name").build();
    export const cell: string = built.row[built.key];
    // @ts-expect-error not a key of the row
    export const wrong = () => Cell.builder<{ id: number }>().key("name");`);
  expect(cell).toBe("ana");
});

test("collections and parameters without an annotation have the types of their defaults", () => {
  const { results } = load(`
    @Builder class Menu { @Singular sizes = [1]; @Singular tags = new Set(["a"]); @Singular prices = new Map([["tea", 2]]); }
    @Builder class Sum { total: number; constructor(parts = [1]) { this.total = parts.length; } }
    class Text {
      @Builder static join(words = ["a"]) { return words.join(); }
      @Builder({ builderMethodName: "padding" }) private pad(text: string, options = { width: 2 }) { return text.padEnd(options.width); }
    }
    const menu = Menu.builder().size(3).tag("b").price("jam", 4).build();
    export const results = [
      [menu.sizes, [...menu.tags], [...menu.prices]],
      Sum.builder().parts([1, 2]).build().total,
      Text.builder().words(["b", "c"]).build(),
      new Text().padding().text("a").options({ width: 3 }).build(),
    ];
    // @ts-expect-error the sizes are numbers
    export const size = () => Menu.builder().size("big");
    // @ts-expect-error the prices are numbers
    export const price = () => Menu.builder().price("jam", "4");
    // @ts-expect-error the parts are numbers
    export const parts = () => Sum.builder().parts(["1"]);`);
  expect(results).toEqual([[[3], ["b"], [["jam", 4]]], 2, "b,c", "a  "]);
});

test("an initializer can give a field's type a type parameter, or `this`", () => {
  const { first, isOwn } = load(`
    @Builder @Setter @With class Stack<T> { items = [] as T[]; self = new WeakRef(this); }
    const stack = Stack.builder().items([1]).build();
    export const first: number = stack.items[0];
    export const isOwn = stack.self.deref() === stack;`);
  expect([first, isOwn]).toEqual([1, true]);
});

test("a parameter's default can give its type a type parameter", () => {
  const { first } = load(`
    @Builder class Stack<T> { constructor(public items = [] as T[]) {} }
    export const first: number = Stack.builder().items([1]).build().items[0];`);
  expect(first).toBe(1);
});

testTypesOfLoaded();
