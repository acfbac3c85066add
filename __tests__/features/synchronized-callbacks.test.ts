import { babel } from "../support/babel";
import { load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

const pause = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));
const plugins = [babel().module("@babel/plugin-transform-explicit-resource-management")];

function define(body, members = "") {
  return load(
    `import { EventEmitter } from "node:events";
    const pause = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));
    const retry = async <T,>(task: () => T) => { await pause(); return task(); };
    const all = async (tasks: (() => unknown)[]) => { for (const task of tasks) await retry(task); };
    const run = async (options: { hooks: { work(): unknown }[] }) => { await pause(); await options.hooks[0]!.work(); };
    export class A {
      events: string[] = [];
      bus = new EventEmitter();
      pending?: Promise<unknown>;
      constructor(readonly limit: <T>(task: () => T) => Promise<T>) {}
      @Synchronized({ timeout: 2000 }) async step(name = "in") { this.events.push("+" + name); await pause(); this.events.push("-" + name); }
      @Synchronized async outer() { ${body} }
      ${members}
    }`,
    { plugins },
  ).A;
}

const pLimit = nativeRequire("p-limit").default;

describe("a callback acts for the holder that waits for its expression", () => {
  const MEMBERS = `
    returned() { return retry(() => this.step()); }
    mapped() { return [1].map(() => retry(() => this.step())); }
    async later() { await pause(); return retry(() => this.step()); }
    arrow = () => retry(() => this.step());
    bound = () => this.step();
    @Synchronized async each(visit: () => unknown) { await pause(); await visit(); }
    @Synchronized async transaction(work: () => unknown) { return retry(work); }`;

  test.each([
    `await retry(() => this.step());`,
    `return retry(async () => { await pause(); await this.step(); });`,
    `const self = this; await retry(function () { return self.step(); });`,
    `const self = this; await run({ hooks: [{ async work() { await pause(); await self.step(); } }] });`,
    `await Promise.all([1].map(() => this.limit(() => this.step())));`,
    `await all([1].map(() => () => this.step()));`,
    `await retry(() => retry(async () => retry(() => this.step())));`,
    `await new Promise((resolve) => setTimeout(() => this.step().then(resolve)));`,
    `await new Promise<void>((resolve) => { const done = () => resolve(); setTimeout(async () => { await this.step(); done(); }); });`,
    `await new Promise((resolve, reject) => { retry(() => this.step()).then(resolve, reject); });`,
    `const stored = retry(() => this.step()); await pause(10); await stored;`,
    `const tasks = []; for (const n of [1]) tasks.push(this.limit(() => this.step())); await pause(5); await Promise.all(tasks);`,
    `const tasks = [retry(() => this.step())]; for (const task of tasks) await task;`,
    `const tasks = []; tasks.push(...[1].map(() => retry(() => this.step()))); await Promise.all(tasks);`,
    `let stored; if (this.bus) stored = retry(() => this.step()); else stored = pause(); await stored;`,
    `const stored = retry(() => this.step()); await Promise.race([stored, pause(0)]); await pause(5); await stored;`,
    `const self = this; async function* scope() { const r = cleanup({ close: () => self.step() });yield} for await (const n of scope()) break;`,
    `const r = cleanup({ close: () => this.step() }); await using s = { [Symbol.asyncDispose]: async () => void (await pause(5)) };`,
    `this.pending = retry(() => this.step()); await this.pending;`,
    `const work = () => this.step(); await retry(work);`,
    `const work = () => this.step(); await retry(async () => { await retry(work); });`,
    `const self = this; await retry(work); function work() { return self.step(); }`,
    `await this.returned();`,
    `await Promise.all(this.mapped());`,
    `await this.later();`,
    `await this.arrow();`,
    `await pause().then(this.bound);`,
    `await this.each(() => this.step());`,
    `await this.transaction(() => this.step());`,
    `await this.each(() => retry(() => this.step()));`,
    `const r = cleanup({ close() {} }); return retry(() => this.step());`,
    `const self = this; await using r = { async [Symbol.asyncDispose]() { await self.step(); } };`,
    `async function* rows(task: () => unknown) { yield 1; } for await (const row of rows(() => this.step())) await this.step();`,
    `const o = { [String(await pause(5))]() {} }; await this.step();`,
    `class B { static [String(await pause(5))]() {} } await this.step();`,
    `class B extends (await pause(5).then(() => Object)) {} await this.step();`,
    `const { a = await pause(5) } = {} as { a?: unknown }; await this.step();`,
    `try { await Promise.reject({}); } catch ({ a = this.step() }: any) { await a; }`,
    `for await (const { a = this.step() } of [{} as { a?: unknown }]) await a;`,
    `let p; try { using r = { [Symbol.dispose]: () => void (p = this.step()) }; await Promise.reject(); } catch {} await p;`,
    `async function* g() { yield
      [1].length } for await (const n of g()); if (this.bus) await pause()
      else return
      await this.step()`,
  ])("%s", async (body) => {
    const a = new (define(body, MEMBERS))(pLimit(1));
    const calls = [a.outer()];
    for (let turn = 0; turn < 3; turn++) {
      calls.push(a.step("out"));
      await (turn ? pause() : null);
    }
    await Promise.all(calls);
    expect(a.events.join("")).toBe("+in-in" + "+out-out".repeat(3));
  });
});

describe("a call that nothing waits for queues", () => {
  const MEMBERS = `
    listener() { return () => this.step(); }
    listen() { return this.bus.on("x", () => this.step()); }
    async register(listener: () => unknown) { this.bus.on("x", listener); }`;

  test.each([
    `const timer = setTimeout(() => this.step()); await retry(() => timer);`,
    `await retry(async () => { setTimeout(() => this.step()); await pause(5); });`,
    `await new Promise((resolve) => { setTimeout(() => void this.step()); setTimeout(resolve, 5); });`,
    `await new Promise((resolve) => { this.bus.on("x", () => this.step()); setTimeout(resolve, 5); });`,
    `await this.register(() => this.step());`,
    `const registered = this.register(() => this.step()); await registered;`,
    `const listener = () => this.step(); this.bus.on("x", listener); await pause(5); await retry(() => this.bus.off("x", listener));`,
    `this.bus.on("x", this.listener());`,
    `this.listen();`,
    `void retry(() => this.step());`,
  ])("%s", async (body) => {
    const a = new (define(`${body} await pause(10); this.events.push("end");`, MEMBERS))();
    setTimeout(() => a.bus.emit("x"), 2);
    await a.outer();
    await a.step("last");
    expect(a.events.join(" ")).toBe("end +in -in +last -last");
  });
});

test("the user's values are passed on as they are", async () => {
  const A = define(
    `const named = (a: number, b: number) => this.step();
    const task = Object.assign(Promise.resolve(), { cancel() {} });
    const fake = { then: (seen: unknown) => this.seen.push(seen), catch: (seen: unknown) => this.seen.push(seen) };
    fake.then(named); fake.catch(A);
    await retry(() => this.bus.on("x", named).off("x", named));
    return [named, this.pass(task) === task] as const;`,
    `seen: unknown[] = [];
    keep<T>(value: T, callback: () => unknown) { return value; }
    pass<T>(task: T) { return this.keep(task, () => this.step()); }
    end(hooks: { finally?: (code: unknown) => void }) { if (hooks.finally) hooks.finally(this.seen); }`,
  );
  const a = new A();
  const [named, isSame] = await a.outer();
  expect([named.name, named.length, isSame, a.bus.listenerCount("x")]).toEqual(["named", 2, true, 0]);
  expect(a.seen[0] === named && a.seen[1] === A).toBe(true);
});

test("a thenable that is waited for starts once", async () => {
  const A = define(`
    const query = (work: () => Promise<void>) => ({ then: (done: () => void) => void retry(work).then(done) });
    await query(() => this.step());`);
  const a = new A();
  await a.outer();
  expect(a.events).toEqual(["+in", "-in"]);
});

test.each(["(text) => text.trim()", "async (text) => (await text).trim()"])(
  "%s can be sent elsewhere as text",
  async (callback) => {
    const { A } = load(`
      const page = { evaluate: async (task: (text: string) => unknown, text: string) => new Function("return " + task)()(text) };
      export class A { @Synchronized async title() { return await page.evaluate(${callback}, " a "); } }`);
    expect(await new A().title()).toBe("a");
  },
);

testTypesOfLoaded();
