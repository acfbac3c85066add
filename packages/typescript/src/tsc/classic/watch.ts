import { isSourceFile } from "@lombok-ts/checker";
import type ts from "typescript";

const POLLING_INTERVAL_MS = 500;
/** `FileWatcherEventKind.Changed` */
const CHANGED = 1 as ts.FileWatcherEventKind;
/** `WatchFileKind.FixedPollingInterval`: most of the paths do not exist, and lead up to the root. */
const POLLING = { watchFile: 0 as ts.WatchFileKind };

/** In watch mode, tells TypeScript that every source has changed when the configuration has. */
export class ConfigWatcher {
  readonly #sources = new Set<{ readonly path: string; readonly callback: ts.FileWatcherCallback }>();
  readonly #waiting: string[] = [];
  readonly #watchFile: ts.System["watchFile"];
  #isWatching = false;

  constructor(
    sys: ts.System,
    private readonly hasChanged: () => boolean,
  ) {
    const watchFile = (this.#watchFile = sys.watchFile?.bind(sys));
    if (!watchFile) return;
    sys.watchFile = (path, callback, ...rest) => {
      // Only now is it known that this is watch mode; otherwise a watcher would keep the process alive.
      this.#isWatching = true;
      for (const config of this.#waiting.splice(0)) this.add(config);
      const watcher = watchFile(path, callback, ...rest);
      const source = { path, callback };
      if (isSourceFile(path)) this.#sources.add(source);
      return {
        close: () => {
          this.#sources.delete(source);
          watcher.close();
        },
      };
    };
  }

  add(configPath: string): void {
    if (!this.#isWatching) return void this.#waiting.push(configPath);
    this.#watchFile?.(configPath, () => this.#onEvent(), POLLING_INTERVAL_MS, POLLING);
  }

  #onEvent(): void {
    if (!this.hasChanged()) return;
    for (const { path, callback } of [...this.#sources]) callback(path, CHANGED, new Date());
  }
}
