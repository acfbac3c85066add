import { resolve } from "node:path";
import type { VirtualFiles } from "@lombok-ts/checker";
import type ts from "typescript";

/** One project's program, made of virtual code and kept from file to file. */
export class Project {
  #config: ts.ParsedCommandLine;
  #roots = new Set<string>();
  #version = 0;
  readonly #service: ts.LanguageService;
  /** The text of each file, as on disk or as ESLint last gave it. */
  readonly #sources = new Map<string, { text: string | undefined; modified: number | undefined; version: number }>();

  constructor(
    private readonly typescript: typeof ts,
    directory: string,
    private readonly read: () => ts.ParsedCommandLine,
    files: VirtualFiles,
  ) {
    this.#config = this.#readConfig();
    const { sys } = typescript;
    const host: ts.LanguageServiceHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...sys,
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => directory,
      getDefaultLibFileName: (options) => typescript.getDefaultLibFilePath(options),
      getCompilationSettings: () => this.#config.options,
      getProjectReferences: () => this.#config.projectReferences,
      // As in the editor, the projects that this one refers to need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
      getScriptFileNames: () => this.#config.fileNames,
      getProjectVersion: () => String(this.#version),
      getScriptVersion: (path) => String(this.#source(path).version),
      getScriptSnapshot: (path) => {
        const { text } = this.#source(path);
        return text === undefined
          ? undefined
          : typescript.ScriptSnapshot.fromString(files.get(path, text)?.text ?? text);
      },
    };
    this.#service = typescript.createLanguageService(host);
  }

  get references(): string[] {
    return this.#config.projectReferences?.map((each) => this.typescript.resolveProjectReferencePath(each)) ?? [];
  }

  lists(path: string): boolean {
    return this.#roots.has(path);
  }

  /** The program, with `text` as the content of `path`. */
  programWith(path: string, text: string): ts.Program {
    const source = this.#source(path);
    if (source.text !== text) Object.assign(source, { text, version: ++this.#version });
    return this.#service.getProgram() as ts.Program;
  }

  /** Forgets what has changed on disk. */
  refresh(isEverythingStale: boolean): void {
    this.#config = this.#readConfig();
    this.#version++;
    for (const [path, { modified }] of this.#sources) {
      if (isEverythingStale || modified !== this.#modifiedAt(path)) this.#sources.delete(path);
    }
  }

  #source(filename: string): { text: string | undefined; version: number } {
    const path = resolve(filename);
    let source = this.#sources.get(path);
    if (!source) {
      source = { modified: this.#modifiedAt(path), text: this.typescript.sys.readFile(path), version: this.#version };
      this.#sources.set(path, source);
    }
    return source;
  }

  #modifiedAt(path: string): number | undefined {
    return this.typescript.sys.getModifiedTime?.(path)?.getTime();
  }

  #readConfig(): ts.ParsedCommandLine {
    const config = this.read();
    this.#roots = new Set(config.fileNames.map((path) => resolve(path)));
    return config;
  }
}
