// When TypeScript gets the virtual code of the files that the editor does not have open. Each must be generated, and
// opened in TypeScript at a cost that grows with those already open, so a request waits only for the files that it needs.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { isSourceFile } from "@lombok-ts/checker";
import { FileChangeType } from "vscode-languageserver-protocol";
import { nearestConfig, readSource } from "../project-files";
import type { DiskChange } from "./disk";
import { Disk } from "./disk";
import type { Documents } from "./documents";
import { MissingModules } from "./missing-modules";
import type { Programs } from "./programs";
import { Reach, isInstalled } from "./reach";
import { keyOf } from "./view";

/** How many files a request may find itself behind. */
const BATCH = 50;

const LIBRARY = /[\\/]lib\.[\w.]+\.d\.ts$/;

const keyOfPath = (path: string): string => keyOf(pathToFileURL(path).href).replace(/(?<=[^:\\/])[\\/]$/, "");

export class Supply {
  readonly missing = new MissingModules();
  /** Source files that TypeScript may read, and that have not been looked at. */
  readonly #waiting = new Set<string>();
  readonly #disk = new Disk();
  /** The files in TypeScript's programs, by its own names for them. Nothing for those that cannot matter. */
  readonly #inPrograms = new Map<string, string | undefined>();
  /** The text of those, while any file is waiting. */
  readonly #texts = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    private readonly programs: Programs,
  ) {}

  get isComplete(): boolean {
    return this.#waiting.size === 0;
  }

  /** A rename may reach projects that are not loaded, so the folders around the open files count too. */
  addRoot(root: string): void {
    for (const path of this.#disk.follow(keyOfPath(root), true)) this.#add(path);
  }

  addProjectOf(path: string): void {
    const config = isInstalled(path) ? undefined : nearestConfig(dirname(path));
    if (config !== undefined) this.addRoot(dirname(config));
    else this.#disk.follow(dirname(path), false);
  }

  /** Catches up with the disk. Returns whether diagnostics may have changed. */
  async poll(tell: (changes: readonly DiskChange[]) => Promise<void>): Promise<boolean> {
    const changes = [...this.#disk.changes(), ...this.missing.changes()];
    if (changes.length > 0) await tell(changes);
    const paths = changes.map(({ path }) => path);
    for (const path of paths) {
      this.#texts.delete(path);
      this.#add(path);
    }
    const hasNewSettings = await this.documents.refresh();
    return (
      (await this.documents.take(paths.filter((path) => this.documents.knows(path)))) ||
      hasNewSettings ||
      changes.some(({ type }) => type === FileChangeType.Created)
    );
  }

  /** For a request about the types in one file. */
  async forFile(uri: string): Promise<void> {
    // Opening a file can load its project, and generated code can import further files.
    do await this.#readPrograms(uri);
    while (await this.#give(this.#neededBy(keyOf(uri))));
  }

  /** For a request about the uses of something. Returns whether any file was new. */
  async forAll(uri: string | undefined): Promise<boolean> {
    await this.#readPrograms(uri);
    return this.#give([...this.#waiting]);
  }

  /** For when the editor asks nothing. */
  async forLater(): Promise<void> {
    await this.#give([...this.#waiting].slice(0, BATCH));
  }

  #add(path: string): void {
    if (isSourceFile(path) && !this.documents.knows(path)) this.#waiting.add(path);
  }

  #neededBy(start: string): string[] {
    if (this.isComplete) return [];
    const texts = new Map<string, string>();
    for (const path of this.#inPrograms.values()) {
      if (path === undefined) continue;
      if (!this.#texts.has(path)) this.#texts.set(path, readSource(path) ?? "");
      texts.set(path, this.documents.sourceOf(path) ?? (this.#texts.get(path) as string));
    }
    return [...(new Reach(texts).from(start) ?? texts.keys())].filter((path) => this.#waiting.has(path));
  }

  async #readPrograms(uri: string | undefined): Promise<void> {
    for (const name of await this.programs.fileNames(uri)) {
      if (this.#inPrograms.has(name)) continue;
      const matters = isSourceFile(name) || !(isInstalled(name) || LIBRARY.test(name));
      const path = matters && !name.startsWith("^") ? keyOfPath(name) : undefined;
      this.#inPrograms.set(name, path);
      if (path === undefined) continue;
      this.#disk.follow(dirname(path), false);
      this.#add(path);
    }
  }

  /** Returns whether any of the files has markers. */
  async #give(paths: readonly string[]): Promise<boolean> {
    for (const path of paths) this.#waiting.delete(path);
    if (this.isComplete) this.#texts.clear();
    return this.documents.take(paths);
  }
}
