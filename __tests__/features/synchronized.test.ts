import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { babel } from "../support/babel";
import { build, buildError, load, testTypesOfLoaded } from "../support/load";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";

const { Lock, LockBusyError, LockTimeoutError, SharedLock } = nativeRequire("lombok-ts");
const { Mutex } = nativeRequire("async-mutex");
const pause = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));

/** A class with `step`, a marked method that notes when it starts and ends, and the given members. */
function define(members, { marker = "@Synchronized", after = "", ...settings } = {}) {
  return load(
    `const pause = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));
    export class A {
      events: string[] = [];
      ${marker} async step(name: string, ms = 1): Promise<string> { this.events.push("+" + name); await pause(ms); this.events.push("-" + name); return name; }
      ${members}
    }
    ${after}`,
    settings,
  );
}

test("calls run one at a time, in order, and a throw releases", async () => {
  const { A } = define(`@Locked fail = async () => { await pause(); throw new Error("no"); };`);
  const [a, other] = [new A(), new A()];
  const calls = [a.step("1", 5), a.fail(), a.step("2"), other.step("x")];
  expect(other.events).toEqual(["+x"]);
  expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual([
    "fulfilled",
    "rejected",
    "fulfilled",
    "fulfilled",
  ]);
  expect(a.events.join(" ")).toBe("+1 -1 +2 -2");
});

test("a returned promise is still guarded, and is not caught by the method's own try", async () => {
  const { A } = define(`
    @Synchronized plain(): Promise<number> { return pause(5).then(() => this.events.push("plain")); }
    @Synchronized arrow: () => Promise<number> = () => pause(5).then(() => this.events.push("arrow"));
    @Synchronized async failing() { try { return pause().then(() => Promise.reject(new Error("late"))); } catch { return "caught"; } }`);
  const a = new A();
  await Promise.all([a.plain(), a.arrow(), a.step("1")]);
  expect(a.events.join(" ")).toBe("plain arrow +1 -1");
  await expect(a.failing()).rejects.toThrow("late");
});

test("one lock along the inheritance chain, for instances and for statics", async () => {
  const files = {
    "base.ts": `export const events: string[] = [];
      export const work = async (name: string) => { events.push("+" + name); await new Promise((r) => setTimeout(r, 2)); events.push("-" + name); };
      export class Base { @Synchronized async a() { await work("a"); } @Synchronized static async s() { await work("s"); } }`,
    "main.ts": `import { Base, work } from "./base"; export * from "./base";
      export class Sub extends Base {
        @Synchronized override async a() { await work("b"); await super.a(); }
        @Synchronized static async t() { await work("t"); await this.s(); }
      }`,
  };
  const { Base, Sub, events } = load(files);
  const sub = new Sub();
  await Promise.all([sub.a(), Base.prototype.a.call(sub)]);
  await Promise.all([Sub.t(), Base.s()]);
  expect(events.join("")).toBe("+b-b+a-a+a-a+t-t+s-s+s-s");
});

test("the lock is hidden, and the same through a Proxy, frozen or not", async () => {
  const { A } = define("");
  for (const a of [new A(), Object.freeze(new A()), Object.assign(Object.create(A.prototype), { events: [] })]) {
    await Promise.all([new Proxy(a, {}).step("1"), a.step("2")]);
    expect([a.events.join(""), Reflect.ownKeys({ ...a })]).toEqual(["+1-1+2-2", ["events"]]);
  }
});

describe("re-entrancy", () => {
  const HELPERS = `
    sync() { return this.step("in"); }
    async other() { await pause(); return this.step("in"); }
    chained() { return pause().then(() => this.step("in")); }
    async *numbers() { await pause(); yield await this.step("in"); }
    @Synchronized async each(visit: () => Promise<unknown>) { await pause(); await visit(); }`;

  test.each([
    `await this.step("in");`,
    `await pause(); return this.step("in");`,
    `await pause(); await this.sync();`,
    `await this.other();`,
    `await this.chained();`,
    `await pause().then(pause as never).catch(() => {}).finally(() => this.step("in"));`,
    `await (this as { p?: Promise<1> }).p?.then(() => 1).then(() => 2); await this.step("in");`,
    `await (async () => { await pause(); await this.step("in"); })();`,
    `await Promise.all([1].map(async () => (await pause(), this.step("in"))));`,
    `await this.each(async () => { await pause(); await this.step("in"); });`,
    `try { await Promise.reject(new Error()); } catch { await this.step("in"); }`,
    `try { try { await Promise.reject(new Error()); } finally { await this.step("in"); } } catch {}`,
    `for await (const n of this.numbers()) void n;`,
    `for await (const n of [pause()]) await this.step("in");`,
    `out: for await (const n of [1, 2]) { for await (const m of [1, 2]) break out; } await this.step("in");`,
    `try { for await (const n of [Promise.reject(new Error())]); } catch { await this.step("in"); }`,
    `const self = this; async function* g() { yield; yield* self.numbers(); return 1; } for await (const n of g());`,
    `{ const r = cleanup({ close: () => pause() }); } await this.step("in");`,
    `const r = cleanup({ close: () => this.step("in") }); return pause();`,
    `try { const r = cleanup({ close: () => this.step("in") }); await Promise.reject(new Error()); } catch {}`,
    `await (await Promise.resolve({ p: pause() })).p.then(() => this.step("in"));`,
    `await (await Promise.resolve({ catch: (task: () => unknown) => pause().then(task) })).catch(() => this.step("in"));`,
    `await await pause(); for await (const n of await Promise.resolve([1])) await this.step("in");`,
    `void this.step("in", 5);`,
  ])("%s", async (body) => {
    const { A } = define(`${HELPERS} @Synchronized async outer() { ${body} }`, {
      marker: "@Synchronized({ timeout: 2000 })",
    });
    const a = new A();
    // Callers that arrive in between, on every microtask, must not be taken for the holder.
    const outer = a.outer();
    const strangers = [];
    for (let turn = 0; turn < 3; turn++) {
      strangers.push(a.step("out", 0));
      await (turn ? pause() : null);
    }
    await Promise.all([outer, ...strangers]);
    expect(a.events.join("")).toBe("+in-in" + "+out-out".repeat(3));
  });

  test("after await using", async () => {
    const plugins = [babel().module("@babel/plugin-transform-explicit-resource-management")];
    const { A } = define(
      `@Synchronized async outer() { { await using r = { [Symbol.asyncDispose]: async () => void (await pause(5)) }; } await this.step("in"); }`,
      { plugins },
    );
    const a = new A();
    await Promise.all([a.outer(), pause().then(() => a.step("out"))]);
    expect(a.events.join("")).toBe("+in-in+out-out");
  });

  test("siblings exclude each other, and a timer is a new caller", async () => {
    const { A } = define(`@Synchronized async outer() {
      setTimeout(async () => { await this.step("timer"); });
      await Promise.all([this.step("1", 5), this.step("2", 5)]);
    }`);
    const a = new A();
    await a.outer();
    await a.step("last");
    expect(a.events.join(" ")).toBe("+1 -1 +2 -2 +timer -timer +last -last");
  });

  test("through another object's lock", async () => {
    const { A } = define(
      `@Synchronized async visit(other: A, back?: A): Promise<unknown> { await pause(); return back ? other.visit(back) : other.step("back"); }`,
    );
    const [a, b] = [new A(), new A()];
    expect(await a.visit(b, a)).toBe("back");
  });

  test("outside code that awaits and calls back is not seen, and the timeout says who waits for whom", async () => {
    const { A } = define(`@Synchronized async outer() { await visit(this); }`, {
      marker: "@Synchronized({ timeout: 10 })",
      after: "async function visit(a: A) { await pause(); await a.step('in'); }",
    });
    const error = await new A().outer().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LockTimeoutError);
    expect(error).toMatchObject({
      waiter: "A.step",
      holder: "A.outer",
      message: "A.step waited 10 ms for a lock that is held by A.outer",
    });
  });
});

test("a waiter that times out leaves the queue in order", async () => {
  const { A } = define(`@Synchronized({ timeout: 1 }) async hurried() { this.events.push("hurried"); }`);
  const a = new A();
  const results = await Promise.allSettled([a.step("1", 30), a.hurried(), a.step("2")]);
  await a.hurried();
  expect([results[1].reason.name, a.events.join("")]).toEqual(["LockTimeoutError", "+1-1+2-2hurried"]);
});

test("an async generator holds the lock until it ends", async () => {
  const { A } = define(`@Synchronized async *rows() { yield 1; await this.step("in"); yield 2; yield 3; }`);
  const a = new A();
  let waiting;
  for await (const row of a.rows()) {
    waiting ??= a.step("out");
    if (row === 2) break;
  }
  await waiting;
  expect(a.events.join("")).toBe("+in-in+out-out");
});

test("a synchronous method runs if it can, and throws if it cannot", async () => {
  const { A } = define(`
    @Synchronized count(): number { return this.events.length + this.zero; }
    @Synchronized get zero(): number { return 0; }
    @Synchronized async inside() { await pause(); return this.count(); }`);
  const a = new A();
  expect([a.count(), await a.inside()]).toEqual([0, 0]);
  const running = a.step("1");
  expect(() => a.count()).toThrow(LockBusyError);
  expect(() => a.count()).toThrow("A.count cannot wait for a lock that is held by A.step");
  await running;
  expect(a.count()).toBe(2);
});

describe("@Locked.Read and @Locked.Write", () => {
  const { A } = define(
    `@Locked.Read async read(name: string, then?: () => Promise<unknown>) { this.events.push("+" + name); await pause(3); await then?.(); this.events.push("-" + name); }
     @Locked.Write async write(then: () => Promise<unknown>) { await then(); }`,
    { marker: "@Locked.Write" },
  );

  test("readers share, and a waiting writer keeps later readers out", async () => {
    const a = new A();
    await Promise.all([a.read("a"), a.read("b"), a.step("W"), a.read("c"), a.read("d")]);
    expect(a.events.join("")).toBe("+a+b-a-b+W-W+c+d-c-d");
  });

  test("a nested read passes a waiting writer, and a writer may read", async () => {
    const a = new A();
    await Promise.all([a.read("a", () => a.read("b")), a.write(() => a.read("c"))]);
    expect(a.events.join("")).toBe("+a+b-b-a+c-c");
  });

  test("a reader that asks to write gets an error, not a deadlock", async () => {
    const a = new A();
    await expect(a.read("a", () => a.step("W"))).rejects.toThrow(
      "A.step needs the write lock, but its caller A.read holds the read lock",
    );
    expect(await a.step("free")).toBe("free");
  });
});

describe("a named lock", () => {
  const { A } = define(
    `constructor(private readonly lock: import("lombok-ts/runtime").ExclusiveLock) {}
     @Synchronized("lock") async outer() { await pause(); await Promise.all([this.step("1"), this.step("2")]); return this.now(); }
     @Synchronized("lock", { timeout: 2 }) async hurried() { this.events.push("hurried"); }
     @Synchronized("lock") now() { return "now"; }
     @Synchronized async unrelated() { this.events.push("own"); }`,
    { marker: `@Synchronized("lock")` },
  );

  describe.each([
    ["Lock", () => new Lock()],
    ["SharedLock", () => new SharedLock()],
    ["SharedLock on a small buffer", () => new SharedLock(new SharedArrayBuffer(8))],
    ["async-mutex", () => new Mutex()],
  ])("%s", (_, create) => {
    test("is shared with other objects and with its own users, and is re-entrant", async () => {
      const lock = create();
      const [a, b] = [new A(lock), new A(lock)];
      b.events = a.events;
      const results = await Promise.all([
        a.outer(),
        lock.runExclusive(() => a.events.push("direct")),
        b.step("b"),
        a.unrelated(),
      ]);
      expect([results[0], a.events.join(""), a.now()]).toEqual(["now", "own+1-1+2-2direct+b-b", "now"]);
    });

    test("times out, refuses a synchronous caller, and recovers", async () => {
      const a = new A(create());
      const calls = [a.step("1", 30), a.hurried(), a.step("2")];
      expect(() => a.now()).toThrow(LockBusyError);
      const results = await Promise.allSettled(calls);
      expect([results[1].reason.message, a.events.join("")]).toEqual([
        "A.hurried waited 2 ms for a lock that is held by A.step",
        "+1-1+2-2",
      ]);
    });
  });

  test("what a foreign lock throws reaches the caller", async () => {
    await expect(new A({ runExclusive: () => Promise.reject(new Error("no quorum")) }).step("1")).rejects.toThrow(
      "no quorum",
    );
    await expect(
      new A({ runExclusive: (task) => task().then(() => Promise.reject(new Error("expired"))) }).step("1"),
    ).rejects.toThrow("expired");
    await expect(new A({ runExclusive: async () => {} }).step("1")).rejects.toThrow("ended without running A.step");
    await expect(new A({}).step("1")).rejects.toThrow("A.lock is not a lock");
    expect(() => new A({ runExclusive() {} }).now()).toThrow("needs an isLocked method");
    expect(() => new SharedLock(new ArrayBuffer(8))).toThrow("needs a SharedArrayBuffer");
  });
});

test("a SharedLock excludes across worker threads, for async and blocking methods", async () => {
  const worker = join(writeProject({}), "worker.mjs");
  const source = `
    import { workerData } from "node:worker_threads";
    class Counter {
      static readonly #lock = new SharedLock(workerData.lock);
      cells = new Int32Array(workerData.count);
      @Synchronized("#lock") async add() { const before = this.cells[0]; await new Promise(setImmediate); this.addNow(before); }
      @Synchronized("#lock") addNow(before) { this.cells[0] = before + 1; }
      @Synchronized("#lock") addBlocking() { const before = this.cells[0]; for (let n = 0; n < 2000; n++) Math.random(); this.cells[0] = before + 1; }
      @Synchronized("#lock", { timeout: 0 }) async giveUp() {}
    }
    const counter = new Counter();
    for (let n = 0; n < 100; n++) counter.addBlocking();
    await Promise.all(Array.from({ length: 100 }, (_, n) => Promise.all([counter.add(), counter.giveUp().catch(() => {})])));`;
  writeFileSync(worker, build(source));
  const workerData = { lock: new SharedLock().buffer, count: new SharedArrayBuffer(4) };
  const exits = [1, 2, 3].map(
    () => new Promise((resolve, reject) => new Worker(worker, { workerData }).on("exit", resolve).on("error", reject)),
  );
  expect([await Promise.all(exits), new Int32Array(workerData.count)[0]]).toEqual([[0, 0, 0], 600]);
});

test.each([
  [`class A { lock = new Lock(); @Synchronized("lok") async f() {} }`, `Did you mean "lock"?`],
  [`class A { lock = new Lock(); @Synchronized("lock") static async f() {} }`, "Make the lock static"],
  [`class A { lock = 1; @Synchronized("lock") async f() {} }`, "A.lock is a number, not a lock"],
  ["class A { @Synchronized x = 1; }", "is not initialised with a function"],
  ["class A { @Synchronized *f() {} }", "Make it an async generator"],
  ["class A { @Synchronized @Locked.Read async f() {} }", "both @Synchronized and @Locked.Read"],
  ["class A { @Synchronized({ timeout: -1 }) async f() {} }", "A timeout is in milliseconds"],
  ["class A { @Synchronized async f() { await using a = x, b = y; } }", "a statement of its own"],
  ["@Synchronized class A {}", "cannot stand on the class A"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
