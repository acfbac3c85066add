// The entries, each with the tools that it is for.
import { join } from "node:path";
import { read, save } from "../support/files";
import { installedProject, outputOf, run } from "../support/installed";
import { root } from "../support/repository";
import * as stack from "./support";

const { ORDER, THROWN_AT_ITS_LINE, tool } = stack;
const OWN_NODE = process.execPath;
const SHORT = "lombok.toString.includeFieldNames = false";

beforeAll(stack.useCurrentRuntimes);

const source = (name) => read(join(root, "stacks/tsx/src"), name);
const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: {
      module: "nodenext",
      target: "es2022",
      strict: true,
      skipLibCheck: true,
      sourceMap: true,
      rootDir: "src",
      ...options,
    },
    include: ["src"],
  });

function projectWith(files, packages, { type = "commonjs", extension = "", ...manifest } = {}) {
  const devDependencies = Object.fromEntries(["lombok-ts", ...packages].map((name) => [name, "*"]));
  return installedProject(
    {
      "package.json": JSON.stringify({ type, devDependencies, ...manifest }, null, 2),
      "tsconfig.json": tsconfig(),
      "src/order.ts": source("order.ts"),
      "src/main.ts": source("main.ts").replace(".js", extension),
      ...files,
    },
    packages.map(tool),
  );
}

function expectToRun(output) {
  expect(output).toContain(ORDER);
  expect(output).toMatch(THROWN_AT_ITS_LINE);
}

function failure(project, [file, from, to], command, ...args) {
  const original = read(project, file);
  save(project, file, original.replace(from, to));
  const { status, output } = run(project, command, args);
  save(project, file, original);
  expect([status > 0, output]).toEqual([true, expect.any(String)]);
  // eslint-disable-next-line no-control-regex
  return output.replace(/\u001b\[[\d;]*m/g, "");
}

describe.each(["module", "commonjs"])("lombok-ts/register in a %s package", (type) => {
  test.each([OWN_NODE, "node"])("beside tsx, on %s", (node) => {
    const project = projectWith({}, ["tsx"], { type });
    expectToRun(outputOf(project, node, ["--import", "lombok-ts/register", "--import", "tsx", "src/main.ts"]));
    expectToRun(
      outputOf(project, node, ["node_modules/.bin/lombok-ts", "exec", node, "node_modules/.bin/tsx", "src/main.ts"]),
    );
  });

  test.each([OWN_NODE, "node"])("beside tsx, for an entry with a marker on a parameter, on %s", (node) => {
    const main = `import { NonNull } from "lombok-ts";
      class A { echo(@NonNull text: string) { return text; } }
      console.log(new A().echo("ok"));`;
    const project = projectWith({ "src/main.ts": main }, ["tsx"], { type });
    expect(outputOf(project, node, ["--import", "lombok-ts/register", "--import", "tsx", "src/main.ts"])).toBe("ok\n");
  });

  test("beside Node's own type stripping", () => {
    const required = (text) => text.replace(/import (\{.*\}) from (".*")/, "const $1 = require($2)");
    const files = {
      "src/order.ts": `${required(source("order.ts")).replaceAll("export ", "")}module.exports = { Order, refuse };`,
      "src/main.ts": required(source("main.ts")).replace(".js", ".ts"),
    };
    const project = projectWith(type === "module" ? {} : files, [], { type, extension: ".ts" });
    expectToRun(outputOf(project, "node", ["--import", "lombok-ts/register", "src/main.ts"]));
  });
});

test("lombok-ts/register after tsx says that it must come first", () => {
  const args = ["--import", "tsx", "--import", "lombok-ts/register", "src/main.ts"];
  expect(run(projectWith({}, ["tsx"], { type: "module" }), "node", args).stderr).toContain(
    "Put lombok-ts/register before",
  );
});

test.each([[[]], [["--transpileOnly"]]])("ts-node %p under exec", (flags) => {
  const project = projectWith({}, ["ts-node", "typescript"]);
  const command = ["exec", "ts-node", ...flags, "src/main.ts"];
  expectToRun(outputOf(project, "lombok-ts", command));
  expect(failure(project, stack.markerMistake(), "lombok-ts", ...command)).toMatch(stack.AT_MARKER_MISTAKE);
  if (flags.length === 0)
    expect(failure(project, stack.typeMistake(), "lombok-ts", ...command)).toMatch(stack.AT_TYPE_MISTAKE);
});

test("tsup gets its declarations under exec, and refuses without", () => {
  const config =
    'export default { entry: ["src/order.ts", "src/main.ts"], format: "cjs", dts: true, sourcemap: true };\n';
  const files = { "tsup.config.ts": config, "tsconfig.json": tsconfig({ ignoreDeprecations: "6.0" }) };
  const project = projectWith(files, ["tsup", "typescript"], { scripts: { build: "tsup" } });
  outputOf(project, "lombok-ts", ["init"]);
  stack.script(project, "build");
  expectToRun(outputOf(project, "node", ["--enable-source-maps", "dist/main.js"]));
  expect(read(project, "dist/order.d.ts")).toContain("getCustomer(): string");
  expect(failure(project, stack.markerMistake(), "npm", "run", "build")).toMatch(stack.AT_MARKER_MISTAKE);
  expect(run(project, "tsup")).toMatchObject({ status: 1, output: expect.stringContaining("lombok-ts exec tsup") });
});

describe.each([
  ["webpack", "webpack", '{ loader: "ts-loader", options: { transpileOnly: true } }', []],
  ["webpack", "webpack", '"ts-loader"', []],
  ["webpack", "webpack", '"ts-loader"', ["lombok-ts", "exec"]],
  [
    "rspack",
    "@rspack/core",
    '{ loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } }',
    [],
  ],
])("lombok-ts/loader in %s (%s) ahead of %s, under %p", (name, module, loader, prefix) => {
  test("builds, with maps, errors, and a cache that notices lombok.config", () => {
    const cache = name === "webpack" ? '{ type: "filesystem" }' : "false";
    const project = projectWith(
      {
        "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler" }),
        [`${name}.config.js`]: `module.exports = {
          mode: "none", target: "node", devtool: "source-map", entry: "./src/main.ts", cache: ${cache},
          resolve: { extensions: [".ts", ".js"] },
          module: { rules: [{ test: /\\.ts$/, use: [${loader}] }] },
        };`,
        "build.js": `require("${module}")(require("./${name}.config.js"), (error, stats) => {
          console.log(error ?? stats.toString("errors-warnings"));
          process.exitCode = error || stats.hasErrors() ? 1 : 0;
        });`,
      },
      [module, "ts-loader", "typescript"],
    );
    outputOf(project, "lombok-ts", ["init"]);
    const [command, ...args] = [...prefix, "node", "build.js"];
    outputOf(project, command, args);
    expectToRun(outputOf(project, "node", ["--enable-source-maps", "dist/main.js"]));
    save(project, "lombok.config", SHORT);
    outputOf(project, command, args);
    expect(outputOf(project, "node", ["dist/main.js"])).toContain("Order(1, ana)");
    expect(failure(project, stack.markerMistake(), command, ...args)).toMatch(stack.AT_MARKER_MISTAKE);
    if (prefix.length > 0)
      expect(failure(project, stack.typeMistake(), command, ...args)).toMatch(stack.AT_TYPE_MISTAKE);
  });
});

test.each([
  ["ts-jest", '{ preset: "ts-jest" }', { module: "commonjs" }],
  ["ts-jest", '{ transform: { "\\\\.ts$": ["ts-jest", { diagnostics: true }] } }', { isolatedModules: true }],
  ["@swc/jest", '{ transform: { "\\\\.ts$": "@swc/jest" } }', {}],
])("lombok-ts/jest around %s, from %s and %j", (transformer, config, options) => {
  const spec = `import { Order, refuse } from "./order";
    declare const test: (name: string, run: () => void) => void;
    test("refuses", () => { const order = new Order(1, "ana"); console.log(String(order)); refuse(order); });`;
  const files = {
    "jest.config.js": `module.exports = ${config};`,
    "src/order.test.ts": spec,
    "tsconfig.json": tsconfig(options),
  };
  const project = projectWith(files, ["jest", "typescript", transformer]);
  outputOf(project, "lombok-ts", ["init"]);
  const args = ["--cacheDirectory", join(project, "cache")];
  expectToRun(run(project, "jest", args).output);
  save(project, "lombok.config", SHORT);
  expect(run(project, "jest", args).output).toContain("Order(1, ana)");
  expect(failure(project, stack.markerMistake(), "jest", ...args)).toMatch(stack.AT_MARKER_MISTAKE);
  if (options.module) expect(failure(project, stack.typeMistake(), "jest", ...args)).toMatch(stack.AT_TYPE_MISTAKE);
});

test("markers work in both script blocks of a Svelte component", () => {
  const files = {
    "vite.config.mjs":
      'import { svelte } from "@sveltejs/vite-plugin-svelte";\nexport default { plugins: [svelte()] };\n',
    "src/Shop.svelte": `<script module lang="ts">
      import { Data } from "lombok-ts";
      @Data export class Tea { name: string; }
    </script>
    <!-- <script>import { Nothing } from "lombok-ts";</script> -->
    <script lang="ts">
      import { Getter } from "lombok-ts";
      @Getter class Shelf { private tea = new Tea("green"); }
    </script>
    <p>{new Shelf().getTea()}</p>`,
    "src/main.ts":
      'import { render } from "svelte/server"; import Shop from "./Shop.svelte"; console.log(render(Shop).body);',
  };
  const project = projectWith(files, ["vite", "svelte", "@sveltejs/vite-plugin-svelte"], { type: "module" });
  outputOf(project, "lombok-ts", ["init"]);
  const build = ["build", "--ssr", "src/main.ts"];
  outputOf(project, "vite", build);
  expect(outputOf(project, "node", ["dist/main.js"])).toContain("<p>Tea(name=green)</p>");
  expect(failure(project, ["src/Shop.svelte", "@Getter ", "@Getter(1) "], "vite", ...build)).toContain(
    "Shop.svelte:8:",
  );
});

test.each([
  [
    "ts-jest and @swc/jest",
    "jest.config.js",
    ["jest", "ts-jest", "typescript"],
    "jest --testMatch **/main.ts",
    "order.ts:11",
  ],
  ["The loader", "webpack.config.js", ["webpack", "ts-loader", "typescript"], "node build.js", ORDER],
  ["esbuild and tsup", "build.mjs", ["esbuild"], "node build.mjs", ORDER],
])("the recipe under %s works as it stands", (title, name, packages, line, expected) => {
  const [, recipe] = /```js\n([^]*?)```/.exec(read(root, "docs/setup.md").split(`\n## ${title}\n`)[1]);
  const build = `require("webpack")({ ...require("./webpack.config.js"), mode: "none", entry: "./src/main.ts" }, () => {});`;
  const project = projectWith({ [name]: recipe, "build.js": build }, packages);
  const [command, ...args] = line.split(" ");
  const { output } = run(project, command, args);
  expect(command === "jest" ? output : outputOf(project, "node", ["dist/main.js"])).toContain(expected);
});

test("Vite compiles a marked file in node_modules", () => {
  const files = {
    "vite.config.mjs": "export default { ssr: { noExternal: true } };\n",
    "node_modules/orders/package.json": '{ "name": "orders", "type": "module", "exports": "./order.ts" }',
    "node_modules/orders/order.ts": source("order.ts"),
    "src/main.ts": source("main.ts").replace("./order.js", "orders"),
  };
  const project = projectWith(files, ["vite"], { type: "module" });
  outputOf(project, "lombok-ts", ["init"]);
  outputOf(project, "vite", ["build", "--ssr", "src/main.ts"]);
  expect(outputOf(project, "node", ["dist/main.js"])).toContain(ORDER);
});

test("the cache of @babel/register notices lombok.config", () => {
  const files = {
    "babel.config.json": '{ "presets": ["@babel/preset-typescript", "lombok-ts/preset"] }',
    "start.js": 'require("@babel/register")({ extensions: [".ts"] }); require("./a.ts");',
    "a.ts": 'const { Data } = require("lombok-ts"); @Data class A { n: number; } console.log(String(new A(1)));',
  };
  const project = projectWith(files, ["@babel/core", "@babel/preset-typescript", "@babel/register"]);
  const started = () =>
    outputOf(project, "node", ["start.js"], { env: { BABEL_CACHE_PATH: join(project, "cache.json") } });
  expect([started(), read(project, "cache.json")]).toEqual(["A(n=1)\n", expect.stringContaining("a.ts")]);
  save(project, "lombok.config", SHORT);
  expect(started()).toBe("A(1)\n");
});
