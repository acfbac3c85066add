// The imports that TypeScript could not resolve. What they mean may appear where no folder is followed, as after an install.
import { dirname } from "node:path";
import { ModuleResolver } from "@lombok-ts/checker";
import { FileChangeType } from "vscode-languageserver-protocol";
import { nearestConfig } from "../project-files";
import type { DiskChange } from "./disk";

export class MissingModules {
  readonly #resolver = new ModuleResolver();
  readonly #byFile = new Map<string, readonly string[]>();
  readonly #told = new Set<string>();

  set(importer: string, specifiers: readonly string[]): void {
    if (specifiers.length > 0) this.#byFile.set(importer, specifiers);
    else this.#byFile.delete(importer);
    if (this.#byFile.size === 0) this.#told.clear();
  }

  /** What has TypeScript look again: for each that has appeared, the file, and the project's configuration. */
  changes(): DiskChange[] {
    return [...this.#byFile].flatMap(([importer, specifiers]) =>
      specifiers.flatMap((specifier): DiskChange[] => {
        const path = this.#resolver.resolve(importer, specifier);
        if (path === undefined || this.#told.size === this.#told.add(`${importer} ${path}`).size) return [];
        const config = nearestConfig(dirname(importer));
        const reload: DiskChange[] = config ? [{ path: config, type: FileChangeType.Changed }] : [];
        return [{ path, type: FileChangeType.Created }, ...reload];
      }),
    );
  }
}
