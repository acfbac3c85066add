// Usage: npm run bench -- [--write] [PART...]
// Prints the tables of docs/performance.md. With --write it also puts them there, and draws the chart.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { installDependencies } from "../scripts/install.mjs";
import { measureBuildTime, measureGrowth } from "./build-time.mjs";
import { measureBundleSize } from "./bundle-size.mjs";
import { drawChart } from "./chart.mjs";
import { measureChecker } from "./checker.mjs";
import { measureEntries } from "./entries.mjs";
import { measureLanguageServer } from "./lsp.mjs";
import { measureRunTime } from "./run-time.mjs";
import { root } from "./support/babel.mjs";
import { table } from "./support/figures.mjs";

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });

const PARTS = {
  machine() {
    const processors = cpus();
    return `Node ${process.versions.node} on ${process.platform}, ${processors[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB.`;
  },
  "run-time"() {
    const { results, rows } = measureRunTime();
    if (values.write)
      writeFileSync(join(root, "docs/performance.svg"), drawChart(results.filter(({ isTime }) => isTime)));
    return table(["Work", "Ours", "Times hand-written", "Times faster than"], rows);
  },
  build: measureBuildTime,
  growth: measureGrowth,
  entries: measureEntries,
  bundle: measureBundleSize,
  checker: measureChecker,
  lsp: measureLanguageServer,
};

const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Use ${Object.keys(PARTS).join(", ")}.`);

installDependencies("bench", { usedIn: ".scratch/bench" });

for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const text = await PARTS[name]();
  console.log(`${text}\n`);
  if (!values.write) continue;
  const page = join(root, "docs/performance.md");
  const section = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(section, (_, start, end) => `${start}\n${text}\n\n${end}`),
  );
}
