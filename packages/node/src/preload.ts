// What `lombok-ts exec` has every Node process of its command load first.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { hookModules } from "./modules";
import { hookTools } from "./tools";

/** They need the text as it is written, and the package managers only start other processes. */
const LEFT_ALONE = /[\\/]node_modules[\\/](eslint|eslint_d|prettier|xo|oxlint|npm|pnpm|yarn|corepack)[\\/]/;
/** Its own commands, which load TypeScript in their own way. */
const OURS = ["tsc.js", "cli.js"].map((name) => join(__dirname, name));
const TSC = /[\\/]node_modules[\\/]typescript\d*[\\/](bin[\\/]tsc|lib[\\/]tsc\.js)$/;
/** TypeScript 7 is a native program, which `lombok-tsc` starts through this script. */
const IN_LOMBOK_TSC = "LOMBOK_TS_IN_TSC";

function mainScript(): string {
  try {
    return realpathSync(process.argv[1] ?? "");
  } catch {
    return "";
  }
}

const script = mainScript();
if (OURS.includes(script)) {
  if (script === OURS[0]) process.env[IN_LOMBOK_TSC] = "1";
} else if (TSC.test(script)) {
  if (isMainThread && !process.env[IN_LOMBOK_TSC]) {
    process.env[IN_LOMBOK_TSC] = "1";
    // Node has resolved the path of the main script by now, and looks `runMain` up when it is due.
    const Module = process.getBuiltinModule("node:module");
    const { runMain } = Module;
    Module.runMain = () => runMain((process.argv[1] = OURS[0] as string));
  }
} else if (!LEFT_ALONE.test(script)) {
  hookModules();
  hookTools();
}
