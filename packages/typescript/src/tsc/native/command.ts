// Reads a `tsc` command line for TypeScript 7.
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "../../installation";
import { nearestConfig } from "../../project-files";
import type { Api, Options } from "./api";

export interface Command {
  readonly options: Options;
  /** The tsconfig files to compile; none if files are named instead. */
  readonly configs: readonly string[];
  readonly files: readonly string[];
  /** The flags that only `--build` has, if it is given. */
  readonly build: ReadonlySet<BuildFlag> | undefined;
}

type BuildFlag = "verbose" | "dry" | "force" | "clean" | "stopbuildonerrors";

const BUILD_FLAGS: Readonly<Record<string, BuildFlag>> = {
  "--verbose": "verbose",
  "-v": "verbose",
  "--dry": "dry",
  "-d": "dry",
  "--force": "force",
  "-f": "force",
  "--clean": "clean",
  "--stopbuildonerrors": "stopbuildonerrors",
};

/** These check nothing, so stock `tsc` answers them. */
const INFORMATIONAL = ["help", "all", "version", "init", "showConfig", "listFilesOnly"];

/** These print or record what happens inside the compiler, which its API does not pass on. */
const UNAVAILABLE = [
  "diagnostics",
  "extendedDiagnostics",
  "explainFiles",
  "traceResolution",
  "generateTrace",
  "generateCpuProfile",
  "pprofDir",
  "locale",
  "runExternalCode",
];

export function refuseUnavailable(options: Options): void {
  const flag = UNAVAILABLE.find((name) => options[name]);
  if (flag === undefined) return;
  throw new UsageError(
    `--${flag} does not work with TypeScript 7, whose API does not offer it. Remove it, or run stock tsc for this.`,
  );
}

/** Nothing for a command that stock `tsc` should run: one that checks no code, or that it will refuse in its own words. */
export function readCommand(api: Api, args: readonly string[]): Command | undefined {
  const isBuild = /^(-b|--build)$/i.test(args[0] ?? "");
  const flagOf = (arg: string): BuildFlag | undefined => (isBuild ? BUILD_FLAGS[arg.toLowerCase()] : undefined);
  const build = isBuild ? new Set(args.flatMap((arg) => flagOf(arg) ?? [])) : undefined;
  if (isBuild && args.some((arg) => /^--builders$/i.test(arg))) {
    throw new UsageError("--builders does not work with TypeScript 7: projects are built one by one. Remove it.");
  }
  const parsed = api.parseCommandLine(args.slice(Number(isBuild)).filter((arg) => !flagOf(arg)));
  // `--declaration null` takes back what the tsconfig says.
  const unset = Object.entries(parsed.raw ?? {}).flatMap(([name, value]) =>
    value === null ? [[name, undefined]] : [],
  );
  const options = { ...parsed.options, ...Object.fromEntries(unset) } as Options;
  const [error] = parsed.errors;
  // What stock `tsc --build` accepts after all, it would compile with the markers in.
  if (error && isBuild) throw new UsageError(error.text);
  if (error || build?.has("clean") || INFORMATIONAL.some((name) => options[name])) return undefined;
  refuseUnavailable(options);
  const files = parsed.fileNames;
  if (isBuild) return { options, build, files: [], configs: (files.length > 0 ? files : ["."]).map(configAt) };
  const config = options.project ? configAt(options.project) : nearestConfig(process.cwd());
  if (files.length === 0) {
    return config && existsSync(config) ? { options, build, files, configs: [config] } : undefined;
  }
  return options.project || (config && !options.ignoreConfig) ? undefined : { options, build, files, configs: [] };
}

export function configAt(path: string): string {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile() ?? path.endsWith(".json");
  return isFile ? resolve(path) : resolve(path, "tsconfig.json");
}
