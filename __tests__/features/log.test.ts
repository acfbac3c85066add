import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { compile } from "../support/babel";
import { build, buildError, buildWarnings, capturing, load, testTypesOfLoaded, withImport } from "../support/load";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";
import { typeErrors } from "../support/type-check";

const written = (action) =>
  capturing(["debug", "info", "warn", "error"], action).map(([method, ...args]) => `${method}: ${format(...args)}`);

describe("the console backend", () => {
  const create = (marker = "@Log") =>
    load(`${marker} export class A { static get logger() { return A.log; } }`).A.logger;

  test("writes [Topic] message from info up", () => {
    const log = create();
    const lines = written(() => ["trace", "debug", "info", "warn", "error"].forEach((level) => log[level]("%d%%", 5)));
    expect(lines).toEqual(["info: [A] 5%", "warn: [A] 5%", "error: [A] 5%"]);
    expect(written(() => log.info({ a: 1 }, "%s"))).toEqual(["info: [A] { a: 1 } %s"]);
  });

  test("keeps a topic as text", () => {
    const log = create('@Log("%s \\"${x}\\" \\\\ \\n")');
    expect(written(() => [log.info("a"), log.info("a", 1)])).toEqual([
      'info: [%s "${x}" \\ \n] a',
      'info: [%s "${x}" \\ \n] a 1',
    ]);
  });

  test("takes its level from log.level or LOG_LEVEL, when it is first used", () => {
    const { A } = load(`@Log({ access: "public" }) export class A {}`);
    const { env } = nativeRequire("node:process");
    env.LOG_LEVEL = "TRACE";
    try {
      expect(written(() => A.log.trace("x"))).toEqual(["debug: [A] x"]);
    } finally {
      delete env.LOG_LEVEL;
    }
    A.log.level = "silent";
    expect(written(() => A.log.error("x"))).toEqual([]);
    expect(() => (A.log.level = "loud")).toThrow(`"loud" is not a log level`);
  });

  test("a class and its subclass each have their own", () => {
    const { Sub } = load(`
      @Log class Base { static base() { return Base.log.topic; } }
      @Log export class Sub extends Base { static own() { return Sub.log.topic; } }
      @Log class Alone {}
      // @ts-expect-error it is private
      void Alone.log;`);
    expect([Sub.base(), Sub.own()]).toEqual(["Base", "Sub"]);
  });
});

describe("level guards", () => {
  const SOURCE = `
    export const calls: string[] = [];
    const work = (name: string) => calls.push(name);
    @Log export class A {
      static async run(flag: boolean, n = 0) {
        A.log.debug(work("skipped"));
        this.log.debug({ nested: [work("skipped")] });
        if (flag) A.log.debug(\`\${work("skipped")}\`); else work("else");
        [1].forEach(() => { A.log.trace(...[work("skipped")]); });
        [1].forEach(() => A.log.trace(work("skipped")));
        flag && A.log.debug({ get costly() { return work("skipped"); } }.costly);
        A.log.debug(work("assigns"), n++);
        A.log.debug(await work("awaits"));
        { const A = { log: { debug: (_: unknown) => {} } }; A.log.debug(work("shadowed")); }
        ({ log: { debug: (_: unknown) => {} }, go() { this.log.debug(work("other this")); } }).go();
        return n;
      }
    }`;

  test("skip the arguments of a disabled call, and nothing else", async () => {
    const { A, calls } = load(SOURCE);
    expect(await A.run(true)).toBe(1);
    expect(calls).toEqual(["assigns", "awaits", "shadowed", "other this"]);
  });

  test("leave a statement alone that takes something out of a collection", () => {
    const { A } = load(
      "@Log export class A { static next(jobs: number[]) { A.log.debug(jobs.shift()); return jobs; } }",
    );
    expect(A.next([1, 2])).toEqual([2]);
  });

  test("can be turned off", async () => {
    const { A, calls } = load({ "lombok.config": "lombok.log.guard = false", "main.ts": SOURCE });
    await A.run(true);
    expect(calls.filter((name) => name === "skipped")).toHaveLength(6);
  });

  test("are not added where the arguments cost nothing", () => {
    expect(build(`@Log class A { a = 1; run(x) { A.log.debug("x", x, this.a, 1); } }`)).not.toContain("isLevelEnabled");
  });

  test("do not depend on semicolons", () => {
    const { A } = load(`@Log export class A {
      static run(work: () => string, seen: string[] = []) {
        const first = seen
        A.log.debug(work())
        seen.length > 0 || A.log.debug(work())
        if (!first) A.log.debug(work())
        else seen.push("else")
        return seen
      }
    }`);
    const work = jest.fn();
    expect([A.run(work), work.mock.calls]).toEqual([["else"], []]);
  });

  test("follow an instance field of another name", () => {
    const config = "lombok.log.fieldName = logger\nlombok.log.fieldIsStatic = false";
    const { A } = load({
      "lombok.config": config,
      "main.ts": `@Log export class A { run(work: () => 1) { this.logger.debug(work()); this.logger.info("x"); } }`,
    });
    const work = jest.fn();
    expect([written(() => new A().run(work)), work.mock.calls, Object.keys(new A())]).toEqual([
      ["info: [A] x"],
      [],
      [],
    ]);
  });
});

/** For each library: how an app sets it up, its root logger, and a call that is off and one that is on. */
const LIBRARIES = {
  Pino: {
    root: `import pino from "pino"; export const root = pino({ base: { app: "ROOT" }, customLevels: { audit: 35 } });`,
  },
  Winston: {
    root: `import w from "winston"; export const root = w.createLogger({ defaultMeta: { app: "ROOT" }, transports: [new w.transports.Console()] });`,
  },
  Log4js: {
    setUp: `import log4js from "log4js"; log4js.configure({ appenders: { out: { type: "stdout" } }, categories: { default: { appenders: ["out"], level: "warn" } } });`,
    root: `import l from "log4js"; export const root = { getLogger: (name: string) => l.getLogger("ROOT." + name) };`,
  },
  Loglevel: {
    setUp: `import loglevel from "loglevel"; loglevel.methodFactory = (_m, _l, name) => (...args) => console.log(name, ...args);`,
    root: `import l from "loglevel"; export const root = { getLogger: (name: string) => l.getLogger("ROOT." + name) };`,
  },
  Bunyan: { root: `import bunyan from "bunyan"; export const root = bunyan.createLogger({ name: "ROOT" });` },
  Consola: { root: `import { consola } from "consola"; export const root = consola.withTag("ROOT");` },
  Tslog: {
    first: "Job.log.settings.minLevel = 3;",
    root: `import { Logger } from "tslog"; export const root = new Logger({ name: "ROOT" });`,
  },
  LogTape: {
    setUp: `import { configureSync } from "@logtape/logtape";
      configureSync({ sinks: { out: (r) => console.log(r.category.join(), r.message.join()) }, loggers: [{ category: [], sinks: ["out"], lowestLevel: "warning" }, { category: ["logtape", "meta"], sinks: [] }] });`,
    root: `import { getLogger } from "@logtape/logtape"; export const root = getLogger(["ROOT"]);`,
  },
  Debug: {
    calls: `Job.log(work("off")); Job.log.enabled = true; Job.log(work("on"));`,
    root: `import debug from "debug"; export const root = debug("ROOT");`,
  },
};

describe("library backends, in Node as ES modules", () => {
  const checked = [];

  function run(name, marker, config) {
    const {
      setUp = "",
      first = "",
      root,
      calls = `Job.log.debug(work("off")); Job.log.warn(work("on"));`,
    } = LIBRARIES[name];
    const main = withImport(`${setUp}
      const work = (state: string) => (console.log("evaluated " + state), "message " + state);
      ${marker} class Job { static run() { ${first} ${calls} } }
      Job.run();`);
    const directory = writeProject({ "lombok.config": config, "src/main.ts": main, "logging/root.mts": root });
    const [source, logging] = [join(directory, "src/main.ts"), join(directory, "logging/root.mts")];
    for (const filename of [source, logging]) {
      writeFileSync(filename.replace(/m?ts$/, "mjs"), compile(readFileSync(filename, "utf8"), { filename }).code);
    }
    checked.push(source);
    const { stdout, stderr } = spawnSync(process.execPath, [join(directory, "src/main.mjs")], {
      encoding: "utf8",
      env: {},
    });
    return stdout + stderr;
  }

  test.each(Object.keys(LIBRARIES))("@Log.%s writes through the library, and guards by its level", (name) => {
    const output = run(name, `@Log.${name}`, "");
    expect(output).toMatch(/Job[^]*message on|message on[^]*Job/);
    expect(output).not.toContain("evaluated off");
  });

  test.each(Object.keys(LIBRARIES))("lombok.log.backend = %s derives from the app's root logger", (name) => {
    const output = run(
      name,
      `@Log("topical")`,
      `lombok.log.backend = ${name}\nlombok.log.${name}.root = ./logging/root.mjs#root`,
    );
    for (const part of ["ROOT", "topical", "message on"]) expect(output).toContain(part);
    expect(output).not.toContain("evaluated off");
  });

  test("a pino logger follows a change of its level", () => {
    const { Job } = load(
      `@Log.Pino({ access: "public" }) export class Job { static run(work: () => string) { Job.log.debug(work()); } }`,
    );
    const ran = ["info", "debug", "silent", "trace"].map((level) => {
      const work = jest.fn(() => "");
      Object.assign(Job.log, { level, debug() {} });
      Job.run(work);
      return work.mock.calls.length;
    });
    expect(ran).toEqual([0, 1, 0, 1]);
  });

  test("each has its library's type", () => {
    expect(checked).toHaveLength(18);
    expect([...typeErrors(checked, "delombok"), ...typeErrors(checked, "check")]).toEqual([]);
  });
});

describe("@CustomLog", () => {
  const project = (declaration, marker = "@CustomLog") => ({
    "lombok.config": `lombok.log.custom.declaration = ${declaration}`,
    "my logging.ts": `export type Logger = unknown[]; export const made: Logger[] = [];
      export const Factory = { create: (...args: unknown[]): Logger => (made.push(args), args) }; export const create = Factory.create;`,
    "main.ts": `export { made } from "./my logging"; ${marker} export class A { static get length1() { return A.log.length; } }`,
  });

  test("calls the factory on first use, with the declared parameters", () => {
    const { A, made } = load(project("./my logging#Logger ./my logging#Factory.create(TYPE, NAME, NULL)(NAME,TOPIC)"));
    expect(made).toEqual([]);
    expect([A.log, A.log === A.log]).toEqual([[A, "A", null], true]);
    expect(load(project("./my logging#create()(NAME,TOPIC)", `@CustomLog("t")`)).A.log).toEqual(["A", "t"]);
  });

  test.each([
    [{ "main.ts": "@CustomLog class A {}" }, "Add to lombok.config: lombok.log.custom.declaration"],
    [project("org.slf4j.Logger org.slf4j.LoggerFactory.getLogger(TYPE)"), "is not an optional type, a factory"],
    [project("./x#create(CLASS)"), `"CLASS" is none of`],
    [project("./x#create(NAME)(TYPE)"), "one parameter list with TOPIC and one without"],
    [project("./x#create(TOPIC)"), "needs a topic"],
    [project("./x#create(NAME)", `@CustomLog("t")`), "takes no topic"],
    [
      { "lombok.config": "lombok.log.pino.root = ./x", "main.ts": "@Log.Pino class A {}" },
      "must name a module and one of its exports",
    ],
    [{ "main.ts": "@Log @Log.Pino class A {}" }, "two members named log"],
    [{ "main.ts": "@Log.Pinot class A {}" }, `Did you mean "Log.Pino"?`],
  ])("wrong use %# is refused", (files, message) => expect(buildError(files)).toContain(message));
});

test("a log that the class declares stays", () => {
  const source = "@Log export class A { static log = 1; }";
  expect(buildWarnings(source)).toEqual([expect.stringContaining("A already declares it")]);
  capturing(["warn"], () => expect(load(source).A.log).toBe(1));
});

test("each class that a factory makes has a logger of its own", () => {
  const { made } = load(`
    const short = () => (@Log({ access: "public" }) class {});
    function long() { return @Log({ access: "public" }) class {}; }
    export const made = [short(), short(), long(), long()].map(({ log }) => log);
    const Same = short();
    made.push(Same.log, Same.log);`);
  expect(new Set(made).size).toBe(5);
});

test("a hoisted function can use it before the module has run that far", () => {
  const { topic } = load(`
    export const topic = early();
    function early(Made = @Log({ access: "public" }) class Early {}) { return Made.log.topic; }`);
  expect(topic).toBe("Early");
});

test("static initializers and blocks can use it", () => {
  const { Boot } = load(`
    @Log export class Boot {
      static topics = [Boot.log.topic];
      static { Boot.topics.push(Boot.log.topic); }
    }`);
  expect(Boot.topics).toEqual(["Boot", "Boot"]);
});

testTypesOfLoaded();
