import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { eventually } from "../support/eventually";
import { environmentOf } from "../support/installed";

const running = new Set();

// The whole group, since a script starts further processes.
afterEach(() => Promise.all([...running].map((child) => (process.kill(-child.pid, "SIGKILL"), once(child, "exit")))));

/** Starts a command that runs until the test ends. */
export function start(directory, command, args, env) {
  const child = spawn(command, args, { cwd: directory, env: environmentOf(directory, env), detached: true });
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
