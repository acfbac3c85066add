// What the preset adds to a Babel build.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { TYPESCRIPT, WITH_LOMBOK, compile, require, root } from "./support/babel.mjs";
import { judged, median } from "./support/figures.mjs";
import { generatedFiles, lightlyMarkedFiles, markedFiles, unmarkedFiles } from "./support/sources.mjs";

const { expandSource, features } = require("./dist/compiler.js");

function timed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The two take turns at going first. Rounds before the engine has warmed up do not count. */
function ratio(ours, theirs, rounds) {
  const ratios = Array.from({ length: rounds }, (_, round) => {
    const [first, second] = (round % 2 ? [ours, theirs] : [theirs, ours]).map(timed);
    return round % 2 ? first / second : second / first;
  });
  return median(ratios.slice(rounds >> 2));
}

const compiler = (files, presets) => () => files.map(({ text, filename }) => compile(text, filename, presets));

function unmarked() {
  const files = unmarkedFiles();
  const [ours, theirs] = [WITH_LOMBOK, TYPESCRIPT].map((presets) => compiler(files, presets));
  const output = ours().join() === theirs().join() ? "identical output" : "**different output**";
  return [
    `${files.length} files of RxJS, without markers`,
    `${judged(ratio(ours, theirs, 20), { atMost: 1.05 })}, ${output}`,
  ];
}

function marked(title, files) {
  const delomboked = files.map((file) => ({
    ...file,
    text: expandSource({ ...file, target: "delombok", options: [] }, features).text,
  }));
  // Delomboked builders have `declare` fields.
  const typescript = [[TYPESCRIPT[0], { allowDeclareFields: true }]];
  const figure = ratio(compiler(files, [...typescript, WITH_LOMBOK[1]]), compiler(delomboked, typescript), 48);
  return [`${files.length} ${title}, against their delomboked form`, judged(figure, { atMost: 1.25 })];
}

function tenTimes(dimension, size) {
  const cost = (each) => {
    const args = [join(import.meta.dirname, "support/compile-once.mjs"), JSON.stringify(each)];
    const runs = [0, 1, 2].map(() => JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })));
    return ["time", "memory"].map((kind) => median(runs.map((run) => run[kind])));
  };
  const [small, large] = [size, { ...size, [dimension]: size[dimension] * 10 }].map(cost);
  const [time, memory] = [0, 1].map((kind) => judged(large[kind] / small[kind], { atMost: 12 }));
  return [
    `${size[dimension] * 10} ${dimension}, against our own cost for ${size[dimension]}`,
    `time ${time}, peak memory ${memory}`,
  ];
}

function loading() {
  const run = (presets) => () => {
    const script = `require("@babel/core").transformSync("export const a: number = 1;", { filename: "a.ts", configFile: false, presets: ${JSON.stringify(presets)}.map((name) => require(name)) });
      console.log(Object.keys(require.cache).some((path) => /node_modules.typescript\\d?.lib/.test(path)));`;
    return execFileSync(process.execPath, ["-e", script], { cwd: root, encoding: "utf8" });
  };
  const [ours, theirs] = [run(["@babel/preset-typescript", "lombok-ts/preset"]), run(["@babel/preset-typescript"])];
  const typescript = ours().trim() === "false" ? "TypeScript not loaded" : "**TypeScript loaded**";
  return ["A whole Babel run on one file", `${judged(ratio(ours, theirs, 28), { atMost: 1.15 })}, ${typescript}`];
}

export function measureBuildTime() {
  return [
    unmarked(),
    marked("files with one data class each", generatedFiles({ files: 10, classes: 1, fields: 8 })),
    marked("small programs that use every feature", markedFiles()),
    marked("files of RxJS with one `@Log` each", lightlyMarkedFiles()),
    tenTimes("classes", { files: 1, classes: 30, fields: 8 }),
    tenTimes("fields", { files: 1, classes: 1, fields: 100 }),
    tenTimes("files", { files: 30, classes: 1, fields: 8 }),
    loading(),
  ];
}
