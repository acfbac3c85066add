import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, buildError, buildWarnings, load } from "../support/load";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";

const { Settings, features } = nativeRequire("./dist/compiler.js");

const LOGGED = `@Log export class A { static names = Object.getOwnPropertyNames(A); }`;
const settingsOf = (files, source = "main.ts", options = undefined) =>
  new Settings(join(writeProject(files), source), features, options);
const messages = (settings) => settings.diagnostics.map(({ message }) => message);

describe("lombok.config", () => {
  test("changes the generated code", () => {
    const { A } = load({ "lombok.config": "lombok.log.fieldName = logger", "main.ts": LOGGED });
    expect(A.names).toContain("logger");
  });

  test("the nearest file wins, and lists add up", () => {
    const settings = settingsOf(
      {
        "lombok.config":
          "lombok.log.fieldName = outer\nlombok.log.guard = false\nlombok.accessors.prefix += a\nlombok.accessors.prefix += b",
        "src/lombok.config": "lombok.log.fieldName = inner\nlombok.accessors.prefix -= a\nlombok.accessors.prefix += c",
      },
      "src/deep/main.ts",
    );
    expect(settings.text("lombok.log.fieldName")).toBe("inner");
    expect(settings.flag("lombok.log.guard")).toBe(false);
    expect(settings.list("lombok.accessors.prefix")).toEqual(["b", "c"]);
  });

  test("stopBubbling and clear cut off what is above", () => {
    const above = { "lombok.config": "lombok.log.fieldName = outer\nlombok.log.guard = false" };
    expect([
      ...settingsOf({ ...above, "a/lombok.config": "config.stopBubbling = true" }, "a/x.ts").values.keys(),
    ]).toEqual(["config.stopBubbling"]);
    expect([...settingsOf({ ...above, "a/lombok.config": "clear lombok.log.guard" }, "a/x.ts").values.keys()]).toEqual([
      "lombok.log.fieldName",
    ]);
  });

  test("an import counts as written above the file's own lines, and its paths stay relative to it", () => {
    const { A } = load({
      "lombok.config": "import shared\\base.config\nlombok.log.fieldName = own",
      "shared/base.config": "lombok.log.fieldName = base\nlombok.log.custom.declaration = ./logging#create(NAME)",
      "shared/logging.ts": "export const create = (name: string) => `logger of ${name}`;",
      "main.ts": `@CustomLog({ access: "public" }) export class A {}`,
    });
    expect(A.own).toBe("logger of A");
  });

  test("options win over files", () => {
    const { A } = load(
      { "lombok.config": "lombok.log.fieldName = file", "main.ts": LOGGED },
      { options: { log: { fieldName: "option" } } },
    );
    expect(A.names).toContain("option");
  });

  test("an edit counts at once", () => {
    const directory = writeProject({ "lombok.config": "lombok.log.fieldName = aa" });
    const read = () => new Settings(join(directory, "x.ts"), features).text("lombok.log.fieldName");
    expect(read()).toBe("aa");
    writeFileSync(join(directory, "lombok.config"), "lombok.log.fieldName = bb");
    expect(read()).toBe("bb");
  });

  test("importSources names a module that re-exports the markers", () => {
    const files = {
      "lombok.config": "lombok.importSources += ./lib/lombok\nlombok.importSources += @app/lombok",
      "lib/lombok/index.ts": `export * from "lombok-ts"; export const other = 1;`,
      "main.ts": `// not from "lombok-ts"\nimport { Getter, other } from "./lib/lombok"; @Getter export class A { x = other; }`,
    };
    expect(new (load(files, { types: false }).A)().getX()).toBe(1);
    const aliased = build({
      ...files,
      "main.ts": `import { Getter as G } from "@app/lombok"; export class A { @G() x = 1; }`,
    });
    expect(aliased).toContain("getX()");
    expect(aliased).not.toContain("@app/lombok");
  });
});

describe("wrong configuration", () => {
  test.each([
    [
      "lombok.log.guard = maybe",
      /lombok.config:1:1: error: "maybe" is not a value of lombok.log.guard. Use true or false/,
    ],
    ["\n  lombok.log.guard", /lombok.config:2:3: error: This line is not a setting/],
    ["lombok.accessors.prefix = m", /is a list. Add to it with \+=/],
    ["lombok.log.guard += true", /holds one value/],
    ["import missing.config", /Cannot read .*missing.config: there is no such file/],
    ["import lombok.config", /These files import each other/],
    ["import ../deps/config.jar!/lombok.config", /from an archive/],
    ["lombok.log.fieldName = not a name", /cannot name a field/],
  ])("%j is an error", (config, message) => {
    expect(buildError({ "lombok.config": config, "main.ts": LOGGED })).toMatch(message);
  });

  test("it does not stop files without markers", () => {
    expect(build({ "lombok.config": "nonsense", "main.ts": "/** @param x */ export const x = 1;" })).toContain("x = 1");
  });

  test("an unknown key warns, with the nearest", () => {
    expect(buildWarnings({ "lombok.config": "lombok.log.feildName = x", "main.ts": LOGGED })).toEqual([
      expect.stringContaining(`Unknown key "lombok.log.feildName". Did you mean "lombok.log.fieldName"?`),
    ]);
  });

  test("a wrong option names the options as its place", () => {
    expect(() => build(LOGGED, { options: { log: { backend: "pinot" } } })).toThrow(
      /Babel options: error: "pinot" is not a value/,
    );
  });

  test("the size of a file and the depth of imports are limited", () => {
    expect(messages(settingsOf({ "lombok.config": "#".repeat(1024 * 1024 + 1) }))).toEqual([
      expect.stringContaining("limit of 1 MiB"),
    ]);
    const chain = Object.fromEntries(Array.from({ length: 70 }, (_, n) => [`${n}.config`, `import ${n + 1}.config`]));
    expect(messages(settingsOf({ ...chain, "lombok.config": "import 0.config" }))).toEqual([
      expect.stringContaining("more than 64 deep"),
    ]);
  });

  test("a cycle is named whole, and a file imported twice is no cycle", () => {
    const cycle = { "lombok.config": "import a.config", "a.config": "import b.config", "b.config": "import a.config" };
    expect(messages(settingsOf(cycle))).toEqual([expect.stringMatching(/a\.config -> .*b\.config -> .*a\.config/)]);
    expect(
      messages(settingsOf({ ...cycle, "lombok.config": "import a.config\nimport b.config", "b.config": "" })),
    ).toEqual([]);
  });
});

describe("flagUsage", () => {
  const flagged = [...features.keys.values()].map(({ key }) => key).filter((key) => key.endsWith(".flagUsage"));

  test("every feature has a key", () => {
    const unflaggable = features.features.filter(({ markers }) => !markers.some(({ usage }) => usage?.length));
    expect(unflaggable).toEqual([]);
    expect(flagged).toEqual(
      expect.arrayContaining(["lombok.log.pino.flagUsage", "lombok.log.logTape.flagUsage", "lombok.cleanup.flagUsage"]),
    );
  });

  test.each([
    ["lombok.builder", "@Builder class A {}"],
    ["lombok.cleanup", "function f() { const a = cleanup(null); }"],
    ["lombok.log", "@Log.Pino class A {}"],
    ["lombok.log.console", "@Log class A {}"],
    ["lombok.anyConstructor", "@NoArgsConstructor class A {}"],
    ["lombok.getter.lazy", "class A { @Getter({ lazy: true }) x = 1; }"],
    ["lombok.onX", "class A { @Getter({ onMethod: console.log }) x = 1; }"],
    ["lombok.experimental", "@UtilityClass class A {}"],
  ])("%s", (key, source) => {
    expect(buildError({ "lombok.config": `${key}.flagUsage = ERROR`, "main.ts": source })).toContain(
      `is flagged by ${key}.flagUsage = error`,
    );
    expect(buildWarnings({ "lombok.config": `${key}.flagUsage = warning`, "main.ts": source })).toHaveLength(1);
  });

  test("allow on the narrower key lifts the wider one, and implied markers are not flagged", () => {
    const config = "lombok.log.flagUsage = error\nlombok.log.pino.flagUsage = allow\nlombok.getter.flagUsage = error";
    expect(buildWarnings({ "lombok.config": config, "main.ts": "@Log.Pino @Data class A { x = 1; }" })).toEqual([]);
  });
});

describe("files as people save them", () => {
  const clean = "# café\nlombok.log.fieldName = logger\nlombok.accessors.prefix += m\n";
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["a byte-order mark", `\uFEFF${clean}`],
    ["a byte-order mark before a key", "\uFEFFlombok.log.fieldName = logger\nlombok.accessors.prefix += m"],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["UTF-16 LE", utf16(`\uFEFF${clean}`)],
    ["UTF-16 BE", utf16(`\uFEFF${clean}`).swap16()],
    ["UTF-16 without a mark", utf16(clean)],
    ["Latin-1", Buffer.from(clean, "latin1")],
    ["other letter case", clean.replace("lombok.log.fieldName", "LOMBOK.Log.FIELDNAME")],
    ["tabs and no final newline", "\tlombok.log.fieldName\t=\tlogger\t\nlombok.accessors.prefix+=m"],
    ["comments after values", "lombok.log.fieldName = logger # why\nlombok.accessors.prefix += m\t# why"],
    [
      "the keys of a Java project",
      `${clean}lombok.addLombokGeneratedAnnotation = true\nlombok.anyConstructor.addConstructorProperties=true
       lombok.extern.findbugs.addSuppressFBWarnings = true\nlombok.val.flagUsage = error\nlombok.log.slf4j.flagUsage = warning
       lombok.addNullAnnotations = jakarta\nlombok.fieldDefaults.defaultPrivate = true\nlombok.singular.useGuava = true`,
    ],
  ])("%s", (_, content) => {
    const settings = settingsOf({ "lombok.config": content });
    expect(messages(settings)).toEqual([]);
    expect([settings.text("lombok.log.fieldName"), settings.list("lombok.accessors.prefix")]).toEqual([
      "logger",
      ["m"],
    ]);
  });

  test("a value in another encoding names the cause", () => {
    expect(messages(settingsOf({ "lombok.config": Buffer.from("lombok.log.fieldName = café", "latin1") }))).toEqual([
      expect.stringContaining("Save the file as UTF-8"),
    ]);
  });
});

describe("tools outside the build read the build's options", () => {
  const OPTIONS = `{ "log": { "fieldName": "logger" } }`;

  test.each([
    [".babelrc", `// JSON5\n{ "presets": ["@babel/preset-typescript", ["lombok-ts/preset", ${OPTIONS}]], }`],
    ["package.json", `{ "babel": { "plugins": [["lombok-ts/plugin-log", ${OPTIONS}]] } }`],
    [
      "babel.config.js",
      `const options = ${OPTIONS}; module.exports = () => ({ presets: [[require.resolve("lombok-ts/preset"), { ...options }]] });`,
    ],
    ["babel.config.mjs", `import lombok from "lombok-ts/preset"; export default { presets: [[lombok, ${OPTIONS}]] };`],
    [
      "webpack.config.js",
      `module.exports = { module: { rules: [{ options: { presets: [["lombok-ts/preset", ${OPTIONS}]] } }] } };`,
    ],
    [
      "vite.config.ts",
      `import lombok from "lombok-ts/vite"; export default { plugins: [lombok(${OPTIONS} as const)] };`,
    ],
    [
      "vitest.config.js",
      `const lombok = require("lombok-ts/vite"); module.exports = { plugins: [lombok(${OPTIONS})] };`,
    ],
  ])("from %s", (name, text) => {
    const settings = settingsOf({ [name]: text, "src/lombok.config": "lombok.log.fieldName = file" }, "src/main.ts");
    expect(messages(settings)).toEqual([]);
    expect(settings.text("lombok.log.fieldName")).toBe("logger");
  });

  test("a list of presets is not taken for a pair", () => {
    const settings = settingsOf({
      ".babelrc": `{ "presets": ["lombok-ts/preset", ["@babel/preset-env", { "modules": false }]] }`,
    });
    expect([messages(settings), settings.values.size]).toEqual([[], 0]);
  });

  test("options that cannot be read, or that differ, are an error and not a guess", () => {
    const dynamic = `module.exports = { presets: [["lombok-ts/preset", { log: { fieldName: process.env.NAME } }]] };`;
    expect(messages(settingsOf({ "babel.config.js": dynamic }))).toEqual([
      expect.stringContaining("cannot tell this value"),
    ]);
    const two = {
      ".babelrc": `{ "presets": [["lombok-ts/preset", ${OPTIONS}]] }`,
      "vite.config.js": `import l from "lombok-ts/vite"; l();`,
    };
    expect(messages(settingsOf(two))).toEqual([expect.stringContaining("do not agree on lombok.log.fieldName")]);
  });
});
