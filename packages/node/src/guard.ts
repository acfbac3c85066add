// A tool that got a file's generated code from TypeScript may print that back, or apply fixes at the wrong offsets.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { noteErrors } from "@lombok-ts/exec";

/** The functions that replace or remove a file's content, each with the position of that file among its arguments. */
const WRITING = { writeFile: 0, appendFile: 0, truncate: 0, open: 0, rename: 1, copyFile: 1, cp: 1, unlink: 0, rm: 0 };

const guarded = new Set<string>();

function realPath(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch {
    return resolve(path);
  }
}

function opensToWrite(flags: unknown): boolean {
  const { O_WRONLY, O_RDWR } = fs.constants;
  return typeof flags === "number"
    ? (flags & (O_WRONLY | O_RDWR)) !== 0
    : typeof flags === "string" && /[wa+]/.test(flags);
}

function check(target: unknown): void {
  if (typeof target !== "string" && !(target instanceof URL) && !Buffer.isBuffer(target)) return;
  const path = realPath(target instanceof URL ? fileURLToPath(target) : target.toString());
  if (!guarded.has(path)) return;
  const message = `${path}: error: This tool has seen the file's generated code, so it may not write the file. Run it without "lombok-ts exec".`;
  noteErrors(`written ${path}`, { text: message, isHandedOver: true });
  throw new Error(message);
}

/** Must come before the tool has taken the functions out of `fs`. */
export function prepareGuard(): void {
  for (const [name, position] of Object.entries(WRITING)) {
    const places = [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as const;
    for (const [holder, key] of places) {
      const original = Reflect.get(holder, key) as (...args: unknown[]) => unknown;
      const checking = (...args: unknown[]): unknown => {
        if (guarded.size > 0 && (name !== "open" || opensToWrite(args[1]))) check(args[position]);
        return original(...args);
      };
      Reflect.set(holder, key, Object.assign(checking, original));
    }
  }
  syncBuiltinESMExports();
}

export function guardWrites(filename: string): void {
  guarded.add(realPath(filename));
}
