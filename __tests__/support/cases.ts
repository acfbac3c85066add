import { join } from "node:path";
import { filesIn } from "./files";
import { root } from "./repository";

const files = filesIn(join(root, "fixtures/cases"));

const casesWith = (extension) =>
  Object.keys(files)
    .filter((path) => path.endsWith(extension))
    .map((path) => path.slice(0, -extension.length))
    .map((name) => ({ name, source: files[`${name}.ts`], expected: files[name + extension] }));

/** Programs, and what they print. */
export const CASES = casesWith(".out");

/** Programs that must not build, and words from the error. */
export const WRONG_CASES = casesWith(".err");

/** The programs that build, as the files of a folder. */
export const caseFiles = (folder) =>
  Object.fromEntries(CASES.map(({ name, source }) => [join(folder, `${name}.ts`), source]));
