import { spawnSync } from "node:child_process";
import { compile } from "./support/babel";
import { CASES, WRONG_CASES } from "./support/cases";
import { root } from "./support/repository";

describe.each([7, 8])("on Babel %i", (major) => {
  test.each(CASES)("$name prints its result", ({ source, expected }) => {
    const { code } = compile(source, { major });
    const run = spawnSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8", cwd: root });
    expect(run.stderr).toBe("");
    expect(run.stdout).toBe(expected);
  });

  test.each(WRONG_CASES)("$name is refused", ({ source, expected }) => {
    for (const word of expected.trim().split("\n")) {
      expect(() => compile(source, { major })).toThrow(new RegExp(`error: .*${word}.*\\n[^]*> +\\d+ \\|`));
    }
  });
});
