import { dirname, resolve } from "node:path";
import type { Settings } from "@lombok-ts/config";
import type { Watcher } from "./host";

/** The files of one folder, which all have the same settings. */
interface Folder {
  settings: Settings;
  /** Whether each file that was transformed has markers. */
  readonly files: Map<string, boolean>;
}

/** Knows which configuration files each source file depends on, those that do not exist yet included. */
export class ConfigWatch {
  readonly #folders = new Map<string, Folder>();
  #watcher?: Watcher;
  readonly #watched = new Set<string>();

  constructor(private readonly settingsFor: (filename: string) => Settings) {}

  /** Notes a transformed file, and returns the paths that it depends on. */
  track(filename: string, hasMarkers: boolean): readonly string[] {
    let folder = this.#folders.get(dirname(filename));
    if (!folder) this.#folders.set(dirname(filename), (folder = { settings: this.#read(filename), files: new Map() }));
    folder.files.set(filename, hasMarkers);
    return folder.settings.paths;
  }

  /** For a new build, which may find other settings. */
  forget(): void {
    this.#folders.clear();
  }

  /**
   * Makes a change of configuration count as a change of the files that it governs. That is the one event to which
   * both Vite's hot updates and Vitest's watch mode respond.
   */
  attach(watcher: Watcher): void {
    this.#watcher = watcher;
    this.#watched.clear();
    this.forget();
    watcher.on("all", (_, path) => {
      if (!this.#watched.has(resolve(path))) return;
      for (const filename of this.#affectedBy(resolve(path))) watcher.emit("change", filename);
    });
  }

  #affectedBy(path: string): string[] {
    return [...this.#folders.values()].flatMap((folder) => {
      const { settings: before, files } = folder;
      if (!before.paths.includes(path)) return [];
      const [anyFile = ""] = files.keys();
      folder.settings = this.#read(anyFile);
      // Only a new source of markers can change a file that had none.
      const changesAll = importSourcesOf(before) !== importSourcesOf(folder.settings);
      return [...files].flatMap(([filename, hasMarkers]) => (hasMarkers || changesAll ? filename : []));
    });
  }

  #read(filename: string): Settings {
    const settings = this.settingsFor(filename);
    const fresh = settings.paths.filter((path) => !this.#watched.has(path));
    for (const path of fresh) this.#watched.add(path);
    if (fresh.length > 0) this.#watcher?.add(fresh);
    return settings;
  }
}

function importSourcesOf(settings: Settings): string {
  return settings.list("lombok.importSources").join("\n");
}
