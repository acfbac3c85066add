import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Diagnostic } from "@lombok-ts/syntax";
import { foldersFrom } from "./folders";
import type { Instruction } from "./format";
import { MAX_CONFIG_BYTES, decodeConfig, parseConfig } from "./format";

export const CONFIG_NAME = "lombok.config";
const MAX_IMPORT_DEPTH = 64;
const MAX_IMPORTS = 1000;

/** An instruction with the place that it stands in. */
export interface Statement extends Instruction {
  readonly filename: string;
  readonly text: string;
  /** What a relative path in the value is relative to. */
  readonly directory: string;
}

export interface ConfigChain {
  /** In the order they apply: a later statement overrides an earlier one. */
  readonly statements: Statement[];
  readonly diagnostics: Diagnostic[];
  /** Every path that was looked at, whether or not a file is there. */
  readonly paths: string[];
  /** Those at which there is one. */
  readonly found: string[];
}

const parsed = new Map<string, { bytes: Buffer; statements: Statement[] }>();

/** Reads the files that govern a directory. They are read on every call, so an edit always counts. */
export function readConfigChain(directory: string): ConfigChain {
  const chain: ConfigChain = { statements: [], diagnostics: [], paths: [], found: [] };
  const levels: Statement[][] = [];
  for (const path of placesAbove(resolve(directory))) {
    const level = readWithImports(path, [], chain);
    levels.unshift(level);
    if (stopsBubbling(level)) break;
  }
  return { ...chain, statements: levels.flat() };
}

/** As in Lombok, one file that says so is enough, whether it is imported or imports. Within a file the last line counts. */
function stopsBubbling(level: readonly Statement[]): boolean {
  const stops = level.filter(({ key }) => key.toLowerCase() === "config.stopbubbling");
  const byFile = new Map(stops.map(({ filename, value }) => [filename, value.toLowerCase()]));
  return [...byFile.values()].includes("true");
}

const places = new Map<string, string[]>();

function placesAbove(directory: string): string[] {
  if (!places.has(directory)) {
    places.set(
      directory,
      foldersFrom(directory).map((folder) => join(folder, CONFIG_NAME)),
    );
  }
  return places.get(directory) as string[];
}

export function problemAt(statement: Statement, severity: Diagnostic["severity"], message: string): Diagnostic {
  const { filename, text, start, end } = statement;
  return { severity, message, filename, text, start, end };
}

function readWithImports(path: string, importers: readonly Statement[], chain: ConfigChain): Statement[] {
  // As in Lombok, a file counts once: at its place nearest to the source file.
  if (chain.paths.includes(path)) return [];
  chain.paths.push(path);
  const own = readStatements(path, importers.at(-1), chain);
  if (own.length === 0) return own;
  const imports = own.filter(({ operator }) => operator === "import");
  const tooMany = imports.splice(MAX_IMPORTS)[0];
  if (tooMany) {
    chain.diagnostics.push(
      problemAt(tooMany, "error", `A file may have ${MAX_IMPORTS} imports at most. Merge some of them.`),
    );
    return [];
  }
  const imported = imports.reverse().map((statement) => readImport(statement, [...importers, statement], chain));
  return [...imported.reverse().flat(), ...own.filter(({ operator }) => operator !== "import")];
}

function readImport(statement: Statement, importers: readonly Statement[], chain: ConfigChain): Statement[] {
  const written = statement.value
    .replaceAll("\\", "/")
    .replace(/^~(?=\/)/, () => homedir())
    .replace(/<(\w+)>/g, (whole, name: string) => process.env[name] ?? whole);
  const path = resolve(statement.directory, written);
  const cycleStart = importers.findIndex(({ filename }) => filename === path);
  let problem: string | undefined;
  if (/\.(jar|zip)(!|$)/i.test(written)) {
    problem = "Configuration cannot be imported from an archive. Extract the file and import that.";
  } else if (cycleStart >= 0) {
    const cycle = [...importers.slice(cycleStart).map(({ filename }) => filename), path].join(" -> ");
    problem = `These files import each other: ${cycle}. Remove one of the imports.`;
  } else if (importers.length > MAX_IMPORT_DEPTH) {
    problem = `Imports are nested more than ${MAX_IMPORT_DEPTH} deep. Import the files side by side.`;
  }
  if (problem === undefined) return readWithImports(path, importers, chain);
  chain.diagnostics.push(problemAt(statement, "error", problem));
  return [];
}

function readStatements(
  path: string,
  importer: Statement | undefined,
  { diagnostics, found }: ConfigChain,
): Statement[] {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) {
      if (importer) throw new Error("there is no such file. Correct the path, which is relative to this file");
      return [];
    }
    found.push(path);
    if (stats.size > MAX_CONFIG_BYTES) {
      throw new Error("it is larger than the limit of 1 MiB. Remove what is not a setting");
    }
    return statementsIn(path, readFileSync(path));
  } catch (error) {
    // A source file's name can lead through something that is no directory, such as an archive.
    if (!importer && (error as NodeJS.ErrnoException).code === "ENOTDIR") return [];
    const message = `Cannot read ${path}: ${(error as Error).message}.`;
    const inFile: Diagnostic = { severity: "error", message, filename: path, text: "", start: 0, end: 0 };
    diagnostics.push(importer ? problemAt(importer, "error", message) : inFile);
    return [];
  }
}

function statementsIn(filename: string, bytes: Buffer): Statement[] {
  const known = parsed.get(filename);
  if (known?.bytes.equals(bytes)) return known.statements;
  const text = decodeConfig(bytes);
  const directory = dirname(filename);
  const statements = parseConfig(text).map((instruction) => Object.assign(instruction, { filename, text, directory }));
  parsed.set(filename, { bytes, statements });
  return statements;
}
