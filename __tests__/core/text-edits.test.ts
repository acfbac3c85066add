// No edit depends on semicolons, or on where the imports stand.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { compile } from "../support/babel";
import { CASES } from "../support/cases";
import { build, buildError, capturing, load } from "../support/load";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";
import { expanded } from "../support/type-check";

const prettier = nativeRequire("prettier");
const { parse } = nativeRequire("@babel/parser");

const statementsOf = (text) =>
  parse(text, { sourceType: "module", plugins: ["typescript", "decorators-legacy", "decoratorAutoAccessors"] }).program
    .body;

/** The program with its imports below its first `count` other statements. */
function withImportsAfter(text, count) {
  const body = statementsOf(text);
  const imports = body.filter(({ type }) => type === "ImportDeclaration");
  const others = body.filter((node) => !imports.includes(node));
  return [...others.slice(0, count), ...imports, ...others.slice(count)]
    .map((node) => text.slice(Math.min(node.start, node.declaration?.start ?? Infinity), node.end))
    .join("\n");
}

/** The code that a build runs, in one spelling, and with its imports on top, as a loader takes them. */
function builtForm(text) {
  let code;
  capturing(["warn"], () => ({ code } = compile(text, { comments: false })));
  const lines = statementsOf(code).map((node) => [node.type, code.slice(node.start, node.end)]);
  const of = (isImport) =>
    lines.filter(([type]) => (type === "ImportDeclaration") === isImport).map(([, each]) => each);
  const tidy = (each) => each.replace(/[\s;]+/g, "");
  return [...of(true).toSorted(), ...of(false)].map(tidy).filter((each) => each !== "" && each !== "export{}");
}

test.each(CASES.filter(({ source }) => source))("$name builds the same in every layout", async ({ source }) => {
  const format = (text, semi) => prettier.format(text, { parser: "typescript", semi });
  const usual = await format(source, true);
  const expected = builtForm(usual);
  for (const count of [0, 2, Infinity]) {
    expect(builtForm(await format(withImportsAfter(usual, count), false))).toEqual(expected);
  }
});

test.each([
  `export const a = Array\nimport { Lazy } from "lombok-ts";\n["b"].length\nclass A { @Lazy x = 1 }`,
  `export const a = Array\nimport { Lazy } from "lombok-ts"\n;\`b\`\nclass A { @Lazy x = 1 }`,
  `export const a = Array\nimport { Lazy } from "lombok-ts"; import "lombok-ts"; /* c */ (0)\nclass A { @Lazy x = 1 }`,
  `import { Lazy } from "lombok-ts"\nimport { EOL } from "node:os" // c\nclass A { @Lazy x = EOL }\nexport const a = Array`,
  `function f() { const a = Array\nconst { Lazy } = require("lombok-ts");\n(0)\nclass A { @Lazy x = 1 }\nreturn a }\nexport const a = f()`,
  `@ToString class A { a = Array\n@ToString.Include @NonNull ["b"] = 1 }\nexport const a = new A().a`,
  `class A { a = Array\n@NonNull("n") *items(n: number) {} }\nexport const a = new A().a`,
  `@AllArgsConstructor class A { get = Array\nrun() {} }\nexport const a = A.prototype.run.call(0) ?? new A().get`,
  `@AllArgsConstructor class A { a = Array\n;["b"] = 1 }\nexport const a = new A().a`,
  `class A { static\n@Lazy a = Array }\nexport const a = new A().a`,
])("statements and members stay apart: %j", (source) => {
  expect(load(source, { types: false }).a.name).toBe("Array");
});

describe.each([
  ["a build", (name, text) => build(text, { main: name })],
  ["delombok", (name, text) => expanded(join(writeProject({}), name), "delombok", text)],
])("in %s", (_, translate) => {
  function run(files) {
    const translated = Object.entries(files).map(([name, text]) => [name, translate(name, text)]);
    const main = join(writeProject(Object.fromEntries(translated)), Object.keys(files)[0]);
    const { stdout, stderr } = spawnSync(process.execPath, [main], { encoding: "utf8" });
    return stdout + stderr;
  }

  test("an import cycle can call a hoisted function", () => {
    const output = run({
      "main.mjs": `
        import { made } from "./other.mjs";
        import { Data, EqualsAndHashCode, Lazy, Log, ToString } from "lombok-ts";
        export function make() {
          @Data @EqualsAndHashCode({ cacheStrategy: "lazy" }) @Log.Loglevel
          class A { @ToString.Mask pin = 1; @Lazy size = 2; }
          A.log.error(new A(), new A().size, new A().hashCode());
        }`,
      "other.mjs": `import { make } from "./main.mjs"; export const made = make();`,
    });
    expect(output).toBe("A(pin=***) 2 60\n");
  });

  const LOGGING = `@Log.Debug class A { static run() { console.log(A.log.enabled); } }\nA.run()`;
  const ENV = `process.env.DEBUG = "*";`;

  test.each([
    ["main.mjs", `import { Log } from "lombok-ts"\nimport "./env.cjs"\n${LOGGING}`],
    ["main.mjs", `import { Log } from "lombok-ts"\n${LOGGING}\nimport "./env.cjs"`],
    ["main.mjs", `import { Log } from "lombok-ts"\nimport "./env.cjs"\nexport function f() { ${LOGGING} }\nf()`],
    ["main.cjs", `require("./env.cjs")\nconst { Log } = require("lombok-ts")\n${LOGGING}`],
    ["main.cjs", `const { Log } = require("lombok-ts")\nrequire("./env.cjs")\n${LOGGING}`],
  ])("a side effect comes before a logger's library: %s %j", (name, text) => {
    expect(run({ [name]: text, "env.cjs": ENV })).toBe("true\n");
  });
});

test("an unknown marker gets a near name or none, not a list of all", () => {
  const message = (name) => buildError(`import { ${name} } from "lombok-ts"; @${name} class A {}`);
  expect(message("Bilder")).toContain(`Did you mean "Builder"?`);
  expect(message("Injectable")).not.toContain("Builder");
});
