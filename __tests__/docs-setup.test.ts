// The configurations that the docs show, each used as it stands in a project that has the package installed.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { installedProject, outputOf, run } from "./support/installed";
import { root } from "./support/repository";

const read = (page) => readFileSync(join(root, "docs", page), "utf8");
const blocksIn = (text, language) =>
  Array.from(text.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g")), ([, block]) => block);
const blocks = (page, title, language) => blocksIn(read(page).split(`\n## ${title}\n`)[1].split("\n## ")[0], language);

const MAIN = `import { Builder } from "lombok-ts";
@Builder class Order { id: number; }
console.log(Order.builder().id(7).build().id);`;
const BABEL = ["@babel/core", "@babel/preset-typescript", "@babel/preset-env"];
const [PRESET, PLUGINS] = blocks("setup.md", "Babel", "json");
const [JEST] = blocks("setup.md", "Jest", "json");

const projectWith = (files, packages) => installedProject({ "src/main.ts": MAIN, ...files }, packages);

test.each([PRESET, PLUGINS])("webpack, with the Babel config %s", (babelConfig) => {
  const files = { "babel.config.json": babelConfig, "webpack.config.js": blocks("setup.md", "webpack", "js")[0] };
  const project = projectWith(files, [...BABEL, "babel-loader", "webpack", "webpack-cli"]);
  outputOf(project, "webpack", ["./src/main.ts", "--mode", "none"]);
  expect(outputOf(project, "node", ["dist/main.js"])).toBe("7\n");
});

test("Vite", () => {
  const project = projectWith({ "vite.config.mjs": blocks("setup.md", "Vite and Vitest", "js")[0] }, ["vite"]);
  outputOf(project, "vite", ["build", "--ssr", "src/main.ts"]);
  expect(outputOf(project, "node", ["dist/main.mjs"])).toBe("7\n");
});

test("Rollup", () => {
  const project = projectWith({ "rollup.config.mjs": blocks("setup.md", "Rollup", "js")[0] }, ["rollup", "esbuild"]);
  outputOf(project, "rollup", ["-c"]);
  expect(outputOf(project, "node", ["dist/main.js"])).toBe("7\n");
});

test("Jest", () => {
  const spec = MAIN.replace(/console\.log\((.*)\);/, 'test("builds", () => expect($1).toBe(7));');
  const project = projectWith({ "babel.config.json": JEST, "src/main.test.ts": spec }, [...BABEL, "jest"]);
  expect(run(project, "jest", ["--no-cache"]).output).toContain("1 passed, 1 total");
});

test("ESLint", () => {
  const files = {
    "eslint.config.mjs": blocks("types.md", "ESLint", "js")[0],
    "tsconfig.json": blocks("types.md", "Editors", "json")[0],
  };
  const project = projectWith(files, ["eslint", "typescript-eslint", "typescript"]);
  expect(run(project, "eslint", ["src"])).toMatchObject({ status: 0, output: "" });
});

test("every lombok.config is free of errors and warnings", () => {
  const pages = readdirSync(join(root, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
  const configs = pages.flatMap((page) => blocksIn(read(page), "properties"));
  const files = Object.fromEntries(configs.map((config, index) => [`${index}/lombok.config`, config]));
  const project = projectWith({ ...files, "shared/lombok.config": "" }, []);
  const complaints = configs.map((_, index) => run(project, "lombok-ts", ["config", `${index}`]).stderr);
  expect([configs.length > 2, complaints.join("")]).toEqual([true, ""]);
});
