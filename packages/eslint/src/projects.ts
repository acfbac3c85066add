import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { VirtualFiles } from "@lombok-ts/checker";
import { foldersFrom } from "@lombok-ts/config";
import { features } from "@lombok-ts/preset";
import type ts from "typescript";
import { Project } from "./project";
import type { ParserOptions } from "./tools";

const STALE_AFTER_MS = 3000;

/** Finds the program for a file, by the options that typescript-eslint goes by. */
export class Projects {
  readonly files = new VirtualFiles(features);
  readonly #projects = new Map<string, Project>();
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

  #project(config: string): Project {
    let project = this.#projects.get(config);
    if (!project) this.#projects.set(config, (project = new Project(this.typescript, config, this.files)));
    return project;
  }

  #refresh(): void {
    const hasNewSettings = this.files.refresh();
    this.#linted.clear();
    this.#globs.clear();
    for (const [config, project] of this.#projects) {
      if (existsSync(config)) project.refresh(hasNewSettings);
      else this.#projects.delete(config);
    }
  }

  #configsFor(path: string, { project, projectService, tsconfigRootDir = process.cwd() }: ParserOptions): string[] {
    if (projectService || typeof project === "boolean" || !project) return configsAbove(dirname(path));
    return [project].flat().flatMap((pattern) => {
      const full = resolve(tsconfigRootDir, pattern);
      if (!pattern.includes("*")) return full.endsWith(".json") ? full : join(full, "tsconfig.json");
      if (!this.#globs.has(full)) {
        this.#globs.set(full, this.typescript.sys.readDirectory(tsconfigRootDir, [".json"], undefined, [pattern]));
      }
      return this.#globs.get(full) ?? [];
    });
  }
}

function configsAbove(directory: string): string[] {
  const inFolder = (folder: string): string[] => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")];
  return foldersFrom(directory).flatMap(inFolder).filter(existsSync);
}
