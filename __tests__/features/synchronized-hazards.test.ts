import { join } from "node:path";
import { buildError, buildWarnings, capturing, load, testTypesOfLoaded, withImport } from "../support/load";
import { nativeRequire, root } from "../support/repository";
import { expanded } from "../support/type-check";

const { LockBusyError } = nativeRequire("lombok-ts");
const pause = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms));

const source = (members, before = "") => `${before}
  const pause = (ms = 1) => new Promise<void>((resolve) => setTimeout(resolve, ms));
  export class A {
    events: string[] = [];
    count = 0;
    @Synchronized async step(name = "in") { this.events.push("+" + name); await pause(); this.events.push("-" + name); }
    ${members}
  }`;
const create = (members, before) => new (load(source(members, before)).A)();

describe("work that is left running", () => {
  test.each([
    `@Synchronized async tick() { await pause(); if (this.count++ < 50) void this.tick(); }`,
    `next: unknown; @Synchronized async tick() { await pause(); if (this.count++ < 50) this.next = this.tick(); }`,
    `@Synchronized({ reentrant: true }) async tick() { await pause(); if (this.count++ < 50) void this.tick(); await pause(); }`,
    `next: unknown; @Synchronized async tick(): Promise<void> { return this.work(); }
     @Synchronized async work() { await pause(); if (this.count++ < 50) this.next = this.tick(); }`,
    `@Synchronized async tick() { void this.loop(); void this.loop(); }
     async loop() { while (this.count++ < 50) await this.step(); }`,
    `@Synchronized async tick() { await this.step(); if (this.count++ < 50) this.again(); }
     @Synchronized again() { void this.tick(); }`,
    `@Synchronized({ reentrant: true }) async tick() { await pause(); if (this.count++ < 50) void this.soon(); await pause(); }
     async soon() { await null; await this.tick(); }`,
  ])("lets others in: %s", async (members) => {
    const a = create(
      `${members} @Synchronized async stop() { const seen = this.count; this.count = 50; return seen; }`,
    );
    void a.tick();
    expect(await a.stop()).toBeLessThan(10);
  });

  test("ends without recursion, however deep it is nested", async () => {
    const a = create(`next: unknown;
      @Synchronized({ reentrant: true }) async dive(bottom: () => void, rest: Promise<void>) {
        await null;
        if (++this.count < 20000) this.next = this.dive(bottom, this.count < 19999 ? rest : rest.then(() => pause()));
        else bottom();
        await rest;
      }`);
    let bottom;
    await a.dive(() => bottom(), new Promise((resolve) => (bottom = resolve)));
    await a.step();
    expect(a.count).toBe(20000);
  });
});

describe("a dropped call", () => {
  const HELPERS = `
    async later() { await pause(); await this.step(); }
    kick() { void this.step(); }
    async harmless() { await pause(); }
    @Synchronized({ reentrant: false }) async queued() {}
    @Synchronized({ reentrant: true }) async meant() {}
    lock = new Lock(); @Synchronized("lock") async elsewhere() {}`;
  const warnings = (body) => buildWarnings(source(`${HELPERS} @Synchronized async outer(flag: boolean) { ${body} }`));

  test.each([
    `this.step(); await pause();`,
    `void this.later(); await pause();`,
    `this.step().catch(() => {}); if (flag) await pause();`,
    `this.kick(); await pause();`,
    `await retry(async () => { void this.step(); await pause(); });`,
    `[1].forEach((n) => this.step()); await pause();`,
    `[1].forEach(async (n) => { await this.step(); }); await pause();`,
    `void (async () => { await this.step(); })(); await pause();`,
    `pause().then(() => this.step()); await pause();`,
    `while (flag) { await pause(); void this.step(); }`,
    `const pending = this.step(); await pause(); await pending;`,
    `this.pending = this.step(); await pause();`,
    `track(this.step()); await pause();`,
  ])("is warned of in %s", (body) => {
    expect(warnings(body)).toEqual([expect.stringContaining("give A.step { reentrant: false }")]);
  });

  test.each([
    `await pause(); void this.step();`,
    `if (flag) { void this.step(); return; } await pause();`,
    `if (flag) void this.step(); else await pause();`,
    `void this.step(); await this.step(); await pause();`,
    `const pending = this.step(); await pending; await pause();`,
    `setTimeout(() => void this.step()); await pause();`,
    `await new Promise((resolve) => { this.step().then(resolve); }); await pause();`,
    `void this.harmless(); void this.queued(); void this.meant(); void this.elsewhere(); await pause();`,
  ])("is not in %s", (body) => expect(warnings(body)).toEqual([]));
});

describe("reentrant: false", () => {
  test("queues a call from the holder, and refuses a synchronous one", async () => {
    const a = create(`
      @Synchronized({ reentrant: false }) async queued() { this.events.push("queued"); await this.step(); }
      @Synchronized({ reentrant: false }) now() {}
      @Synchronized async outer() { void this.queued(); await pause(5); this.events.push("end"); this.now(); }`);
    await expect(a.outer()).rejects.toThrow(LockBusyError);
    await a.step("last");
    expect(a.events.join(" ")).toBe("end queued +in -in +last -last");
  });

  test.each(["await this.queued();", "return this.helper();", "await Promise.all([1].map(() => this.queued()));"])(
    "cannot be waited for by the holder: %s",
    (body) => {
      const members = `@Synchronized({ reentrant: false }) async queued() {} helper() { return this.queued(); }
        @Synchronized async outer() { ${body} }`;
      expect(buildError(source(members))).toContain("Do not await it, or remove reentrant: false");
    },
  );
});

test("a nested synchronous call does not run in the middle of an async one", async () => {
  const a = create(`@Synchronized now() {}
    @Synchronized async outer() { const pending = this.step(); try { this.now(); } finally { await pending; this.now(); } }`);
  await expect(a.outer()).rejects.toThrow("A.now cannot wait for a lock that is held by A.step");
});

test("readers under a writer take turns, and may write", async () => {
  const a = create(`@Locked.Read async read(name: string) { this.events.push(name); await this.step(name); }
    @Locked.Write async outer() { await Promise.all([this.read("a"), this.read("b")]); }`);
  await a.outer();
  expect(a.events.join(" ")).toBe("a +a -a b +b -b");
});

describe("what counts as async", () => {
  const BODY = `{ const before = this.count; return pause().then(() => void (this.count = before + 1)); }`;
  const TYPES = `type Task<T> = Promise<T>; type Maybe<T> = T | Promise<T>; type Job = () => Task<void>; interface Run { (): Promise<void> }`;

  test.each([
    `add(): Promise<void>; @Synchronized add() ${BODY}`,
    `add(): Promise<void>; add(done: () => void): void; @Synchronized add(done?: () => void): unknown ${BODY}`,
    `@Synchronized add(): Task<void> ${BODY}`,
    `@Synchronized add(): PromiseLike<void> ${BODY}`,
    `@Synchronized add(): void | Promise<void> ${BODY}`,
    `@Synchronized add(): Maybe<undefined> ${BODY}`,
    `@Synchronized add: Job = () => ${BODY}`,
    `@Synchronized add: Run = () => ${BODY}`,
    `@Synchronized add = (): PromiseLike<void> => ${BODY}`,
  ])("%s", async (member) => {
    const a = create(member, TYPES);
    await Promise.all([a.add(), a.add()]);
    expect(a.count).toBe(2);
  });

  test.each([
    [`@Synchronized add() ${BODY}`, 1],
    [`@Synchronized add() { return this.count ? 1 : new Promise(() => {}); }`, 1],
    [`@Synchronized add(): Promise<void> | undefined { return; }`, 1],
    [`@Synchronized add() { return this.step(); }`, 0],
  ])("the build warns of %s", (member, count) => {
    expect(buildWarnings(source(member))).toEqual(Array(count).fill(expect.stringContaining("Make it async")));
  });

  test("the build warns of a getter that starts async work", () => {
    expect(buildWarnings(source(`@Synchronized get sum() ${BODY}`))).toEqual([
      expect.stringContaining("Make it an async method"),
    ]);
  });

  test("a promise that only shows at run time is warned of once, and returned as it is", () => {
    const a = create(`@Synchronized pass<T>(value: T) { return value; }`);
    const promise = Promise.resolve();
    const said = capturing(["warn"], () => expect([a.pass(1), a.pass(promise), a.pass(promise)][2]).toBe(promise));
    expect(said).toEqual([["warn", expect.stringContaining("A.pass returned a promise, but is synchronous")]]);
  });
});

test.each([
  ["async f(amount = this.count) {}", 1],
  ["async f({ amount = this.events.length } = {}) {}", 1],
  ["static async f(amount = A.total) {}", 1],
  ["async f(amount = this.limit, read = () => this.count, self = this) {}", 0],
  ["f(amount = this.count) {}", 0],
  [`("shared") f(amount = this.count) {} shared = new SharedLock();`, 1],
])("a default that reads the object before the lock is warned of: %s", (member, count) => {
  const warnings = buildWarnings(source(`static total = 1; readonly limit = 1; @Synchronized ${member}`));
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining("The default of amount reads the object")));
});

test("a loop over a marked generator that needs the lock is warned of", () => {
  const members = `@Synchronized async *rows() { yield 1; } async all() { for await (const row of this.rows()) await this.step(); }`;
  expect(buildWarnings(source(members))).toEqual([expect.stringContaining("A.rows holds the lock until this loop")]);
});

test("a wait that does not end is reported", async () => {
  const a = create(`@Synchronized async hold(until: Promise<void>) { await until; }`);
  const timers = [];
  const spy = jest
    .spyOn(nativeRequire("node:vm").runInThisContext("globalThis"), "setTimeout")
    .mockImplementation((look) => void timers.push(look));
  let release;
  const calls = [a.hold(new Promise((resolve) => (release = resolve))), a.step(), a.step()];
  spy.mockRestore();
  expect(capturing(["warn"], () => timers.forEach((look) => look()))).toEqual([
    ["warn", expect.stringContaining("A.step has waited 10 s for a lock that is held by A.hold")],
  ]);
  release();
  await Promise.all(calls);
});

test("delomboked, it takes the same stand-ins, keeps inferred types, and locks", async () => {
  const text = withImport(`export class Task {
      count = 0;
      @Synchronized async run(kind: "a" | "b") {
        const before = this.count;
        await null;
        this.count = before + 1;
        switch (kind) { case "a": return before ? { value: 1 } : { other: 1 }; case "b": return { error: "no" }; }
      }
      @Synchronized async *rows() { yield { value: 1 }; yield { error: "no" }; }
    }
    export const standIn: Task = { count: 1, run: new Task().run, rows: new Task().rows };
    export const read = async (task: Task) => { for await (const row of task.rows()) row.value; return (await task.run("a")).value; };`);
  load(text);
  const task = new (load(expanded(join(root, "main.ts"), "delombok", text), { types: false }).Task)();
  await Promise.all([task.run("a"), new Proxy(task, {}).run("b"), pause()]);
  expect(task.count).toBe(2);
});

test("delomboked, a class shares its lock with a subclass that is first to use it", async () => {
  const text =
    withImport(`export class Base { static count = 0; @Synchronized static async add() { const before = Base.count; await null; Base.count = before + 1; } }
    export class Sub extends Base { @Synchronized static async more() { const before = Base.count; await null; Base.count = before + 1; } }`);
  const { Base, Sub } = load(expanded(join(root, "main.ts"), "delombok", text));
  await Promise.all([Sub.more(), Base.add()]);
  expect(Base.count).toBe(2);
});

testTypesOfLoaded();
