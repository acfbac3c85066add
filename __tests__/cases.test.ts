import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./support/babel";
import { root } from "./support/repository";

const folder = join(root, "fixtures/cases");
const read = (name) => readFileSync(join(folder, name), "utf8");
const named = (extension) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(extension) ? name.slice(0, -extension.length) : []));

describe.each([7, 8])("on Babel %i", (major) => {
  test.each(named(".out"))("%s prints its result", (name) => {
    const { code } = compile(read(`${name}.ts`), { major });
    const run = spawnSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8", cwd: root });
    expect(run.stderr).toBe("");
    expect(run.stdout).toBe(read(`${name}.out`));
  });

  test.each(named(".err"))("%s is refused", (name) => {
    for (const word of read(`${name}.err`).trim().split("\n")) {
      expect(() => compile(read(`${name}.ts`), { major })).toThrow(new RegExp(`error: .*${word}.*\\n[^]*> +\\d+ \\|`));
    }
  });
});
