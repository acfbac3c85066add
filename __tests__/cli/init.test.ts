import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { filesIn } from "../support/files";
import { writeProject } from "../support/project";
import { root } from "../support/repository";

const manifest = (packages = [], rest = {}) => {
  const devDependencies = Object.fromEntries(packages.map((name) => [name, "*"]));
  return JSON.stringify({ dependencies: { "lombok-ts": "*" }, devDependencies, ...rest }, null, 2);
};
const init = (cwd, ...args) =>
  spawnSync(process.execPath, [join(root, "dist/cli.js"), "init", ...args], { cwd, encoding: "utf8" });

/** The files afterwards, which a second run must leave as they are. */
function initialized(files) {
  const project = writeProject({ "package.json": manifest(), ...files });
  const { stdout, stderr } = init(project);
  const after = filesIn(project);
  expect([stderr, init(project).stdout, filesIn(project)]).toEqual([
    "",
    expect.stringContaining("Nothing to change"),
    after,
  ]);
  return { ...after, stdout };
}

test("scripts get their commands, wherever those stand", () => {
  const pairs = [
    ["tsc -b && vite build", "lombok-tsc -b && vite build"],
    [
      "cross-env A='b c' nest start --watch; echo 'tsx'",
      "cross-env A='b c' lombok-ts exec nest start --watch; echo 'tsx'",
    ],
    ["node --import tsx a.ts", "node --import lombok-ts/register --import tsx a.ts"],
    ['NODE_OPTIONS="--import tsx" node a.ts', 'NODE_OPTIONS="--import tsx" lombok-ts exec node a.ts'],
    ["node --test", "node --import lombok-ts/register --test"],
    ...["ng", "dotenv -e .env -- tsx a.ts", "pnpm exec tsc", "swc src -d dist"].map((each) => [
      each,
      `lombok-ts exec ${each}`,
    ]),
    ...["ng generate", "tsc-alias", "tsx-other", "node dist/main.js", "next dev", "prettier --write a.ts"].map(
      (each) => [each, each],
    ),
  ];
  const scripts = Object.fromEntries(pairs.map(([script], index) => [`s${index}`, script]));
  const after = JSON.parse(initialized({ "package.json": manifest([], { scripts }) })["package.json"]);
  expect(Object.values(after.scripts)).toEqual(pairs.map(([, script]) => script));
});

const PLUGIN = '"plugins": [{ "name": "lombok-ts/ts-plugin" }]';
const IMPORT = 'import lombok from "lombok-ts/vite";';

test.each([
  [
    "tsconfig.json",
    '\uFEFF{\r\n\t"compilerOptions": { // ours\r\n\t\t"strict": true, /* all */\r\n\t},\r\n}',
    `\uFEFF{\r\n\t"compilerOptions": { // ours\r\n\t\t${PLUGIN},\r\n\t\t"strict": true, /* all */\r\n\t},\r\n}`,
  ],
  ["tsconfig.json", "{}", `{\n  "compilerOptions": {\n    ${PLUGIN}\n  }\n}`],
  [
    "vite.config.ts",
    "import a from 'a' // why\nexport default defineConfig(() => ({ plugins: [a()] }))",
    "import a from 'a' // why\nimport lombok from 'lombok-ts/vite'\nexport default defineConfig(() => ({ plugins: [lombok(), a()] }))",
  ],
  [
    "vite.config.ts",
    '/// <reference types="vitest" />\nconst plugins = [];\nexport default { plugins } satisfies X;',
    `/// <reference types="vitest" />\n${IMPORT}\nconst plugins = [lombok()];\nexport default { plugins } satisfies X;`,
  ],
  [
    "babel.config.js",
    'module.exports = { presets: ["a"] };',
    'module.exports = { presets: ["lombok-ts/preset", "a"] };',
  ],
  [".babelrc", '{ "plugins": [] }', '{ "presets": ["lombok-ts/preset"], "plugins": [] }'],
])("%s keeps its comments and formatting: %j", (name, before, after) => {
  expect(initialized({ [name]: before })[name]).toBe(after);
});

test.each([
  ["", "preload = [%]\n\n[test]\npreload = [%]\n"],
  [
    '# ours\npreload = "./a.ts"\n[test]\ncoverage = true',
    '# ours\npreload = [%, "./a.ts"]\n[test]\npreload = [%]\ncoverage = true',
  ],
  ["[install]\nexact = true", "preload = [%]\n[install]\nexact = true\n\n[test]\npreload = [%]\n"],
])("bunfig.toml %j", (before, after) => {
  const files = initialized({ "package.json": manifest(["@types/bun"]), "bunfig.toml": before });
  expect(files["bunfig.toml"]).toBe(after.replaceAll("%", '"lombok-ts/register"'));
});

test.each([
  ["vite.config.ts", "export default withOthers({ plugins: [] });", "plugins: [lombok()]"],
  ["vite.config.ts", "export default { ...base };", "plugins: [lombok()]"],
  ["vite.config.ts", "export default { plugins: list() };", "plugins: [lombok()]"],
  ["vite.config.ts", "export default {", "plugins: [lombok()]"],
  ["tsconfig.json", '{ "extends": "./base" }', PLUGIN],
])("%s is left alone, and the lines are printed: %s", (name, text, lines) => {
  const files = initialized({ [name]: text, "base.json": '{ "compilerOptions": { "plugins": [] } }' });
  expect([files[name], files.stdout]).toEqual([text, expect.stringContaining(lines)]);
});

test.each([
  [[], "~7.1.2"],
  [["vue-tsc"], "~6.0.3"],
])("TypeScript 7.0 beside %j becomes %s", (packages, range) => {
  const files = initialized({ "package.json": manifest(packages).replace('"*"', '"*", "typescript": "~7.0.2"') });
  expect(JSON.parse(files["package.json"]).dependencies.typescript).toBe(range);
});

test("a config that a script names is the one that is edited", () => {
  const scripts = { build: "vite build -c config/lib.ts" };
  const files = initialized({ "package.json": manifest([], { scripts }), "config/lib.ts": "export default {};" });
  expect([files["config/lib.ts"], files["vite.config.mjs"]]).toEqual([
    expect.stringContaining("[lombok()]"),
    undefined,
  ]);
});

test("the config that ts-jest writes gets the transformer", () => {
  const config = "const base = createDefaultPreset().transform;\nmodule.exports = { transform: { ...base } };";
  expect(initialized({ "package.json": manifest(["ts-jest"]), "jest.config.js": config })["jest.config.js"]).toContain(
    '["lombok-ts/jest", { transformer: "ts-jest" }]',
  );
});

test("Next 15 gets the lines for webpack", () => {
  const { stdout } = initialized({ "package.json": manifest([], { dependencies: { next: "15.1.0" } }) });
  expect(stdout).toContain("config.module.rules.push");
});

test("--dry-run shows the changes and makes none", () => {
  const project = writeProject({ "package.json": manifest(["vitest"], { scripts: { check: "tsc" } }) });
  const before = filesIn(project);
  expect(init(project, "--dry-run").stdout).toMatch(
    /- +"check": "tsc"\n +\+ +"check": "lombok-tsc"[^]*vitest\.config\.mjs \(new\)[^]*Would change 2 files/,
  );
  expect(filesIn(project)).toEqual(before);
});

test.each([
  [{}, "There is no package.json"],
  [{ "package.json": "{" }, "is not valid JSON"],
])("%j is an error", (files, message) => {
  expect(init(writeProject(files))).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
