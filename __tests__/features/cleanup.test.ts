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
  ])("%s", (body, events) => expect(runModule(body)).toBe(events));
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
