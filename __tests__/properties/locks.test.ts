import { load } from "../support/load";
import { nativeRequire } from "../support/repository";
import { fc, runs } from "../support/seed";

const { Lock, SharedLock } = nativeRequire("lombok-ts");
const { Mutex } = nativeRequire("async-mutex");

const { Runner } = load(
  `export class Runner {
    constructor(lock, note) { this.lock = lock; this.note = note; }
    @Synchronized("lock") async patient(call) { return this.work(call); }
    @Synchronized("lock", { timeout: 0 }) async hurried(call) { return this.work(call); }
    start(call) {
      this.note("called", call);
      return (call.hurried ? this.hurried(call) : this.patient(call)).catch((error) => this.note(error.name === "LockTimeoutError" ? "gave up" : "failed", call));
    }
    async work(call) {
      this.note("started", call);
      try {
        for (const { wait, how, calls } of call.steps) {
          await (wait === "timer" ? new Promise((resolve) => setTimeout(resolve)) : wait === "task" ? new Promise(setImmediate) : null);
          const startAll = () => Promise.all(calls.map((nested) => this.start(nested)));
          if (how === "await") await startAll();
          else if (how === "then") await Promise.resolve().then(startAll);
          else this.note("left running", startAll());
        }
        if (call.fails) throw new Error("failed");
      } finally {
        this.note("ended", call);
      }
    }
  }`,
  { main: "main.js" },
);

const { call } = fc.letrec((tie) => ({
  call: fc.record({
    hurried: fc.integer({ min: 0, max: 4 }).map((n) => n === 4),
    fails: fc.boolean(),
    steps: fc.array(
      fc.record({
        wait: fc.constantFrom("microtask", "task", "timer"),
        how: fc.constantFrom("await", "then", "forget"),
        calls: fc.oneof(
          { maxDepth: 2, depthIdentifier: "calls" },
          fc.constant([]),
          fc.array(tie("call"), { maxLength: 3 }),
        ),
      }),
      { maxLength: 2 },
    ),
  }),
}));

test.each([
  ["Lock", () => new Lock()],
  ["SharedLock", () => new SharedLock()],
  ["async-mutex", () => new Mutex()],
])(
  "under a %s, nested, failing and timed-out calls never overlap, all end, and are served in order",
  async (_, create) => {
    await fc.assert(
      fc.asyncProperty(fc.array(call, { minLength: 1, maxLength: 4 }), async (generated) => {
        const calls = JSON.parse(JSON.stringify(generated));
        const parents = new Map();
        const adopt = (list, parent) =>
          list.forEach(
            (each) => (
              parents.set(each, parent),
              adopt(
                each.steps.flatMap((step) => step.calls),
                each,
              )
            ),
          );
        adopt(calls, undefined);
        const ancestors = (each) => (each ? [each, ...ancestors(parents.get(each))] : []);

        const [running, waiting, pending, faults] = [new Set(), new Set(), [], []];
        const runner = new Runner(create(), (event, subject) => {
          if (event === "left running") pending.push(subject);
          if (event === "called") waiting.add(subject);
          if (event === "gave up") waiting.delete(subject);
          if (event === "ended") running.delete(subject);
          if (event !== "started") return;
          if ([...running].some((other) => !ancestors(subject).includes(other))) faults.push("overlap");
          // One that timed out has left the queue, even if its caller has not heard yet.
          const queue = [...waiting].filter(
            (other) => parents.get(other) === parents.get(subject) && (other === subject || !other.hurried),
          );
          if (queue[0] !== subject) faults.push("out of order");
          waiting.delete(subject);
          running.add(subject);
        });
        pending.push(...calls.map((each) => runner.start(each)));
        for (const promise of pending) await promise;
        expect([faults, running.size, waiting.size]).toEqual([[], 0, 0]);
      }),
      { ...runs(60), timeout: 10_000 },
    );
  },
);
