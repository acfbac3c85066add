// What has changed on disk. Not every editor tells, and on Linux TypeScript does not look for itself.
import type { Dirent } from "node:fs";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { FileChangeType } from "vscode-languageserver-protocol";

export interface DiskChange {
  readonly path: string;
  readonly type: FileChangeType;
}

const FOLLOWED = /\.([cm]?[jt]sx?|json)$/;

function stampOf(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.ctimeMs;
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export class Disk {
  readonly #folders = new Map<string, { readonly stamp: number | undefined; readonly isDeep: boolean }>();
  readonly #files = new Map<string, number | undefined>();

  /** Follows the files of a folder, and if `isDeep` those of its own folders. Returns those that are new to it. */
  follow(folder: string, isDeep: boolean): string[] {
    const known = this.#folders.get(folder);
    return known && (known.isDeep || !isDeep) ? [] : this.#list(folder, isDeep);
  }

  /** Those since the last call. */
  changes(): DiskChange[] {
    const changes: DiskChange[] = [];
    for (const [path, known] of this.#files) {
      const stamp = stampOf(path);
      if (stamp === known) continue;
      if (stamp === undefined) this.#files.delete(path);
      else this.#files.set(path, stamp);
      changes.push({ path, type: stamp === undefined ? FileChangeType.Deleted : FileChangeType.Changed });
    }
    for (const [folder, { stamp, isDeep }] of [...this.#folders]) {
      if (stampOf(folder) === stamp) continue;
      for (const path of this.#list(folder, isDeep)) changes.push({ path, type: FileChangeType.Created });
    }
    return changes;
  }

  #list(folder: string, isDeep: boolean): string[] {
    this.#folders.set(folder, { stamp: stampOf(folder), isDeep });
    return entriesOf(folder).flatMap((entry) => {
      const { name } = entry;
      const path = join(folder, name);
      if (entry.isDirectory()) {
        return isDeep && name !== "node_modules" && !name.startsWith(".") ? this.follow(path, true) : [];
      }
      if (!FOLLOWED.test(name) || this.#files.has(path)) return [];
      this.#files.set(path, stampOf(path));
      return path;
    });
  }
}
