import { readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Failure } from "../failure";
import { shown, statArgument } from "../paths";
import { convert } from "./conversion";
import { HelperFiles } from "./helper-files";
import type { InputFile } from "./inputs";
import { findInputs } from "./inputs";
import { checkOutsideInputs, writeAll } from "./output";

/** `delombok --out-dir`. */
export function writeTree(paths: readonly string[], outDirArgument: string): void {
  const outDir = resolve(outDirArgument);
  const { files, places } = findInputs(paths, (warning) => console.error(warning));
  checkOutsideInputs(outDir, places);
  const helpers = new HelperFiles(
    files.map(({ name }) => name),
    outDir,
  );
  const changed = convertOrFail(files, helpers);
  const outputs = [
    ...files.map(({ path, name }) => ({
      path: join(outDir, name),
      content: () => changed.get(path) ?? readFileSync(path),
      mode: statSync(path).mode & 0o777,
    })),
    ...helpers.imported.map((helper) => ({ path: join(outDir, helper.name), content: () => helper.text })),
  ];
  for (const { path } of outputs) checkOutsideInputs(path, places);
  writeAll(outputs);
  const parts = [
    `${changed.size} delomboked`,
    `${files.length - changed.size} copied`,
    ...helpers.imported.map(({ name }) => name),
  ];
  console.log(`Wrote ${shown(outDir)}: ${parts.join(", ")}.`);
}

/** `delombok --print`. */
export function printFile([argument = "", ...others]: readonly string[]): void {
  const path = resolve(argument);
  if (others.length > 0 || statArgument(path).isDirectory()) {
    throw new Failure("--print takes one file. For several, or a folder, use --out-dir <folder>.");
  }
  const name = basename(path);
  const helpers = new HelperFiles([name]);
  process.stdout.write(convertOrFail([{ path, name }], helpers).get(path) ?? readFileSync(path));
  for (const helper of helpers.imported) console.error(`note: This imports ${helper.name}, which --out-dir writes.`);
}

function convertOrFail(files: readonly InputFile[], helpers: HelperFiles): ReadonlyMap<string, Buffer> {
  const { changed, messages, hasErrors } = convert(files, helpers);
  for (const message of messages) console.error(`${message}\n`);
  if (hasErrors) throw new Failure("Nothing was written, because of the errors above.");
  return changed;
}
