// lombok-tsc on TypeScript 7, whose command cannot be given virtual code. Its API can, so the command is rebuilt on it.
import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import { VirtualFiles, isSourceFile } from "@lombok-ts/core";
import { features } from "@lombok-ts/preset";
import type { Installation } from "../../installation";
import { UsageError } from "../../installation";
import { readSource } from "../../project-files";
import { checkedText } from "../outputs";
import type { Api, Reader } from "./api";
import { Native } from "./api";
import type { Command } from "./command";
import { configAt, readCommand, refuseUnavailable } from "./command";
import { Printer } from "./printer";
import type { Project } from "./project";
import { STATUS, compileProject } from "./project";
import { Watcher } from "./watch";

export function runNative(installation: Installation, args: readonly string[]): void {
  const native = new Native(installation);
  const files = new VirtualFiles(features);
  const watcher = new Watcher(files);
  const reader: Reader = {
    readFile(path) {
      watcher.onRead(path);
      const source = isSourceFile(path) ? readSource(path) : undefined;
      const code = source === undefined ? undefined : files.get(path, source);
      return code && checkedText(code);
    },
    onDirectory: (path) => watcher.onDirectory(path),
  };
  native.session(reader, (api) => {
    const command = readCommand(api, args);
    if (!command) {
      process.exitCode = spawnSync(process.execPath, [installation.command, ...args], { stdio: "inherit" }).status ?? 1;
      return;
    }
    const [config] = command.configs;
    const configured = config === undefined || command.build ? {} : readProject(api, config, command).options;
    const printer = new Printer(native, { ...configured, ...command.options });
    const compile = (session: Api): number => compileAll({ native, api: session, command, files, printer, watcher });
    if (!command.options.watch) {
      process.exitCode = compile(api);
      return printer.summary();
    }
    const round = (message: string, run: () => void): void => {
      printer.clearScreen();
      printer.status(message);
      try {
        run();
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        printer.fail(error.message);
      }
      watcher.wait(() =>
        round("File change detected. Starting incremental compilation...", () => native.session(reader, compile)),
      );
      printer.watchSummary();
    };
    round("Starting compilation in watch mode...", () => compile(api));
  });
}

interface Run {
  readonly native: Native;
  readonly api: Api;
  readonly command: Command;
  readonly files: VirtualFiles;
  readonly printer: Printer;
  readonly watcher: Watcher;
}

function readProject(api: Api, config: string, command: Command): Project {
  if (readSource(config) === undefined) throw new UsageError(`Cannot read ${config}. Check the path to the project.`);
  const parsed = api.parseConfigFile(config);
  return { ...parsed, options: { ...parsed.options, ...command.options } };
}

/** With `--build`, each project comes after those that it refers to. */
function projectsOf({ api, command }: Run): Map<string, Project> {
  const { configs, build, files, options } = command;
  if (configs.length === 0) return new Map([["", { fileNames: files, options, errors: [] }]]);
  const projects = new Map<string, Project>();
  const visit = (config: string, referrers: readonly string[]): void => {
    if (referrers.includes(config)) {
      throw new UsageError(`Project references form a cycle: ${[...referrers, config].join(" -> ")}. Remove one.`);
    }
    if (projects.has(config)) return;
    const project = readProject(api, config, command);
    for (const { path, circular } of (build && project.projectReferences) ?? []) {
      if (!circular) visit(configAt(path), [...referrers, config]);
    }
    projects.set(config, project);
  };
  for (const config of configs) visit(config, []);
  return projects;
}

function compileAll(run: Run): number {
  const { native, command, files, printer, watcher } = run;
  const { build } = command;
  const failed = new Set<string>();
  let status: number = STATUS.success;
  for (const [config, project] of projectsOf(run)) {
    refuseUnavailable(project.options);
    const isSolution = project.fileNames.length === 0 && project.projectReferences && project.errors.length === 0;
    if (build && isSolution) continue;
    if (build?.has("dry")) {
      printer.status(`A non-dry build would build project '${config}'`);
      continue;
    }
    if (build?.has("stopbuildonerrors") && project.projectReferences?.some(({ path }) => failed.has(configAt(path)))) {
      failed.add(config);
      status = STATUS.outputsSkipped;
      continue;
    }
    if (build?.has("verbose")) printer.status(`Building project '${relative(".", config)}'...`);
    const outcome = compileProject(native, run.api, project, (path) => files.latest(path));
    printer.diagnostics(run.api, outcome.diagnostics);
    watcher.onWritten(outcome.outputs);
    if (project.options.listEmittedFiles) for (const path of outcome.outputs) printer.line(`TSFILE: ${path}`);
    if (project.options.listFiles) for (const path of outcome.sources) printer.line(path);
    if (outcome.status !== STATUS.success) failed.add(config);
    status = Math.max(status, outcome.status);
  }
  return status;
}
