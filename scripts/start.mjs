// `npm start`: shows a small program, compiles it with the preset, and runs it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformFileSync } from "@babel/core";

const root = join(import.meta.dirname, "..");
const name = "examples/tour.ts";
const heading = (text) => console.log(`\n--- ${text} ---\n`);

heading(name);
console.log(readFileSync(join(root, name), "utf8").trimEnd());

const { code } = transformFileSync(join(root, name), {
  configFile: false,
  presets: ["@babel/preset-typescript", join(root, "dist/preset.js")],
  cwd: root,
});

heading("What it prints");
const { status } = spawnSync(process.execPath, ["--input-type=module"], {
  cwd: root,
  input: code,
  stdio: ["pipe", "inherit", "inherit"],
});
console.log(`\nTo see the generated code: node dist/cli.js delombok ${name} --print`);
process.exitCode = status ?? 1;
