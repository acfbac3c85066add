import type { VirtualCode } from "@lombok-ts/checker";
import { Verifier, VirtualFiles, isSourceFile } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type ts from "typescript";
import { readSource } from "../project-files";
import { RenameTracker } from "./rename-tracker";

const CONFIG_POLLING_MS = 500;

type Project = ts.server.Project & { markAsDirty(): void };

const projects = new Set<Project>();
/** One for all projects, because they share parsed files, which they tell apart by version alone. */
let shared: VirtualFiles | undefined;
let substitutions = 0;

function sharedFiles(typescript: typeof ts, host: ts.server.ServerHost): VirtualFiles {
  const onEvent = (): void => {
    if (!shared?.refresh()) return;
    for (const project of projects) {
      if (project.isClosed()) projects.delete(project);
      else {
        project.markAsDirty();
        project.refreshDiagnostics();
      }
    }
  };
  // Most of the paths do not exist, and they lead up to the root.
  const polling = { watchFile: typescript.WatchFileKind.FixedPollingInterval };
  return (shared ??= new VirtualFiles(features, (path) => host.watchFile(path, onEvent, CONFIG_POLLING_MS, polling)));
}

/** Makes a project hand its language service virtual code. tsserver's own buffers keep the user's text. */
export class VirtualHost {
  readonly project: Project;
  readonly renames = new RenameTracker();
  readonly verifier = new Verifier(features, {
    marked: (path) => this.codeOf(path)?.model,
    text: (path) => this.textOf(path),
  });
  readonly #files: VirtualFiles;
  readonly #known = new Map<string, { readonly version: string; readonly code: VirtualCode | undefined }>();
  readonly #versionOf: (filename: string) => string;
  #substitute: { readonly path: string; readonly code: VirtualCode; readonly version: string } | undefined;

  constructor(typescript: typeof ts, info: ts.server.PluginCreateInfo) {
    const project = (this.project = info.project as Project);
    projects.add(project);
    this.#files = sharedFiles(typescript, info.serverHost);
    this.#versionOf = project.getScriptVersion.bind(project);
    const snapshotOf = project.getScriptSnapshot.bind(project);
    project.getScriptVersion = (filename) => {
      const code = this.codeOf(filename);
      if (code && code === this.#substitute?.code) return this.#substitute.version;
      return code ? this.#virtualVersion(filename) : this.#versionOf(filename);
    };
    project.getScriptSnapshot = (filename) => {
      // Asking also makes the file part of the project.
      const snapshot = snapshotOf(filename);
      const code = snapshot && this.codeOf(filename);
      return code ? typescript.ScriptSnapshot.fromString(code.text) : snapshot;
    };
  }

  /** As the user has it. */
  textOf(path: string): string | undefined {
    const snapshot = this.project.projectService.getScriptInfo(path)?.getSnapshot();
    return snapshot ? snapshot.getText(0, snapshot.getLength()) : readSource(path);
  }

  /** Nothing for a file without markers. */
  codeOf(filename: string): VirtualCode | undefined {
    if (!isSourceFile(filename)) return undefined;
    const version = this.#virtualVersion(filename);
    const script = this.project.projectService.getScriptInfo(filename);
    if (!script) return undefined;
    if (this.#substitute?.path === script.path) return this.#substitute.code;
    const known = this.#known.get(script.path);
    if (known?.version === version) return known.code;
    const code = this.#generate(script);
    this.#known.set(script.path, { version, code });
    this.renames.onChange(known?.code, code);
    return code;
  }

  /** As tsserver does for its own rename, this first loads the other projects of the solution. */
  projectsWith(filename: string): ts.server.Project[] {
    const service = this.project.projectService as ts.server.ProjectService & { loadAncestorProjectTree(): void };
    service.loadAncestorProjectTree();
    return [...(service.getScriptInfo(filename)?.containingProjects ?? [])];
  }

  /** Loads the project that a file of a referenced project belongs to, so that those which refer to it can be found. */
  loadOwnerOf(fileName: string, pos: number): void {
    const service = this.project.projectService as ts.server.ProjectService & {
      getOriginalLocationEnsuringConfiguredProject(project: Project, location: object): unknown;
    };
    service.getOriginalLocationEnsuringConfiguredProject(this.project, { fileName, pos });
  }

  /** Runs `work` on the project as it was when a file had other code. */
  withCode<Result>(code: VirtualCode, work: () => Result): Result {
    const path = this.project.projectService.getScriptInfo(code.filename)?.path ?? "";
    const update = (): void => {
      this.project.markAsDirty();
      this.project.updateGraph();
    };
    this.#substitute = { path, code, version: `earlier ${++substitutions}` };
    try {
      update();
      return work();
    } finally {
      this.#substitute = undefined;
      update();
    }
  }

  #virtualVersion(filename: string): string {
    return `${this.#versionOf(filename)} lombok ${this.#files.generation}`;
  }

  #generate(script: ts.server.ScriptInfo): VirtualCode | undefined {
    const snapshot = script.getSnapshot();
    try {
      return this.#files.get(script.fileName, snapshot.getText(0, snapshot.getLength()));
    } catch (error) {
      // A throw from here would take the language service from the whole project.
      this.project.projectService.logger.info(`lombok-ts failed on ${script.fileName}: ${(error as Error).stack}`);
      return undefined;
    }
  }
}
