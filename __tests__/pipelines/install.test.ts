// The ways that people get the package, with npm and its registry. They take the last commit, not the working tree.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { WEBPACK_OUTPUT, exampleFiles } from "../support/example";
import { environmentOf, outputOf } from "../support/installed";
import { writeProject } from "../support/project";
import { root } from "../support/repository";
import { describeInBrowser } from "./browser";
import { expectStockToHold, serve } from "./shop";

if (!process.env.CI) process.stderr.write("Skipping the tests that install from the registry: set CI=1 to run them.\n");
const describeInCi = process.env.CI ? describe : describe.skip;

jest.setTimeout(900_000);

const folder = (files = {}) => writeProject(files, realpathSync(tmpdir()));
const env = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_loglevel: "warn",
};
const runNpm = (cwd, ...args) => promisify(execFile)("npm", args, { cwd, env: environmentOf(cwd, env) });
const npm = async (cwd, ...args) => (await runNpm(cwd, ...args)).stdout;

const ENTRIES = {
  "entries.mjs": `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const names = { "": "Builder", "/runtime": "equal", "/preset": "default", "/plugin-lazy": "default", "/vite": "default" };
    for (const [entry, name] of Object.entries(names)) {
      const value = (await import("lombok-ts" + entry))[name];
      console.log(typeof value === "function" && value === require("lombok-ts" + entry)[name]);
    }`,
};

function expectWorkingPackage(project) {
  expect(outputOf(project, "node", ["entries.mjs"])).toBe("true\n".repeat(5));
  expect(outputOf(project, "lombok-ts", ["--help"])).toContain("delombok");
  expect(existsSync(join(project, "node_modules/lombok-ts/packages"))).toBe(false);
}

/** The webpack and Vite examples under one package.json, because npm builds a git dependency anew for each project. */
function bothExamples() {
  const examples = ["webpack", "vite"].map((name) => [name, exampleFiles(name)]);
  const tools = examples.map(([, files]) => JSON.parse(files["package.json"]).devDependencies);
  const paths = examples.flatMap(([name, files]) =>
    Object.entries(files).map(([path, text]) => [join(name, path), text]),
  );
  const manifest = JSON.stringify({ devDependencies: Object.assign({}, ...tools) });
  return folder({ "package.json": manifest, ...Object.fromEntries(paths), ...ENTRIES });
}

describeInCi("from a fresh clone", () => {
  let clone;
  let app;
  let started;
  beforeAll(async () => {
    [clone, app] = [folder(), bothExamples()];
    outputOf(root, "git", ["clone", "--quiet", root, clone]);
    // Side by side, because each installs all the development dependencies.
    [started] = await Promise.all([runNpm(clone, "start"), npm(app, "install", `git+${pathToFileURL(clone)}`)]);
  });

  test("npm start alone shows an example and its result", () => {
    expect(started.stdout).toMatch(/@Builder[^]*\[Kitchen\] pan into the hot oven for Order\(id=2,/);
    expect(outputOf(clone, "git", ["status", "--porcelain"])).toBe("");
  });

  test("npm start installs without a warning, and leaves out what only tests need", () => {
    expect(started.stderr).toMatch(/added \d+ packages/);
    expect(started.stderr).not.toMatch(/warn/i);
    const folders = readdirSync(join(clone, "dependencies"));
    expect(folders.filter((name) => existsSync(join(clone, "dependencies", name, "node_modules")))).toEqual([]);
  });

  test("npm pack gives a working tarball", async () => {
    const project = folder({ "package.json": "{}", ...ENTRIES });
    await npm(clone, "pack", "--pack-destination", project);
    await npm(project, "install", `./${readdirSync(project).find((name) => name.endsWith(".tgz"))}`);
    expectWorkingPackage(project);
  });

  test("the git URL gives a working package", () => expectWorkingPackage(app));

  test("with that, the webpack example builds and runs", async () => {
    expect(await npm(join(app, "webpack"), "start")).toContain(WEBPACK_OUTPUT);
  });

  describeInBrowser("with that, in Chromium", () => {
    test("the Vite example builds and runs", async () => {
      await npm(join(app, "vite"), "run", "build");
      await expectStockToHold((await serve(app, "preview", "vite")).url);
    });
  });
});
