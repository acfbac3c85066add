// What each entry adds to the build of a project without markers. Every run is a whole process.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installDependencies } from "../scripts/install.mjs";
import { root } from "./support/babel.mjs";
import { judged, median, table } from "./support/figures.mjs";

const ROUNDS = 7;
const dist = (name) => JSON.stringify(join(root, "dist", name));

/** Each prints what it has built, and uses its entry if it is given an argument. */
const FILES = {
  "package.json": "{}",
  "tsconfig.json": JSON.stringify({
    compilerOptions: { target: "es2022", module: "commonjs", strict: false, types: [] },
  }),
  "main.ts": 'import * as rx from "./src/index";\nconsole.log(Object.values(rx).join());',
  "all.test.ts":
    'import * as rx from "./src/index";\ntest("loads", () => void process.stdout.write(Object.values(rx).join()));',
  "webpack.js": `
    const own = process.argv[2] ? [{ test: /\\.ts$/, enforce: "pre", loader: ${dist("loader.js")} }] : [];
    const rules = [...own, { test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }];
    require("webpack")({ mode: "none", entry: "./main.ts", resolve: { extensions: [".ts"] }, module: { rules } }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
      console.log(require("fs").readFileSync("dist/main.js", "utf8"));
    });`,
  "esbuild.js": `
    const plugins = process.argv[2] ? [require(${dist("esbuild.js")})()] : [];
    require("esbuild").build({ entryPoints: ["main.ts"], bundle: true, plugins });`,
  "program.js": `
    const ts = require("typescript");
    const program = ts.createProgram(["main.ts"], { target: ts.ScriptTarget.ES2022, strict: false, types: [] });
    console.log(ts.getPreEmitDiagnostics(program).length);
    program.emit(undefined, (name, text) => console.log(text));`,
};

const jest = (transformer) => [
  "node_modules/jest/bin/jest.js",
  "--no-cache",
  `--config=${JSON.stringify({ transform: { "\\.ts$": transformer } })}`,
];

/** The arguments of Node with the entry, and without. */
const RUNS = [
  ["`loader`, in webpack with ts-loader", ["webpack.js", "with"], ["webpack.js"]],
  ["`esbuild`", ["esbuild.js", "with"], ["esbuild.js"]],
  [
    "`register`, beside tsx",
    ["--import", join(root, "dist/register.js"), "--import", "tsx", "main.ts"],
    ["--import", "tsx", "main.ts"],
  ],
  ["`jest`, around @swc/jest", jest([join(root, "dist/jest.js"), { transformer: "@swc/jest" }]), jest("@swc/jest")],
  ["`exec`, with TypeScript's API", [join(root, "dist/cli.js"), "exec", "node", "program.js"], ["program.js"]],
];

export function measureEntries() {
  const modules = installDependencies("tools");
  const sources = join(installDependencies("bench"), "rxjs/src");
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const cwd = mkdtempSync(join(root, ".scratch/entries-"));
  const node24 = join(modules, `node-linux-${process.arch}/bin`);
  const env = { ...process.env, PATH: existsSync(node24) ? node24 + delimiter + process.env.PATH : process.env.PATH };
  const timed = (args) => {
    const start = performance.now();
    const output = execFileSync("node", args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 26, stdio: "pipe" });
    return { output, time: performance.now() - start };
  };
  try {
    symlinkSync(modules, join(cwd, "node_modules"), "junction");
    cpSync(sources, join(cwd, "src"), { recursive: true, filter: (path) => !path.endsWith(".json") });
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
    const rows = RUNS.map(([title, ours, theirs]) => {
      const turn = (_, round) => (round % 2 ? [ours, theirs].map(timed) : [theirs, ours].map(timed).reverse());
      const rounds = Array.from({ length: ROUNDS }, turn);
      const isSame = rounds.every(([a, b]) => a.output === b.output && a.output.length > 10_000);
      const ratio = median(rounds.map(([a, b]) => a.time / b.time));
      return [title, judged(ratio, { atMost: 1.1 }), isSame ? "Identical" : "**Different**"];
    });
    return table(["Entry", "Times the tool alone", "Output"], rows);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
