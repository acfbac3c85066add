// What the preset adds to a Babel build.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { TYPESCRIPT, WITH_LOMBOK, compile, require, root } from "./support/babel.mjs";
import { judged, median, table } from "./support/figures.mjs";
import { generatedFiles, lightlyMarkedFiles, markedFiles, unmarkedFiles } from "./support/sources.mjs";

const { expandSource, features } = require("./dist/compiler.js");

function timed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/**
 * The time of our steps over that of theirs. The two take turns step by step, and at going first, so that other load on
 * the machine slows both alike. Each step counts with its median ratio and weight, once the engine has warmed up.
 */
function ratio(ours, theirs, rounds) {
  const turn = (step, round) =>
    (step + round) % 2 ? [ours[step], theirs[step]].map(timed) : [theirs[step], ours[step]].map(timed).reverse();
  const times = Array.from({ length: rounds }, (_, round) => ours.map((_, step) => turn(step, round)));
  const warm = times.slice(Math.ceil(rounds / 2));
  let [total, base] = [0, 0];
  for (let step = 0; step < ours.length; step++) {
    const weight = median(warm.map((round) => round[step][1]));
    total += weight * median(warm.map((round) => round[step][0] / round[step][1]));
    base += weight;
  }
  return total / base;
}

/** Who calls Babel decides when a file is expanded, and whether its configuration is reported for watching. */
const CALLERS = [{ name: "babel-loader" }, undefined];

const steps = (files, presets, caller) =>
  files.map((file) => compile.bind(undefined, file.text, file.filename, presets, { caller }));

function unmarked() {
  const files = unmarkedFiles();
  const figures = CALLERS.map((caller) => {
    const [ours, theirs] = [WITH_LOMBOK, TYPESCRIPT].map((presets) => steps(files, presets, caller));
    const isSame = ours.every((step, index) => step() === theirs[index]());
    return `${judged(ratio(ours, theirs, 26), { atMost: 1.05 })}, ${isSame ? "identical output" : "**different output**"}`;
  });
  return [`${files.length} files of RxJS, without markers`, ...figures];
}

function marked(title, files) {
  const delomboked = files.map((file) => ({
    ...file,
    text: expandSource({ ...file, target: "delombok", options: [] }, features).text,
  }));
  // Delomboked builders have `declare` fields.
  const typescript = [[TYPESCRIPT[0], { allowDeclareFields: true }]];
  const withLombok = [...typescript, WITH_LOMBOK[1]];
  const figures = CALLERS.map((caller) =>
    judged(ratio(steps(files, withLombok, caller), steps(delomboked, typescript, caller), 62), { atMost: 1.25 }),
  );
  return [`${files.length} ${title}`, ...figures];
}

function tenTimes(dimension, size) {
  const cost = (each) => {
    const args = [join(import.meta.dirname, "support/compile-once.mjs"), JSON.stringify(each)];
    const runs = [0, 1, 2].map(() => JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
    return ["time", "memory"].map((kind) => median(runs.map((run) => run[kind])));
  };
  const [small, large] = [size, { ...size, [dimension]: size[dimension] * 10 }].map(cost);
  const [time, memory] = [0, 1].map((kind) => judged(large[kind] / small[kind], { atMost: 12 }));
  return [`${size[dimension] * 10} ${dimension}, against ${size[dimension]}`, time, memory];
}

function loading() {
  const run = (presets) => () => {
    const script = `require("@babel/core").transformSync("export const a: number = 1;", { filename: "a.ts", configFile: false, presets: ${JSON.stringify(presets)}.map((name) => require(name)) });
      console.log(Object.keys(require.cache).some((path) => /node_modules.typescript\\d?.lib/.test(path)));`;
    return execFileSync(process.execPath, ["-e", script], { cwd: root, encoding: "utf8" });
  };
  const [ours, theirs] = [run(["@babel/preset-typescript", "lombok-ts/preset"]), run(["@babel/preset-typescript"])];
  const typescript = ours().trim() === "false" ? "TypeScript is not loaded" : "**TypeScript is loaded**";
  const figure = judged(ratio([ours], [theirs], 30), { atMost: 1.15 });
  return `A whole Babel run on one file takes ${figure} times as long with the preset. ${typescript}.`;
}

export function measureBuildTime() {
  return table(
    ["Times preset-typescript alone", "Called as by babel-loader", "Called directly"],
    [
      unmarked(),
      marked("files with one data class each", generatedFiles({ files: 10, classes: 1, fields: 8 })),
      marked("small programs that use every feature", markedFiles()),
      marked("files of RxJS with one `@Log` each", lightlyMarkedFiles()),
    ],
  );
}

export function measureGrowth() {
  const rows = [
    tenTimes("classes", { files: 1, classes: 30, fields: 8 }),
    tenTimes("fields", { files: 1, classes: 1, fields: 100 }),
    tenTimes("files", { files: 30, classes: 1, fields: 8 }),
  ];
  return `${table(["Ten times the input", "Times the time", "Times the peak memory"], rows)}\n\n${loading()}`;
}
