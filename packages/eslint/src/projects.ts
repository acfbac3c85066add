import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { VirtualFiles } from "@lombok-ts/checker";
import { foldersFrom } from "@lombok-ts/config";
import { features } from "@lombok-ts/preset";
import { globSync, isDynamicPattern } from "tinyglobby";
import type ts from "typescript";
import { Project } from "./project";
import type { ParserOptions } from "./tools";

const STALE_AFTER_MS = 3000;

/** Finds the program for a file, by the options that typescript-eslint goes by. */
export class Projects {
  readonly files = new VirtualFiles(features);
  readonly #projects = new Map<string, Project>();
  /** By their one file. */
  readonly #loose = new Map<string, Project>();
  readonly #globs = new Map<string, string[]>();
  readonly #linted = new Set<string>();
  #lastUsedAt = Date.now();

  constructor(private readonly typescript: typeof ts) {}

  /** Nothing if no tsconfig has the file. */
  programFor(path: string, text: string, options: ParserOptions): ts.Program | undefined {
    // A run from the command line sees each file once, and need not look at the disk again for every one.
    if (this.#linted.has(path) || Date.now() - this.#lastUsedAt > STALE_AFTER_MS) this.#refresh();
    this.#linted.add(path);
    const candidates = new Set(this.#configsFor(path, options));
    let program: ts.Program | undefined;
    for (const config of candidates) {
      const project = this.#project(config);
      if (project.lists(path)) program = project.programWith(path, text);
      if (program) break;
      for (const reference of project.references) candidates.add(reference);
    }
    // A file may also be in a project only because another imports it.
    for (const config of program ? [] : candidates) {
      const found = this.#project(config).programWith(path, text);
      if (found.getSourceFile(path)) program ??= found;
    }
    this.#lastUsedAt = Date.now();
    return program;
  }

  /** For a file that no tsconfig has, with the options of typescript-eslint's default project. */
  defaultProgramFor(path: string, text: string, options: ts.CompilerOptions): ts.Program {
    if (!this.#loose.has(path)) {
      const config = { options, fileNames: [path], errors: [] };
      this.#loose.set(path, new Project(this.typescript, dirname(path), () => config, this.files));
    }
    return (this.#loose.get(path) as Project).programWith(path, text);
  }

  #project(config: string): Project {
    let project = this.#projects.get(config);
    if (!project) {
      project = new Project(this.typescript, dirname(config), () => readConfig(this.typescript, config), this.files);
      this.#projects.set(config, project);
    }
    return project;
  }

  #refresh(): void {
    const hasNewSettings = this.files.refresh();
    this.#linted.clear();
    this.#globs.clear();
    for (const project of this.#loose.values()) project.refresh(hasNewSettings);
    for (const [config, project] of this.#projects) {
      if (existsSync(config)) project.refresh(hasNewSettings);
      else this.#projects.delete(config);
    }
  }

  #configsFor(path: string, options: ParserOptions): string[] {
    const { project, projectService, tsconfigRootDir: cwd = process.cwd() } = options;
    if (projectService || typeof project === "boolean" || !project) return configsAbove(dirname(path));
    const patterns = [project].flat();
    const globs = patterns.filter((pattern) => isDynamicPattern(pattern));
    const ignore = options.projectFolderIgnoreList ?? ["**/node_modules/**"];
    const matches = (glob: string): string[] => {
      const key = JSON.stringify([cwd, glob, ignore]);
      if (!this.#globs.has(key)) this.#globs.set(key, globSync(glob, { cwd, ignore, expandDirectories: false }));
      return this.#globs.get(key) ?? [];
    };
    // As in typescript-eslint, the first project that has a file counts, and plain paths come before globs.
    const found = globs.flatMap(matches);
    return [...patterns.filter((pattern) => !globs.includes(pattern)), ...found]
      .map((each) => resolve(cwd, each))
      .map((full) => (full.endsWith(".json") ? full : join(full, "tsconfig.json")));
  }
}

function readConfig(typescript: typeof ts, path: string): ts.ParsedCommandLine {
  const onUnRecoverableConfigFileDiagnostic = ({ messageText }: ts.Diagnostic): never => {
    throw new Error(`${typescript.flattenDiagnosticMessageText(messageText, "\n")} Check parserOptions.project.`);
  };
  const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic };
  return typescript.getParsedCommandLineOfConfigFile(path, undefined, host) as ts.ParsedCommandLine;
}

function configsAbove(directory: string): string[] {
  const inFolder = (folder: string): string[] => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")];
  return foldersFrom(directory).flatMap(inFolder).filter(existsSync);
}
