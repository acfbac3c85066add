import { cpSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { eventually } from "../support/eventually";
import { WEBPACK_OUTPUT, installedExample } from "../support/example";
import { save } from "../support/files";
import { installedProject, outputOf, run } from "../support/installed";
import { babel8Require, packageFolder } from "../support/repository";
import { start } from "./processes";

const loaderRequire = globalThis.createNativeRequire(join(packageFolder("babel-loader"), "package.json"));
const folderOf = (name, require) => ({ [name]: dirname(require.resolve(`${name}/package.json`)) });
const babel8 = (name) => folderOf(name, babel8Require);

/** A linked loader would find the repository's Babel 7. A copy finds the project's Babel. */
function withOwnLoader(project) {
  rmSync(join(project, "node_modules/babel-loader"));
  const [from, to] = [packageFolder("babel-loader"), join(project, "node_modules/babel-loader")];
  cpSync(from, to, { recursive: true, filter: (path) => path !== join(from, "node_modules") });
  return project;
}

test.each([7, 8])("the example builds minified on Babel %i, and runs", (major) => {
  const packages =
    major === 8 ? [folderOf("find-up", loaderRequire), babel8("@babel/core"), babel8("@babel/preset-typescript")] : [];
  const project = installedExample("webpack", { packages });
  if (major === 8) withOwnLoader(project);
  outputOf(project, "npm", ["run", "build"]);
  expect(outputOf(project, "node", ["dist/main.js"])).toBe(WEBPACK_OUTPUT);
  const bundle = readFileSync(join(project, "dist/main.js"), "utf8");
  expect(bundle.split("\n").length).toBeLessThan(5);
  // No marker, no hint for other tools, no helper that the program does not use, and no path of this machine.
  expect(["reached run time", "istanbul", "Atomics", project].filter((text) => bundle.includes(text))).toEqual([]);
});

describe("a change of lombok.config", () => {
  const setting = (value) => `lombok.toString.includeFieldNames = ${value}\n`;
  const projectWith = (config, loaderOptions = {}) =>
    installedProject(
      {
        "babel.config.json": '{ "presets": ["@babel/preset-typescript", "lombok-ts/preset"] }',
        "webpack.config.js": `module.exports = {
          mode: "development", target: "node", entry: "./src/main.ts", stats: { preset: "normal", cachedModules: true },
          module: { rules: [{ test: /\\.ts$/, loader: "babel-loader", options: ${JSON.stringify(loaderOptions)} }] },
          ${config}
        };`,
        "lombok.config": setting(true),
        "src/main.ts": 'import { Point } from "./model/point.ts"; console.log(`${new Point()}`);',
        "src/model/point.ts": 'import { ToString } from "lombok-ts"; @ToString export class Point { x = 1; }',
      },
      ["@babel/core", "@babel/preset-typescript", "babel-loader", "webpack", "webpack-cli"],
    );
  const printed = (project) => outputOf(project, "node", ["dist/main.js"]).trim();

  test.each([
    ["webpack's persistent cache", 'cache: { type: "filesystem" }', {}, "webpack"],
    ["babel-loader's cache", "cache: false", { cacheDirectory: true }, "babel-loader"],
  ])("gets through %s", (_, config, loaderOptions, cacheName) => {
    const project = projectWith(config, loaderOptions);
    const built = () => (outputOf(project, "webpack"), printed(project));
    expect(built()).toBe("Point(x=1)");
    expect(readdirSync(join(project, "node_modules/.cache", cacheName))).not.toEqual([]);
    save(project, "lombok.config", setting(false));
    expect(built()).toBe("Point(1)");
    save(project, "src/model/lombok.config", setting(true));
    expect(built()).toBe("Point(x=1)");
    rmSync(join(project, "src/model/lombok.config"));
    expect(built()).toBe("Point(1)");
  });

  test("is the only thing that keeps a marked file out of the persistent cache", () => {
    const project = projectWith('cache: { type: "filesystem" }');
    outputOf(project, "webpack");
    expect(run(project, "webpack").output).toMatch(/point\.ts .*\[cached\]/);
  });

  test("starts a build in watch mode, also after a wrong setting", async () => {
    const project = projectWith("");
    const webpack = start(project, "webpack", ["--watch"]);
    const prints = (text) => eventually(() => expect(printed(project)).toBe(text));
    await prints("Point(x=1)");
    save(project, "lombok.config", setting("maybe"));
    await webpack.next(/lombok\.config:1:1: error: "maybe" is not a value[^]*compiled with 1 error/);
    save(project, "lombok.config", setting(false));
    await prints("Point(1)");
    save(project, "src/model/lombok.config", setting(true));
    await prints("Point(x=1)");
  });
});
