import { deepStrictEqual } from "node:assert";
import { buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const { lazy } = nativeRequire("lombok-ts");

describe("@Lazy", () => {
  const { Report, runs } = load(`
    export const runs: string[] = [];
    const run = <T>(name: string, value: T): T => (runs.push(name), value);
    export class Report {
      @Lazy readonly early = run("early", this.base * 2);
      base = 4;
      @Lazy readonly nothing: string | null = run("nothing", null);
      @Lazy missing?: string = run("missing", undefined);
      @Lazy settings = { level: run("settings", 1) }
      @Lazy get total(): number {
        if (this.base < 0) throw new RangeError("negative");
        return run("total", this.base + 1);
      }
      @Lazy #secret = (run("comma", 0), "s");
      secret() { return this.#secret; }
      @Lazy static readonly shared = run("shared", [this.name]);
      @Lazy get first(): number { return this.second; }
      @Lazy get second(): number { return this.first; }
    }`);
  beforeEach(() => runs.splice(0));

  test("computes on first read, once for each instance", () => {
    const [a, b] = [new Report(), new Report()];
    expect(runs).toEqual([]);
    b.base = 10;
    expect([a.early, a.early, a.total, a.total, b.total, a.secret(), a.secret()]).toEqual([8, 8, 5, 5, 11, "s", "s"]);
    expect(runs).toEqual(["early", "total", "total", "comma"]);
  });

  test("keeps null and undefined", () => {
    const report = new Report();
    expect([report.nothing, report.nothing, report.missing, report.missing]).toEqual([
      null,
      null,
      undefined,
      undefined,
    ]);
    expect(runs).toEqual(["nothing", "missing"]);
  });

  test("can be assigned unless readonly, and then never computes", () => {
    const report = new Report();
    report.settings = null;
    expect([report.settings, runs]).toEqual([null, []]);
    report.settings = { level: 2 };
    expect(report.settings).toEqual({ level: 2 });
    expect(() => (report.early = 1)).toThrow(/only a getter/);
    expect(() => (Object.freeze(report).settings = 1)).toThrow("Report.settings of a frozen object");
  });

  test("does not keep a throw", () => {
    const report = Object.assign(new Report(), { base: -1 });
    expect(() => report.total).toThrow("negative");
    report.base = 1;
    expect(report.total).toBe(2);
  });

  test("a static is computed once, for the class that declares it", () => {
    class Sub extends Report {}
    expect(Sub.shared).toEqual(["Report"]);
    expect(Report.shared).toBe(Sub.shared);
  });

  test("names a value that needs itself", () => {
    expect(() => new Report().first).toThrow("The lazy value Report.first needs itself");
  });

  test("leaves no visible state", () => {
    const [read, unread] = [new Report(), new Report()];
    expect(read.total).toBe(5);
    expect([Reflect.ownKeys({ ...read }), JSON.stringify(read)]).toEqual([["base"], `{"base":4}`]);
    expect(read).toStrictEqual(unread);
    deepStrictEqual(read, unread);
  });

  test("an object and its Proxy share the value, whichever reads first", () => {
    const [a, b] = [new Report(), new Report()];
    expect(a.settings).toBe(new Proxy(a, {}).settings);
    expect(new Proxy(b, {}).settings).toBe(b.settings);
    expect(runs).toHaveLength(2);
  });

  test.each([Object.freeze, Object.seal, Object.preventExtensions])("works after %p", (close) => {
    const report = close(new Report());
    expect([report.total, report.total, report.nothing, report.nothing, runs]).toEqual([
      5,
      5,
      null,
      null,
      ["total", "nothing"],
    ]);
  });

  test("a sealed object can still be assigned", () => {
    const report = new Report();
    report.settings = 1;
    Object.seal(report).settings = 2;
    expect(report.settings).toBe(2);
  });

  test("a read from the prototype does not reach the instances", () => {
    expect(Report.prototype.total).toBeNaN();
    expect(new Report().total).toBe(5);
  });

  test("an override can use super", () => {
    const { Sub } = load(`
      class Base { @Lazy get list(): string[] { return ["base"]; } }
      export class Sub extends Base { @Lazy override get list(): string[] { return [...super.list, "sub"]; } }`);
    const sub = new Sub();
    expect([sub.list, sub.list === sub.list]).toEqual([["base", "sub"], true]);
  });
});

test.each([
  "function model(Parent: Base, table: string) { return class extends Parent { BODY }; }",
  "function model(Parent: Base, table: string) { class Model extends Parent { BODY } return Model; }",
  "const model = (Parent: Base, table: string) => class extends Parent { BODY };",
  "const model = (Parent: Base, table: string, Model = class extends Parent { BODY }) => Model;",
])("each class from a factory has values of its own: %s", (factory) => {
  const body = "@Lazy static sql = table; @Lazy override get path(): string { return `${super.path}/${table}`; }";
  const { results } = load(`
    class Root { get path() { return ""; } }
    type Base = new () => Root;
    ${factory.replace("BODY", () => body)}
    const User = model(Root, "users"), Admin = model(User, "admins"), admin = new Admin();
    export const results = [User.sql, Admin.sql, admin.path, admin.path];`);
  expect(results).toEqual(["users", "admins", "/users/admins", "/users/admins"]);
});

test.each(["this.client = given", "[this.client] = [given]", "Object.assign(this, { client: given })"])(
  "a constructor may assign a readonly lazy field: %s",
  (assignment) => {
    const { Service } = load(`export class Service {
      @Lazy readonly client: string = "default";
      constructor(given?: string) { if (given && this.client) ${assignment}; }
    }`);
    expect([new Service("given").client, new Service().client]).toEqual(["given", "default"]);
  },
);

test("a lazy member has the type that it would have without the marker", () => {
  const { values } = load(
    `
    class Settings { @Lazy readonly kind = "a"; @Lazy port = 80; @Lazy readonly mode: "x" | "y" = "x"; @Lazy get size() { return 1; } }
    class Fixed extends Settings { override port = 1; }
    class Declared { declare port: number; }
    class Later extends Declared { @Lazy override port = 2; }
    const standIn: Settings = { kind: "a", port: 1, mode: "y", size: 2 };
    const kind: "a" = new Settings().kind;
    export const values = [kind, standIn.port, new Fixed().port, new Later().port];`,
    { major: 8 },
  );
  expect(values).toEqual(["a", 1, 1, 2]);
});

describe("a #private lazy value", () => {
  const { Holder } = load(`
    export class Holder<T> {
      constructor(private readonly compute: (holder: Holder<T>) => T) {}
      @Getter({ lazy: true }) @Setter #value: T = this.compute(this);
      @Getter({ lazy: true }) readonly #inferred = [this.#value];
      @Lazy get #twice(): T[] { return [this.#value, this.#value]; }
      twice() { return this.#twice; }
    }`);

  test.each([0, "", false, null, undefined, {}])("keeps %p, also in a frozen object", (value) => {
    for (const close of [(x) => x, Object.freeze]) {
      const compute = jest.fn(() => value);
      const holder = close(new Holder(compute));
      expect([holder.getValue(), holder.getInferred(), holder.twice()]).toEqual([value, [value], [value, value]]);
      expect([holder.twice() === holder.twice(), compute.mock.calls.length]).toEqual([true, 1]);
    }
  });

  test("adds no property to its object", () => {
    const holder = new Holder(() => 1);
    expect([holder.twice(), Reflect.ownKeys(holder)]).toEqual([[1, 1], ["compute"]]);
  });

  test("can be assigned, and then never computes", () => {
    const compute = jest.fn();
    const holder = new Holder(compute);
    for (const value of [undefined, 1, null, 2]) {
      holder.setValue(value);
      expect(holder.getValue()).toBe(value);
    }
    expect(compute).not.toHaveBeenCalled();
    expect(() => Object.freeze(holder).setValue(3)).toThrow("Holder.#value of a frozen object");
  });

  test("does not keep a throw, and names a value that needs itself", () => {
    const compute = jest.fn(() => 1).mockImplementationOnce((holder) => holder.twice());
    const holder = new Holder(compute);
    expect(() => holder.getValue()).toThrow("The lazy value Holder.#value needs itself");
    expect([holder.twice(), compute.mock.calls.length]).toEqual([[1, 1], 2]);
  });

  test("shares a promise, and drops a rejected one unless it has been replaced", async () => {
    const holder = new Holder(jest.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue("online"));
    expect(holder.getValue()).toBe(holder.getValue());
    await expect(holder.getValue()).rejects.toThrow("offline");
    expect([await holder.getValue(), holder.getValue() === holder.getValue()]).toEqual(["online", true]);

    const replaced = new Holder(() => Promise.reject(new Error("offline")));
    const failing = replaced.getValue();
    replaced.setValue("mine");
    await expect(failing).rejects.toThrow("offline");
    expect(replaced.getValue()).toBe("mine");
  });
});

describe("a lazy promise", () => {
  const { Remote } = load(`
    export class Remote {
      constructor(private readonly fetch: () => PromiseLike<string>) {}
      @Lazy readonly value = this.fetch();
    }`);

  test.each([(x) => x, Object.freeze])("is shared, and dropped if it rejects (%#)", async (close) => {
    const fetch = jest.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue("online");
    const remote = new Remote(fetch);
    const first = remote.value;
    close(remote);
    expect(remote.value).toBe(first);
    await expect(first).rejects.toThrow("offline");
    const second = remote.value;
    expect([await second, remote.value === second, fetch.mock.calls.length]).toEqual(["online", true, 2]);
  });

  test("keeps what it has beyond a promise, and a thenable is not started", () => {
    const rich = Object.assign(Promise.resolve("x"), { cancel() {} });
    expect(new Remote(() => rich).value).toBe(rich);
    const then = jest.fn();
    expect(new Remote(() => ({ then })).value.then).not.toHaveBeenCalled();
  });
});

describe("lazy()", () => {
  test("creates the target on first use, and once", () => {
    class Counter {
      #count = 0;
      label = "a";
      add() {
        return ++this.#count;
      }
      get count() {
        return this.#count;
      }
    }
    const create = jest.fn(() => new Counter());
    const counter = lazy(create);
    expect(create).not.toHaveBeenCalled();
    counter.label = "b";
    expect([counter.add(), counter.count, counter instanceof Counter, counter.constructor, { ...counter }]).toEqual([
      1,
      1,
      true,
      Counter,
      { label: "b" },
    ]);
    expect([counter.add === counter.add, "add" in counter, create.mock.calls.length]).toEqual([true, true, 1]);
  });

  test("stands in for Map, Set, Date, arrays and frozen objects", () => {
    expect([...lazy(() => new Map([[1, 2]]))]).toEqual([[1, 2]]);
    expect(lazy(() => new Set([1])).has(1)).toBe(true);
    expect(JSON.stringify(lazy(() => new Date(0)))).toBe(`"1970-01-01T00:00:00.000Z"`);
    expect(Object.keys(lazy(() => ["a"]))).toEqual(["0"]);
    expect({ ...lazy(() => Object.freeze({ a: 1 })) }).toEqual({ a: 1 });
    expect(nativeRequire("node:util").inspect(lazy(() => new Set([1])))).toBe("Set(1) { 1 }");
  });

  test("tries again after a throw, and names what is wrong", () => {
    const flaky = lazy(jest.fn(() => ({ a: 1 })).mockImplementationOnce(() => JSON.parse("{")));
    expect(() => flaky.a).toThrow(/JSON/);
    expect(flaky.a).toBe(1);
    const circular = lazy(() => circular.x);
    expect(() => circular.x).toThrow("needs itself");
    expect(() => lazy(() => 1).x).toThrow("returns an object");
  });
});

test.each([
  ["class A { @Lazy x: number; }", "needs an initializer to put off, and A.x has none"],
  ["class A { @Lazy get x() { return 1; } set x(v) {} }", "A.x has a setter"],
  ["class A { x = 1; } class B extends A { @Lazy x = 2; }", "A.x would take the place of the lazy B.x"],
  [
    "class A { constructor(public x = 1) {} } class B extends A { @Lazy x = 2; }",
    "Make that one @Lazy or abstract too",
  ],
  ["class A { @Lazy x() {} }", "@Lazy cannot stand on the method x. Move it to a field or a getter."],
  ["@Lazy class A {}", "cannot stand on the class A"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

test("overrides a lazy or an abstract field, and warns of one that may be defined", () => {
  const { values } = load(`
    abstract class A { @Lazy x = 1; abstract y: number; static z = 1; }
    class B extends A { @Lazy override x = 2; @Lazy y = 3; @Lazy z = 4; }
    export const values = [new B().x, new B().y, new B().z];`);
  expect(values).toEqual([2, 3, 4]);
  expect(buildWarnings("class A { x?: number; } class B extends A { @Lazy x = 2; }")).toEqual([
    expect.stringContaining("A.x would take the place of the lazy B.x"),
  ]);
});

test("a stand-in may leave out an optional lazy field", () => {
  const { real, standIn } = load(`class A { @Lazy size?: number = 1; } export const real = new A(), standIn: A = {};`);
  expect([real.size, standIn.size]).toEqual([1, undefined]);
});

testTypesOfLoaded();
