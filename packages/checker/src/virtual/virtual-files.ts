import { dirname, resolve } from "node:path";
import { Settings, contentStamp } from "@lombok-ts/config";
import type { FeatureSet } from "@lombok-ts/core/pass";
import type { VirtualCode } from "./virtual-code";
import { virtualCode } from "./virtual-code";

/** Whether a file is of a kind that can hold markers. */
export function isSourceFile(filename: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(filename) && !/\.d\.([^./\\]+\.)?[cm]?ts$/.test(filename);
}

/** The virtual code of a project's files. Each is generated again only when it or the configuration changes. */
export class VirtualFiles {
  /** The configuration files that anything so far depends on, present or not, each with its `contentStamp`. */
  readonly configStamps = new Map<string, string>();
  /** Goes up whenever the configuration changes. */
  generation = 0;
  readonly #files = new Map<string, { readonly source: string; readonly code: VirtualCode | undefined }>();
  readonly #directories = new Set<string>();

  constructor(
    private readonly features: FeatureSet,
    private readonly onConfigPath?: (path: string) => void,
  ) {}

  /** Nothing for a file without markers. */
  get(filename: string, source: string): VirtualCode | undefined {
    if (!isSourceFile(filename)) return undefined;
    const path = resolve(filename);
    const known = this.#files.get(path);
    if (known?.source === source) return known.code;
    const code = this.#generate(path, source);
    this.#files.set(path, { source, code });
    return code;
  }

  /** The same without its model, which is most of its memory. It is generated at each call. */
  lean(filename: string, source: string): VirtualCode | undefined {
    this.#files.delete(resolve(filename));
    return isSourceFile(filename) ? this.#generate(resolve(filename), source)?.withoutModel() : undefined;
  }

  /** What `get` last gave for a file. */
  latest(filename: string): VirtualCode | undefined {
    return this.#files.get(resolve(filename))?.code;
  }

  dependOn(configPath: string): void {
    if (this.configStamps.has(configPath)) return;
    this.configStamps.set(configPath, contentStamp(configPath));
    this.onConfigPath?.(configPath);
  }

  /** Looks at the configuration files again. If one has changed, forgets all virtual code and returns true. */
  refresh(): boolean {
    let hasChanged = false;
    for (const [path, known] of this.configStamps) {
      const stamp = contentStamp(path);
      hasChanged ||= stamp !== known;
      this.configStamps.set(path, stamp);
    }
    if (!hasChanged) return false;
    this.#files.clear();
    this.#directories.clear();
    this.generation++;
    return true;
  }

  #generate(path: string, source: string): VirtualCode | undefined {
    const code = virtualCode(source, path, this.features);
    for (const each of code?.configPaths ?? this.#pathsOfUnmarked(path)) this.dependOn(each);
    return code;
  }

  /** A file without markers gets some when `lombok.importSources` comes to name one of its imports. */
  #pathsOfUnmarked(path: string): readonly string[] {
    const directory = dirname(path);
    if (this.#directories.has(directory) || /[\\/]node_modules[\\/]/.test(path)) return [];
    this.#directories.add(directory);
    return new Settings(path, this.features).paths;
  }
}
