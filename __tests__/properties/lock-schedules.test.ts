import { load } from "../support/load";
import { nativeRequire } from "../support/repository";
import { fc, runs } from "../support/seed";

const { Lock, LockBusyError } = nativeRequire("lombok-ts");
const { Mutex } = nativeRequire("async-mutex");
const pLimit = nativeRequire("p-limit").default;

const { Runner } = load(
  `const later = (wait) => wait === "timer" ? new Promise((resolve) => setTimeout(resolve)) : wait === "task" ? new Promise(setImmediate) : null;
  const retry = async (wait, task) => { await later(wait); return task(); };
  export class Runner {
    constructor(lock, world) { this.lock = lock; this.world = world; }
    @Synchronized("lock") async nested(call) { return this.work(call); }
    @Synchronized("lock", { reentrant: false }) async queued(call) { return this.work(call); }
    @Synchronized("lock") now(call) { this.world.start(call); this.world.end(call); }
    @Synchronized("lock") async again(round) {
      await later(round.wait);
      if (!this.world.goesOn()) return;
      if (round.isStored) this.world.keep(this.again(round));
      else void this.again(round);
    }
    helper(call) { return retry(call.wait, () => this.nested(call)); }
    async work(parent) {
      const { world } = this;
      world.start(parent);
      for (const call of parent.calls) {
        await later(call.wait);
        const both = [call, call.twin];
        if (call.how === "await") await Promise.all(both.map((each) => this.nested(each)));
        if (call.how === "callback") await Promise.all(both.map((each) => retry(each.wait, () => this.nested(each))));
        if (call.how === "limit") await Promise.all(both.map((each) => world.limit(each)(() => this.nested(each))));
        if (call.how === "helper") await Promise.all(both.map((each) => this.helper(each)));
        if (call.how === "executor") await Promise.all(both.map((each) => new Promise((resolve) => setImmediate(() => this.nested(each).then(resolve)))));
        if (call.how === "left") for (const each of both) world.keep(this.nested(each));
        if (call.how === "queued") for (const each of both) world.keep(this.queued(each));
        if (call.how === "timer") for (const each of both) setImmediate(() => void this.nested(each));
        if (call.how === "sync") for (const each of both) world.attempt(each, () => this.now(each));
      }
      world.end(parent);
    }
  }`,
  { main: "main.js" },
);

const wait = fc.constantFrom("microtask", "task", "timer");
const { call } = fc.letrec((tie) => ({
  call: fc.record({
    wait,
    how: fc.constantFrom("await", "callback", "limit", "helper", "executor", "left", "queued", "timer", "sync"),
    calls: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie("call"), { minLength: 1, maxLength: 3 })),
  }),
}));

/** Gives each call its parent, and a twin that is made with it. Returns them all. */
function link(calls, parent) {
  return calls.flatMap((each) => {
    if (parent && each.how === "sync") each.calls = [];
    each.parent = parent;
    each.twin = parent && { wait: "task", how: each.how, calls: [], parent };
    return [each, ...(parent ? [each.twin] : []), ...link(each.calls, each)];
  });
}

/** The calls on whose behalf one is made. A timer's call and one that is not re-entrant have none. */
const principals = ({ parent, how }) => (!parent || /queued|timer/.test(how) ? [] : [parent, ...principals(parent)]);

describe.each([
  ["Lock", () => new Lock()],
  ["async-mutex", () => new Mutex()],
])("under a %s", (_, create) => {
  test("a call runs beside none but those that it acts for, and every call gets its turn", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(call, { minLength: 1, maxLength: 3 }), async (generated) => {
        const calls = JSON.parse(JSON.stringify(generated));
        const [pending, running, overlaps] = [new Set(link(calls)), new Set(), []];
        await new Promise((resolve, reject) => {
          const end = (each) => (running.delete(each), pending.delete(each), pending.size === 0 && resolve());
          const runner = new Runner(create(), {
            start(each) {
              overlaps.push(...[...running].filter((other) => !principals(each).includes(other)).map(() => each.how));
              running.add(each);
            },
            end,
            limit: () => pLimit(1),
            keep: (promise) => promise.catch(reject),
            attempt(each, action) {
              try {
                action();
              } catch (error) {
                if (error instanceof LockBusyError) end(each);
                else reject(error);
              }
            },
          });
          for (const each of calls) runner.nested(each).catch(reject);
        });
        expect(overlaps).toEqual([]);
      }),
      { ...runs(60), timeout: 10_000 },
    );
  });

  test("work that starts itself anew lets a caller in within a few rounds", async () => {
    const rounds = fc.array(fc.record({ wait, isStored: fc.boolean() }), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(rounds, async (loops) => {
        let [count, seen] = [0, undefined];
        const goesOn = () => seen === undefined && ++count < 100;
        const runner = new Runner(create(), { goesOn, keep() {}, start: () => (seen = count), end() {} });
        for (const loop of loops) void runner.again(loop);
        await runner.nested({ calls: [] });
        expect(seen).toBeLessThanOrEqual(3 * loops.length);
      }),
      runs(30),
    );
  });
});
