import { build, buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const methodsOf = (type) => Object.getOwnPropertyNames(type.prototype).filter((name) => name !== "constructor");

describe("a type from the same file", () => {
  const SOURCE = `
    interface Closer { close?(): string; }
    interface Store<T> extends Closer {
      readonly size: number;
      get(key: string): T;
      get(key: string, fallback: number): T | number;
      map<U>(change: (value: T) => U): U;
      put: (key: string, value: T) => string;
      clear(): string;
    }
    class Base { clear() { return "inherited"; } }
    export class Cache<T> extends Base {
      constructor(private readonly inner: Store<T>) { super(); }
      @Delegate private store(): Store<T> { return this.inner; }
    }
    export const typed = (cache: Cache<string>): [string, number | string, number, string] => [cache.get("k"), cache.get("k", 1), cache.map((s) => s.length), cache.put("k", "v")];
    // @ts-expect-error only methods are forwarded
    export const wrong = (cache: Cache<string>) => cache.size;`;

  test("gets real methods, and what the class inherits wins", () => {
    const { Cache } = load(SOURCE);
    const cache = new Cache({
      name: "inner",
      get(...args) {
        return [this.name, ...args];
      },
    });
    expect(methodsOf(Cache)).toEqual(["store", "get", "map", "put", "close"]);
    expect([cache.get("k", 1), cache.clear(), cache.close()]).toEqual([["inner", "k", 1], "inherited", undefined]);
    expect(build(SOURCE)).not.toContain("lombok-ts");
  });

  test("a class offers its public methods, generated ones too", () => {
    const { Outer } = load(`
      export class Outer { @Delegate({ excludes: ["setName"] }) readonly #inner = new Inner("n"); own() { return "outer"; } }
      @Data class Inner { name: string; own() { return "inner"; } private hidden() {} static make() {} get area() { return 1; } }
      export const name: string = new Outer().getName();`);
    expect([methodsOf(Outer), new Outer().getName(), new Outer().own()]).toEqual([["own", "getName"], "n", "outer"]);
  });
});

test("a methods list gets real methods, also in place of those of a superclass from another file", () => {
  const { A } = load(`
    import { EventEmitter } from "node:events";
    export class A extends EventEmitter {
      @Delegate({ methods: ["set", "has"] }) private readonly map = new Map<string, number>();
      @Delegate({ methods: ["emit"] }) private readonly other: EventEmitter = new EventEmitter();
    }
    export const typed: boolean = new A().has("x");`);
  const a = new A();
  a.set("k", 1);
  expect([methodsOf(A), a.has("k"), a.on("x", () => {}).emit("x")]).toEqual([["set", "has", "emit"], true, false]);
});

describe("an imported type", () => {
  const { Bus, Both, started } = load(`
    import { EventEmitter } from "node:events";
    export const started: string[] = [];
    const start = (): EventEmitter => (started.push("events"), new EventEmitter());
    @ToString export class Bus {
      note?: string;
      @Delegate({ excludes: ["off"] }) @Lazy private readonly events = start();
    }
    export default class Both<K> { @Delegate readonly #list: K[] = []; @Delegate get map(): Map<K, number> { return new Map(); } }
    export { Both };
    export const typed = (both: Both<string>, bus: Bus): [number, boolean, number] => [both.push("a"), both.has("a"), bus.listenerCount("x")];
    // @ts-expect-error it is excluded
    export const wrong = (bus: Bus) => bus.off;`);
  beforeEach(() => started.splice(0));

  test("is not woken by awaiting, saving, printing or comparing", async () => {
    const bus = await Promise.resolve(new Bus());
    expect([JSON.stringify(bus), String(bus), bus.note, bus.off, Bus.prototype.on]).toEqual([
      "{}",
      "Bus(note=undefined)",
      undefined,
      undefined,
      undefined,
    ]);
    nativeRequire("node:util").inspect(bus);
    nativeRequire("vue").reactive(bus);
    expect(bus).toEqual(new Bus());
    expect(started).toEqual([]);
  });

  test("is resolved at first use, into a real method", () => {
    const [a, b] = [new Bus(), new Bus()];
    a.on("x", () => {});
    expect([a.listenerCount("x"), b.listenerCount("x"), a.missing, started]).toEqual([
      1,
      0,
      undefined,
      ["events", "events"],
    ]);
    expect([Object.hasOwn(Bus.prototype, "on"), a instanceof Bus]).toEqual([true, true]);
  });

  test("forwards any number of methods, each to whatever the target has by then", () => {
    const { Box } = load(
      `export class Box { constructor(readonly inner: Map<string, number>) {} @Delegate target(): Map<string, number> { return this.inner; } }`,
    );
    const names = Array.from({ length: 40 }, (_, index) => `method${index}`);
    const inner = Object.fromEntries(names.map((name) => [name, (...args) => [name, ...args].join()]));
    const box = new Box(inner);
    const callAll = () => names.map((name) => box[name](1, 2));
    for (const results of [callAll(), callAll()]) expect(results).toEqual(names.map((name) => `${name},1,2`));
    inner.method0 = () => "replaced";
    expect(box.method0()).toBe("replaced");
  });

  test("with several, the first that has the method wins", () => {
    const both = new Both();
    both.push("a");
    expect([[...both.keys()], both.has("a")]).toEqual([[0], false]);
  });
});

describe("inherited methods", () => {
  const STORE = `
    export abstract class Store { abstract read(): string; abstract find<T>(key: T): T[]; label() { return "base"; } }
    export class Disk extends Store { read() { return "disk"; } find<T>(key: T) { return [key]; } override label() { return "disk"; } }`;
  const results = (Type) => [new Type().read(), new Type().find(1), new Type().label()];
  const LISTED = `export class Listed extends Store { @Delegate({ methods: ["read", "find", "label"] }) private inner: Store = new Disk(); }`;

  test("are forwarded if they are listed or abstract", () => {
    const { Listed, Implied, Unseen } = load(`${STORE} ${LISTED}
      export class Implied extends Store { @Delegate private inner = new Disk(); }
      export class Unseen extends Store { @Delegate private inner: Readonly<Disk> = new Disk(); }
      export const typed: number[] = [new Listed(), new Implied(), new Unseen()].flatMap((each) => each.find(1));`);
    expect([Listed, Implied, Unseen].map(results)).toEqual(
      ["disk", "base", "base"].map((label) => ["disk", [1], label]),
    );
  });

  test("also from a superclass in another file", () => {
    const { Listed } = load({ "store.ts": STORE, "main.ts": `import { Disk, Store } from "./store"; ${LISTED}` });
    expect(results(Listed)).toEqual(["disk", [1], "disk"]);
  });

  test("give way to such a superclass otherwise", () => {
    const { A } = load({
      "store.ts": STORE,
      "main.ts": `import { Disk } from "./store";
        interface Named { label(): string; name(): string }
        export class A extends Disk { @Delegate inner: Named = { label: () => "inner", name: () => "inner" }; }`,
    });
    expect([new A().label(), new A().name()]).toEqual(["disk", "inner"]);
  });
});

test.each([7, 8])("an abstract method or getter can give the target (Babel %i)", (major) => {
  const { results } = load(
    `interface Sink { write(line: string): number }
    abstract class Base {
      count = 0
      @Delegate protected abstract sink(): Sink
      @Delegate({ excludes: ["clear"] }) protected abstract get map(): Map<string, number>;
    }
    class Real extends Base { protected sink() { return { write: (line: string) => line.length }; } protected get map() { return new Map([["a", 1]]); } }
    export const results: [number, number | undefined] = [new Real().write("abc"), new Real().get("a")];`,
    { major },
  );
  expect(results).toEqual([3, 1]);
});

describe("a method that only some targets have", () => {
  const SOURCE = `
    type Sink = Partial<{ flush(): string }>;
    export class One { constructor(@Delegate readonly first: Sink) {} }
    export class Two { constructor(@Delegate readonly first: Sink, @Delegate readonly second: Sink) {} }
    export class Sub extends One { constructor(first: Sink, @Delegate readonly second: Sink) { super(first); } }`;
  const sink = (name) => (name ? { flush: () => name } : {});

  test("is there for their objects alone, whichever is used first", () => {
    const pairs = [
      ["a", "b"],
      ["", "b"],
      ["a", ""],
      ["", ""],
    ];
    for (const start of pairs.keys()) {
      const { One, Two, Sub } = load(SOURCE, { types: false });
      for (const [first, second] of [...pairs.slice(start), ...pairs]) {
        const flushed = [Sub, Two, One]
          .map((Type) => new Type(sink(first), sink(second)).flush)
          .map((method) => typeof method);
        expect(flushed).toEqual(
          [first || second, first || second, first].map((name) => (name ? "function" : "undefined")),
        );
        for (const Type of [Sub, Two])
          expect(new Type(sink(first), sink(second)).flush?.()).toBe(first || second || undefined);
      }
    }
  });

  test("may be listed", () => {
    const { A } = load(`export class A { @Delegate({ methods: ["flush"] }) sink: Partial<{ flush(): string }> = {}; }`);
    expect(new A().flush?.()).toBeUndefined();
  });

  test("asks a computed target once a call", () => {
    const { Pool } = load(`export class Pool {
      turn = 0;
      constructor(readonly sinks: Partial<{ flush(): string }>[]) {}
      @Delegate next(): Partial<{ flush(): string }> { return this.sinks[this.turn++]; }
    }`);
    const pool = new Pool(["first look", "a", "", "b"].map(sink));
    expect([pool.flush(), pool.flush?.(), pool.flush()]).toEqual(["a", undefined, "b"]);
  });

  test("is missing while there is no target, but not from the prototype", () => {
    const { One } = load(SOURCE, { types: false });
    const method = new One(sink("a")).flush;
    expect([new One(null).flush, One.prototype.flush]).toEqual([undefined, method]);
  });

  test("can be replaced and spied on", () => {
    const { One } = load(SOURCE, { types: false });
    const [a, b, c] = ["a", "b", "c"].map((name) => new One(sink(name)));
    jest.spyOn(a, "flush").mockReturnValue("spy");
    b.flush = () => "own";
    expect([a.flush(), b.flush(), c.flush()]).toEqual(["spy", "own", "c"]);
  });
});

test("warns where the checker cannot learn the methods", () => {
  expect(buildWarnings("class A { @Delegate x = a || b; }")).toEqual([
    expect.stringContaining("Give A.x a type annotation"),
  ]);
});

test.each([
  ["class A { @Delegate static x: B; }", "cannot forward to A.x"],
  ["class A { @Delegate f(x): B {} }", "cannot forward to A.f"],
  ["abstract class A { @Delegate abstract f(x): B; }", "cannot forward to A.f"],
  [`class B { f = () => 1; } class A extends B { @Delegate({ methods: ["f"] }) x: C; }`, "B.f would take the place"],
  ["class A { @Delegate x = 1; }", "A.x is a number"],
  [`interface B { write(): void } class A { @Delegate({ methods: ["wirte"] }) x: B; }`, `Did you mean "write"?`],
  ["interface B { f(): void } class A { @Delegate x: B; @Delegate y: B; }", "two members named f"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
