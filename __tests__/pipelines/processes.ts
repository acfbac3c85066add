import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { environmentOf } from "../support/installed";

const PATIENCE_MS = 40_000;
const running = new Set();

afterEach(() => Promise.all([...running].map((child) => (child.kill("SIGKILL"), once(child, "exit")))));

/** Tries `check` until it no longer throws, and returns its result. */
export async function eventually(check, intervalMs = 100) {
  for (const start = Date.now(); ; await pause(intervalMs)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > PATIENCE_MS) throw error;
    }
  }
}

/** Starts a command that runs until the test ends. */
export function start(directory, command, args, env) {
  const child = spawn(command, args, { cwd: directory, env: environmentOf(directory, env) });
  running.add(child);
  child.on("exit", () => running.delete(child));
  let text = "";
  let read = 0;
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (text += data));
  const output = () => stripVTControlCharacters(text);
  return {
    output,
    /** Waits for output that matches, after what the last call matched. */
    next: (pattern) =>
      eventually(() => {
        const rest = output().slice(read);
        expect(rest).toMatch(pattern);
        const match = pattern.exec(rest);
        read += match.index + match[0].length;
        return match;
      }),
  };
}

export function save(directory, name, text) {
  mkdirSync(dirname(join(directory, name)), { recursive: true });
  writeFileSync(join(directory, name), text);
}

export function edit(directory, name, from, to) {
  const text = readFileSync(join(directory, name), "utf8");
  expect(text).toContain(from);
  save(directory, name, text.replace(from, to));
}
