// lombok-ts exec: runs a command whose Node processes compile markers as they meet them.
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { constants, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import type { Errors } from "@lombok-ts/exec";
import { ERRORS_FOLDER, notedErrors } from "@lombok-ts/exec";
import spawn from "cross-spawn";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"] as const;
/** What a shell ends with when it finds no such command. */
const NOT_FOUND = 127;

function environment(errorsFolder: string): NodeJS.ProcessEnv {
  const { env } = process;
  const path = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const commands = (createRequire(join(process.cwd(), "package.json")).resolve.paths("any") ?? []).map((folder) =>
    join(folder, ".bin"),
  );
  const preload = `--require ${JSON.stringify(join(__dirname, "preload.js"))}`;
  return {
    ...env,
    [path]: [...commands, env[path]].join(delimiter),
    // First, so that it sees a file before any other loader does.
    NODE_OPTIONS: env.NODE_OPTIONS?.includes(preload)
      ? env.NODE_OPTIONS
      : `${preload} ${env.NODE_OPTIONS ?? ""}`.trim(),
    [ERRORS_FOLDER]: errorsFolder,
  };
}

export function exec(command: string, args: readonly string[]): void {
  const folder = mkdtempSync(join(tmpdir(), "lombok-ts-"));
  const child = spawn(command, args, { stdio: "inherit", env: environment(folder) });
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal has sent its Ctrl-C to the command as well, which may take a second one as "quit at once".
    if (signal !== "SIGINT" || !process.stdin.isTTY) child.kill(signal);
  };
  const signals = SIGNALS.filter((signal) => signal in constants.signals);
  for (const signal of signals) process.on(signal, forward);
  const finish = (): Errors[] => {
    const errors = notedErrors(folder);
    rmSync(folder, { recursive: true, force: true });
    for (const signal of signals) process.off(signal, forward);
    return errors;
  };
  child.on("error", (error: NodeJS.ErrnoException) => {
    if (child.pid !== undefined) return;
    finish();
    const isMissing = error.code === "ENOENT";
    console.error(
      `error: ${isMissing ? `There is no command "${command}". Install it, or check its spelling.` : error.message}`,
    );
    process.exitCode = isMissing ? NOT_FOUND : 1;
  });
  child.on("exit", (code, signal) => {
    const errors = finish();
    if (signal) {
      process.exitCode = 128 + constants.signals[signal];
      process.kill(process.pid, signal);
      return;
    }
    const unseen = new Set(errors.flatMap(({ text, isHandedOver }) => (code === 0 || !isHandedOver ? text : [])));
    for (const text of unseen) console.error(text);
    process.exitCode = code === 0 && errors.length > 0 ? 1 : (code ?? 1);
  });
}
