import { dirname } from "node:path";
import { noteErrors } from "@lombok-ts/exec";
import type { Compiled } from "@lombok-ts/transform";
import { SOURCE_FILE, compiler, looksMarked } from "@lombok-ts/transform/lazy";
import { isLeftToTsNode } from "./ts-node";

/** Nothing if the file stays as it is. Throws for errors, and prints warnings. */
export function compiled(text: string, filename: string): Compiled | undefined {
  // Where this package is linked, its own files are in no node_modules.
  if (dirname(filename) === __dirname || !SOURCE_FILE.test(filename) || !looksMarked(text, filename)) return undefined;
  const { compile, toConsole } = compiler();
  try {
    const result = compile({ text, filename, target: "build" }, toConsole);
    if (result) noteErrors(filename, undefined);
    return result;
  } catch (error) {
    if (!(error instanceof Error) || error.name !== "LombokError") throw error;
    noteErrors(filename, { text: error.message, isHandedOver: true });
    // Node would print the whole source with the diagnostics of our own error.
    // eslint-disable-next-line preserve-caught-error
    throw new SyntaxError(error.message);
  }
}

/** The same for a module that Node is about to run. */
export function runnable(text: string, filename: string): string | undefined {
  if (isLeftToTsNode()) return undefined;
  const result = compiled(text, filename);
  if (!result) return undefined;
  process.setSourceMapsEnabled(true);
  return compiler().withInlineMap(result);
}
