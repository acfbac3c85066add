import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { babel } from "./babel";
import { build, capturing } from "./load";
import { writeProject } from "./project";

const PRELUDE = `
  const print = (value: unknown) => console.log(JSON.stringify(value));
  const failureOf = async (action: () => unknown) => { try { await action(); } catch (error) { return error.message; } };`;

/** Builds a program, which must get no warning, and runs it in Node itself. Returns what it gives to `print`. */
export function printedBy(source, settings) {
  const file = join(writeProject({}), "main.mjs");
  expect(capturing(["warn"], () => writeFileSync(file, build(PRELUDE + source, settings)))).toEqual([]);
  const { stdout, stderr } = spawnSync(process.execPath, [file], { encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

export const LEGACY = {
  plugins: [
    babel().module("babel-plugin-transform-typescript-metadata"),
    [babel().module("@babel/plugin-proposal-decorators"), { version: "legacy" }],
    [babel().module("@babel/plugin-transform-class-properties"), { loose: true }],
  ],
};
