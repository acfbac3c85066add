import type { FSWatcher } from "node:fs";
import { statSync, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { VirtualFiles } from "@lombok-ts/checker";

const SETTLE_MS = 100;
const CONFIG_POLLING_MS = 500;

/** Learns from a compilation which files it depends on, and waits for one of them to change. */
export class Watcher {
  readonly #directories = new Set<string>();
  readonly #read = new Set<string>();
  readonly #written = new Set<string>();
  /** Kept from round to round, so that a change made during a compilation is not missed. */
  readonly #watchers = new Map<string, FSWatcher>();
  #onChange: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #startedAt = Date.now();

  constructor(private readonly files: VirtualFiles) {}

  onRead(path: string): void {
    if (path.includes("/node_modules/")) return;
    this.#read.add(resolve(path));
    this.onDirectory(dirname(path));
  }

  onDirectory(path: string): void {
    if (!path.includes("/node_modules/")) this.#directories.add(resolve(path));
  }

  onWritten(paths: readonly string[]): void {
    for (const path of paths) this.#written.add(resolve(path));
  }

  wait(onChange: () => void): void {
    // Most configuration paths do not exist, and they lead up to the root, so they are polled.
    if (!this.#onChange) setInterval(() => this.files.refresh() && this.#schedule(), CONFIG_POLLING_MS);
    this.#onChange = onChange;
    const added = [...this.#directories].filter(
      (directory) => !this.#watchers.has(directory) && this.#watch(directory),
    );
    const isMissed = (path: string): boolean =>
      added.includes(dirname(path)) &&
      !this.#written.has(path) &&
      (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > this.#startedAt;
    // Only once, or a file dated in the future would start round after round.
    if ([...this.#read].some(isMissed)) this.#schedule();
  }

  #watch(directory: string): boolean {
    if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return false;
    const watcher = watch(directory, (_, name) => this.#onEvent(join(directory, name ?? "")));
    watcher.on("error", () => this.#forget(directory));
    this.#watchers.set(directory, watcher);
    return true;
  }

  #forget(directory: string): void {
    this.#watchers.get(directory)?.close();
    this.#watchers.delete(directory);
  }

  #onEvent(path: string): void {
    if (this.#written.has(path)) return;
    // A folder that is removed and made again needs a new watcher.
    const wasWatched = this.#watchers.has(path);
    this.#forget(path);
    const isNewFolder = (): boolean =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() === true &&
      ![...this.#written].some((output) => output.startsWith(path));
    if (wasWatched || this.#read.has(path) || /\.[cm]?[jt]sx?$/.test(path) || isNewFolder()) this.#schedule();
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#startedAt = Date.now();
      this.#onChange?.();
    }, SETTLE_MS);
  }
}
