import { babel, compile } from "../support/babel";
import { build, buildError, load, testTypesOfLoaded } from "../support/load";
import { nativeRequire } from "../support/repository";

describe("markers are found by their binding", () => {
  test.each([
    [
      "an alias",
      `import { Getter as G, Builder as B } from "lombok-ts"; @G @B() export class A { @B.Default readonly x = 1; }`,
      "main.ts",
    ],
    ["a namespace", `import * as lombok from "lombok-ts"; @lombok.Getter export class A { x = 1; }`, "main.ts"],
    ["after export", `import { Getter } from "lombok-ts"; export @Getter class A { x = 1; }`, "main.ts"],
    ["import =", `import lombok = require("lombok-ts"); @lombok.Data export class A { x = 1; y = [1]; }`, "main.ts"],
    ["require", `const { Data: D } = require("lombok-ts"); @D class A { x = 1; } exports.A = A;`, "main.js"],
    [
      "require of the whole",
      `const other = 1, l = require("lombok-ts"); @l.Data class A { x = other; } exports.A = A;`,
      "main.js",
    ],
    [
      "require in a function",
      `exports.A = (() => { const Getter = require("lombok-ts").Getter; return @Getter class { x = 1; }; })();`,
      "main.js",
    ],
  ])("through %s", (_, source, main) => {
    const settings = main === "main.js" ? { main, sourceType: "script" } : { main };
    expect(new (load(source, settings).A)().getX()).toBe(1);
    if (!source.includes("import lombok ="))
      expect(build(source, settings)).not.toMatch(/["']lombok-ts["']|@\w+\s*class/);
  });

  test("someone else's decorator of the same name stays, in its place among the others", () => {
    const plugins = [[babel().module("@babel/plugin-proposal-decorators"), { version: "2023-11" }]];
    const { seen, A } = load(
      `import { Getter, Setter as Set } from "lombok-ts";
      export const seen: string[] = [];
      const note = (name: string) => (..._: unknown[]) => void seen.push(name);
      const Log = note("Log"), Setter = note("Setter");
      @Log @Getter @Setter @Set export class A { x = 1; }
      { const Getter = note("shadow"); @Getter class B {} }`,
      { plugins },
    );
    expect([seen, new A().getX(), A.log]).toEqual([["Setter", "Log", "shadow"], 1, undefined]);
  });

  test("a type, or a parameter in one, may have a marker's name", () => {
    const { text } = load(`
      import { Value, cleanup } from "lombok-ts";
      @Value class Entry<Key, Value> { key: Key; value: Value; }
      export type Start = (cleanup: () => void, ...Value: string[]) => void;
      export type Item<List> = List extends (infer Value)[] ? Value : never;
      export interface Task { run({ cleanup }: { cleanup: boolean }): [Value: number]; }
      export const text = String(new Entry("a", 1));`);
    expect(text).toBe("Entry(key=a, value=1)");
  });

  test("what is not a marker stays imported", () => {
    const code = build(
      `import { Getter, lazy, Setter, Lock, Data } from "lombok-ts"; export { Data }; @Getter class A { a = lazy(f); b = new Lock(); }`,
    );
    expect(code).toContain(`import { lazy, Lock, Data } from "lombok-ts";`);
  });

  test("a file that does not import the package comes out as it does without the preset", () => {
    const source = `import { Data } from "other"; /** @deprecated */ export class A { x: Data = cleanup(1); }`;
    const { core, typescript } = babel();
    expect(compile(source).code).toBe(
      core.transformSync(source, { filename: "main.ts", presets: [typescript], configFile: false }).code,
    );
  });
});

test("options may be consts of the file", () => {
  const { A } = load(`
    const NAME = \`start\`;
    const BASE = { builderMethodName: NAME } as const;
    const SHOWN = ["a"];
    @Builder({ ...BASE, toBuilder: undefined }) @ToString({ "of": [...SHOWN] }) export class A { a = 1; b = 2; }`);
  expect(String(A.start().build())).toBe("A(a=1)");
});

test.each([
  ["@Builder({ tobuilder: true }) class A {}", `@Builder has no option "tobuilder". Did you mean "toBuilder"?`],
  ["@Data({ xyzzy: true }) class A {}", `Use "staticConstructor".`],
  [`@Builder({ toBuilder: "yes" }) class A {}`, `"toBuilder" of @Builder must be true or false`],
  ["let on = true; @Builder({ toBuilder: on }) class A {}", "known at build time"],
  ["@Builder(options) class A {}", "cannot read this argument at build time"],
  ["@Builder({ [key]: true }) class A {}", "Write each as name: value"],
  ["@Builder({}, {}) class A {}", "too many arguments"],
  ["@Data @Data class A {}", "stands here twice"],
  ["class A { @Data x = 1; }", "@Data cannot stand on the field x. Move it to a class."],
  ["class A { @Synchronized f(a: 1): void; f() {} }", "on a method without a body. Move it to the implementation."],
  [`import { Data } from "lombok-ts"; class A { constructor(private mine = Data) {} }`, "Data is a marker"],
  [`import { Data } from "lombok-ts"; const all = { Data };`, "Data is a marker"],
  [`import { Buidler } from "lombok-ts"; @Buidler class A {}`, `There is no marker @Buidler. Did you mean "Builder"?`],
  [`import { Data } from "lombok-ts"; const Mine = Data;`, "Data is a marker"],
  [`import { cleanup } from "lombok-ts"; @cleanup class A {}`, "Call it directly"],
])("%s is refused", (source, message) => expect(buildError(source)).toContain(message));

test("an error has its file, line and column, after a byte-order mark, CRLF and emoji too", () => {
  expect(buildError(`\uFEFFimport { Data } from "lombok-ts";\r\n// 😀\r\n/* 😀 */ @Data({ x: 1 }) class A {}`)).toMatch(
    /main\.ts:3:18: error/,
  );
});

test("every error of a file is reported at once", () => {
  expect(() => build("@Data({ a: 1 }) class A {}\n@Data({ b: 1 }) class B {}")).toThrow(/option "a"[^]*option "b"/);
});

test("a marker that runs says that the preset did not", () => {
  const lombok = nativeRequire("lombok-ts");
  for (const [written, { definition }] of nativeRequire("./dist/compiler.js").features.markers) {
    const marker = written.split(".").reduce((holder, key) => holder[key], lombok);
    expect(marker).toThrow(new RegExp(`${definition.name}.* the lombok-ts preset did not run.*"lombok-ts/preset"`));
  }
});

testTypesOfLoaded();
