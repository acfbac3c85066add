// tsup makes declarations in a thread that no esbuild plugin reaches.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isUnderExec } from "@lombok-ts/exec";

const CONFIGS = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `tsup.config.${extension}`);
const ASKS_FOR_DECLARATIONS = /^(?!\s*\/\/).*\b(dts|experimentalDts)["']?\s*:(?!\s*false)/m;

function wantsDeclarations(directory: string): boolean {
  if (process.argv.includes("--no-dts")) return false;
  if (process.argv.some((argument) => /^--(experimental-)?dts/.test(argument))) return true;
  const config = CONFIGS.map((name) => join(directory, name)).find(existsSync);
  return config !== undefined && ASKS_FOR_DECLARATIONS.test(readFileSync(config, "utf8"));
}

/** For a build that has a file with markers. */
export function checkTsup(directory: string): void {
  const isTsup = /[\\/]tsup(-node)?([\\/]dist[\\/]|$)/.test(process.argv[1] ?? "");
  if (!isTsup || isUnderExec() || !wantsDeclarations(directory)) return;
  throw new Error('The declarations from tsup would lack the generated members. Run it as "lombok-ts exec tsup".');
}
