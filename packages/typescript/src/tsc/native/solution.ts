// Compiles the projects of one command, in order.
import { relative } from "node:path";
import { VirtualFiles } from "@lombok-ts/checker";
import { UsageError } from "../../installation";
import { readSource } from "../../project-files";
import type { Api } from "./api";
import { Native } from "./api";
import type { Command } from "./command";
import { configAt, refuseUnavailable } from "./command";
import { Printer } from "./printer";
import type { Project } from "./project";
import { STATUS, compileProject } from "./project";
import { Watcher } from "./watch";

interface Run {
  readonly native: Native;
  readonly api: Api;
  readonly command: Command;
  readonly files: VirtualFiles;
  readonly printer: Printer;
  readonly watcher: Watcher;
}

export function readProject(api: Api, config: string, command: Command): Project {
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

export function compileAll(run: Run): number {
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
    const outcome = compileProject(native, run.api, project, files);
    printer.diagnostics(run.api, outcome.diagnostics);
    watcher.onWritten(outcome.outputs);
    if (project.options.listEmittedFiles) for (const path of outcome.outputs) printer.line(`TSFILE: ${path}`);
    if (project.options.listFiles) for (const path of outcome.sources) printer.line(path);
    if (outcome.status !== STATUS.success) failed.add(config);
    status = Math.max(status, outcome.status);
  }
  return status;
}
