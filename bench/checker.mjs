// How long `lombok-tsc --noEmit` takes, against stock `tsc` on the same project delomboked.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { require, root } from "./support/babel.mjs";
import { judged, median, table } from "./support/figures.mjs";

const CLASSES = 500;
const FIELDS = 100;
const ROUNDS = 3;

const range = (length) => Array.from({ length }, (_, index) => index);

/** A data class that uses the one before it, so that checking it needs generated members of another file. */
export function model(index, groupSize = Infinity) {
  const previous = index % groupSize > 0 ? `Model${index - 1}` : undefined;
  return `import { Builder, Data, NonNull, Singular, With } from "lombok-ts";
${previous ? `import type { ${previous} } from "./model${index - 1}";` : ""}

@Data
@With
@Builder({ toBuilder: true })
export class Model${index} {
  readonly id: number;
  @NonNull name: string;
  @Singular tags: readonly string[];
  active = true;
  parent?: ${previous ?? "Date"};

  describe(): string {
    return this.getName() + ${previous ? "this.getParent()?.getName()" : "this.getId()"};
  }
}

export const sample${index} = Model${index}.builder().id(${index}).name("a").tag("b").build().withName("c");
`;
}

function wideBuilder() {
  const fields = range(FIELDS).map((index) => `  field${index}: number;\n`);
  const calls = range(FIELDS).map((index) => `.field${index}(${index})`);
  return `import { Builder } from "lombok-ts";

@Builder
export class Wide {
${fields.join("")}}

export const wide: Wide = Wide.builder()${calls.join("")}.build();
// @ts-expect-error: the first field is missing
Wide.builder()${calls.slice(1).join("")}.build();
`;
}

function run(directory, script, ...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd: directory,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${script} failed in ${directory}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

/** A project with the sources in `marked` and their delomboked form in `plain`. */
export function writeProject(directory, sources) {
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [], skipLibCheck: true };
  const write = (name, text) => {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  };
  for (const [name, text] of Object.entries(sources)) write(`marked/${name}`, text);
  write("marked/tsconfig.json", JSON.stringify({ compilerOptions }));
  mkdirSync(join(directory, "node_modules"));
  symlinkSync(root, join(directory, "node_modules/lombok-ts"), "junction");
  run(directory, join(root, "dist/cli.js"), "delombok", "marked", "--out-dir", "plain");
}

/** The two commands take turns, so that other load on the machine slows both alike. */
function compare(directory, typescript, atMost) {
  const installed = join(root, "node_modules", typescript);
  const link = join(directory, "node_modules/typescript");
  rmSync(link, { force: true });
  symlinkSync(installed, link, "junction");
  const rounds = range(ROUNDS).map(() => ({
    stock: run(directory, join(installed, "bin/tsc"), "--noEmit", "-p", "plain"),
    ours: run(directory, join(root, "dist/tsc.js"), "--noEmit", "-p", "marked"),
  }));
  const seconds = (key) => `${(median(rounds.map((round) => round[key])) / 1000).toFixed(2)} s`;
  const ratio = judged(median(rounds.map(({ ours, stock }) => ours / stock)), { atMost });
  return [require(join(installed, "package.json")).version, seconds("stock"), seconds("ours"), ratio];
}

/** Hands every file to the cache that watch mode and the editors use, before and after an edit to one. */
function regeneration(directory, names) {
  const { VirtualFiles, features } = require("./dist/compiler.js");
  const files = new VirtualFiles(features);
  const paths = names.map((name) => join(directory, "marked", name));
  const texts = paths.map((path) => readFileSync(path, "utf8"));
  const all = () => paths.map((path, index) => files.get(path, texts[index]));
  const before = all();
  texts[0] = texts[0].replace("active = true", "active = false");
  const start = performance.now();
  const regenerated = all().filter((code, index) => code !== before[index]).length;
  return `An edit to one file regenerates ${regenerated} of ${paths.length}, in ${(performance.now() - start).toFixed(1)} ms.`;
}

export function measureChecker() {
  const scratch = mkdtempSync(join(tmpdir(), "lombok-ts-checker-"));
  try {
    const models = Object.fromEntries(range(CLASSES).map((index) => [`model${index}.ts`, model(index)]));
    const projects = [
      [`${CLASSES} marked classes`, join(scratch, "models"), models, 1.5],
      [`A builder with ${FIELDS} required fields`, join(scratch, "wide"), { "wide.ts": wideBuilder() }],
    ];
    const rows = projects.flatMap(([title, directory, sources, atMost]) => {
      writeProject(directory, sources);
      return [
        [title, ...compare(directory, "typescript", atMost)],
        [title, ...compare(directory, "typescript7")],
      ];
    });
    const head = ["Project", "TypeScript", "`tsc`, delomboked", "`lombok-tsc`", "Ratio"];
    return `${table(head, rows)}\n\n${regeneration(join(scratch, "models"), Object.keys(models))}`;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
