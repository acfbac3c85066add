import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build, buildError, buildWarnings, load, testTypesOfLoaded } from "../support/load";
import { writeProject } from "../support/project";
import { root } from "../support/repository";
import { expanded, typeErrors } from "../support/type-check";

const PRELUDE = `import { cleanup } from "lombok-ts";
  export const events: unknown[] = [];
  const tick = () => new Promise((resolve) => setTimeout(resolve));
  const open = (name: unknown, fails = false) => ({ name, close() { events.push("close " + name); if (fails) throw new Error("closing " + name); } });
  const openAsync = (name: string, fails = false) => ({ async close() { await tick(); open(name, fails).close(); } });`;

/** Runs the body of a function, and returns what happened, ending with its result or what it threw. */
async function run(body, head = "function main()") {
  const { main, events } = load(`${PRELUDE} export ${head} {${body}}`);
  const describe = (error) =>
    error.name === "SuppressedError" ? [describe(error.error), describe(error.suppressed)] : error.message;
  try {
    events.push(await main());
  } catch (error) {
    events.push({ threw: describe(error) });
  }
  return events;
}
const runAsync = (body) => run(body, "async function main()");

test("closes in reverse order at the end of the block, and skips null", async () => {
  const body = `{ const a = cleanup(open("a")); const none = cleanup(undefined); const b = cleanup(open("b")) // last
    } events.push("after"); return 1;`;
  expect(await run(body)).toEqual(["close b", "close a", "after", 1]);
});

test("closes what was opened before a later open throws", async () => {
  expect(await run(`const a = cleanup(open("a")), b = cleanup(open(JSON.parse("1") .x.y)); return 1;`)).toEqual([
    "close a",
    { threw: expect.any(String) },
  ]);
});

test("nests errors as using does", async () => {
  const body = `const a = cleanup(open("a", true)); const b = cleanup(open("b", true)); throw new Error("body");`;
  expect((await run(body)).at(-1)).toEqual({ threw: ["closing a", ["closing b", "body"]] });
  expect((await runAsync(body.replaceAll("open(", "openAsync("))).at(-1)).toEqual({
    threw: ["closing a", ["closing b", "body"]],
  });
  expect((await run(`const a = cleanup(open("a", true)); return 1;`)).at(-1)).toEqual({ threw: "closing a" });
});

test("finds the method: the named one, close, or a dispose symbol", async () => {
  const body = `const END = "the end";
    const a = cleanup({ "the end": () => events.push("named"), close: () => events.push("wrong") }, END);
    const b = cleanup({ close: () => events.push("close"), [Symbol.dispose]: () => events.push("wrong") });
    const c = cleanup({ [Symbol.dispose]: () => events.push("sync"), [Symbol.asyncDispose]: async () => events.push("async") });
    return 0;`;
  const { dispose, asyncDispose } = Symbol;
  expect(typeof dispose === "symbol" && typeof asyncDispose === "symbol").toBe(true);
  expect(await run(body)).toEqual(["sync", "close", "named", 0]);
  expect(await runAsync(body)).toEqual(["async", "close", "named", 0]);
  expect(await run(`const a = cleanup({} as { close(): void });`)).toEqual([
    { threw: expect.stringContaining("found no close method") },
  ]);
});

test("keeps hoisting and scope", async () => {
  const body = `
    const early = () => late;
    events.push(hoisted());
    const a = cleanup(open("a"));
    const late = "late";
    function hoisted() { return "hoisted"; }
    var old = 1;
    return early() + old;`;
  expect(await run(body)).toEqual(["hoisted", "close a", "late1"]);
});

test("closes the value that was opened, whatever the variable holds later", async () => {
  expect(
    await run(`let a = cleanup(open("a")); a = open("b"); const { name } = cleanup(open("c"))!; return name;`),
  ).toEqual(["close c", "close a", "c"]);
});

test("in loops and switch cases", async () => {
  const loop = `outer: for (const n of [1, 2, 3]) { const r = cleanup(open(n)); if (n === 1) continue outer; if (n === 2) break; }`;
  expect(await run(loop)).toEqual(["close 1", "close 2", undefined]);
  expect(
    await run(`again: for (let r = cleanup(open("r")), n = 0; n < 2; n++) { events.push(n); continue again; }`),
  ).toEqual([0, 1, "close r", undefined]);
  const cases = `for (const n of [1, 3]) switch (n) { case 1: const r = cleanup(open("r")); case 2: events.push("fell"); break; default: events.push("other"); }`;
  expect(await run(cases)).toEqual(["fell", "close r", "other", undefined]);
});

test("in generators, also when the consumer stops early", async () => {
  const body = `function* sync() { const r = cleanup(open("sync")); yield 1; yield 2; }
    async function* later() { const r = cleanup(openAsync("async")); yield 1; yield 2; }
    for (const n of sync()) break;
    for await (const n of later()) break;
    return 0;`;
  expect(await runAsync(body)).toEqual(["close sync", "close async", 0]);
});

test("in async code, waits for the closing and for a returned promise", async () => {
  expect(await runAsync(`const r = cleanup(open("r")); return tick().then(() => events.push("work"));`)).toEqual([
    "work",
    "close r",
    1,
  ]);
  const inTry = `const r = cleanup(open("r")); try { return tick().then(() => { events.push("work"); throw new Error("late"); }); } catch { return "caught"; }`;
  expect(await runAsync(inTry)).toEqual(["work", "close r", { threw: "late" }]);
  expect((await runAsync(inTry.replace(`"r"`, `"r", true`))).at(-1)).toEqual({ threw: ["closing r", "late"] });
});

test("keeps what types show: an exhaustive switch, a call that never returns, merged literals", async () => {
  const cases = `switch (key) { case "a": return 1; case "b": return 2; }`;
  const source = `${PRELUDE} type Key = "a" | "b"; function fail(): never { throw new Error(); }
    export function a(key: Key): number { const r = cleanup(open("a")); ${cases} }
    export function b(key: Key): number { switch (key) { case "a": const r = cleanup(open("b"), "close"); return 1; case "b": return 2; } }
    export async function c(key: Key): Promise<number> { const r = cleanup(openAsync("c")); ${cases} }
    export async function d(key: Key): Promise<number> { const r = cleanup(open("d")); try { if (key) return tick().then(() => events.push("work")); } catch {} fail(); }
    async function e(key: Key) { const r = cleanup(open("e")); try { if (key === "a") return { value: 1 }; return { error: 1 }; } finally {} }
    export const value = async () => (await e("a")).value;`;
  const delomboked = expanded(join(root, "main.ts"), "delombok", source);
  for (const { a, b, c, d, events } of [load(source), load(delomboked, { types: false })]) {
    expect([a("a"), b("a"), await c("b"), await d("a")]).toEqual([1, 1, 2, 4]);
    expect(events).toEqual(["close a", "close b", "close c", "work", "close d"]);
  }
});

test("keeps a multi-line string as it is when it indents", () => {
  const source = `${PRELUDE}\nexport function main() {\n  const r = cleanup(open("r"));\n  return \`a\n  b\`;\n}`;
  expect(expanded(join(root, "main.ts"), "delombok", source)).toContain("    return `a\n  b`;");
});

describe("at the top level of a module", () => {
  function runModule(body) {
    const source = `${PRELUDE.replace("export ", "")} process.on("exit", () => console.log(events.join())); ${body}`;
    expect(typeErrors([join(writeProject({ "main.ts": source }), "main.ts")], "delombok")).toEqual([]);
    return spawnSync(process.execPath, ["--input-type=module"], {
      input: build(source),
      encoding: "utf8",
      cwd: root,
    }).stdout.trim();
  }

  test.each([
    [`const a = cleanup(open("a")); events.push("work");`, "work,close a"],
    [`const a = cleanup(openAsync("a")); await tick(); events.push("work");`, "work,close a"],
    [
      `events.push(f()); const a = cleanup(open("a")); export function f() { return 1; } export const b = { n: events.push(a.name) }; import "node:os"; export default b.n;`,
      "1,a,close a",
    ],
    [
      `const a = cleanup(open("a")); const b = cleanup(open("b")); export const c: number = JSON.parse("{");`,
      "close b,close a",
    ],
    [
      `const a = cleanup(openAsync("a")); export const p = Promise.resolve(1); events.push(await p.then(String)); throw new Error();`,
      "1,close a",
    ],
    [
      `const a = cleanup(await Promise.resolve(open("a"))); export const n = [queueMicrotask(() => events.push("later"))]; events.push("next");`,
      "next,close a,later",
    ],
    [`const a = cleanup(open("a")); export const { x, y: [z] } = JSON.parse("{}");`, "close a"],
    [`const { name: { b: { c } } } = cleanup(open("a") as ReturnType<typeof JSON.parse>); export {};`, "close a"],
    [
      `const a = cleanup(openAsync("a")); await tick(); export const B = class { static x = JSON.parse("{"); };`,
      "close a",
    ],
    [`const a = cleanup(open("a")); export default (events.push(1), JSON.parse("{"))`, "1,close a"],
    [
      `const a = cleanup(open("a")); const f = () => one, one = Number(1), two = f() + 1; export let { get, n } = { get: (): number => n, n: Number(two) }, [step, text] = [1, ""]; n += step; events.push(get());`,
      "3,close a",
    ],
    [
      `const a = cleanup(open("a"))
      export const b = String(1)
      import "node:os"
      ;[b].forEach((each) => events.push(each))
      export let c = String(2) // last`,
      "1,close a",
    ],
    [
      `const a = cleanup(open("a")); let name: string | undefined = "ana"; export const size = name.length; name = undefined;
      export const mode = size > 1 ? "long" : "short", key = Symbol(); const known: "long" | "short" = mode;
      export const pick: (n: number) => number = Object.assign((n: number) => n, {}); export class K { [key] = 1; }
      events.push(known, pick(size));`,
      "long,3,close a",
    ],
  ])("%s", (body, events) => expect(runModule(body)).toBe(events));

  test.each([
    ["export class A { static x = load(); }", 1],
    ["export default class extends mixin() {}", 1],
    ["class A { static { load(); } } export { A };", 1],
    ["export enum E { A = load() }", 1],
    ["export namespace N { export const x = load(); }", 1],
    ["export class A extends Error { static x = [1]; y = load(); } export enum E { A } export interface I {}", 0],
  ])("warns where a declaration cannot be guarded: %s", (declaration, count) => {
    const warnings = buildWarnings(`const a = cleanup(open()); ${declaration}`);
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining("Move the declaration above cleanup()")));
  });
});

test("warns when a plain function returns a promise", () => {
  expect(buildWarnings("function f(): Promise<void> { const a = cleanup(open()); return a.read(); }")).toEqual([
    expect.stringContaining("Make the function async"),
  ]);
});

test.each([
  ["use(cleanup(open()));", "must be the whole initializer of a variable"],
  ["cleanup(open());", "must be the whole initializer of a variable"],
  ["class A { x = cleanup(open()); }", "must be the whole initializer of a variable"],
  ["const a = flag ? cleanup(open()) : null;", "must be the whole initializer of a variable"],
  ["const a = await cleanup(open());", "cleanup(await open())"],
  ["export const a = cleanup(open());", "closed before any importer"],
  ["if (flag) var a = cleanup(open());", "no block to close at"],
  ["const a = cleanup();", "takes a resource"],
  ["const a = cleanup(open(), name);", "reads the method's name at build time"],
  ["{ using a = cleanup(open()); }", "would both close"],
  [`import { cleanup } from "lombok-ts"; list.map(cleanup);`, "cannot be used as a value"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

testTypesOfLoaded();
