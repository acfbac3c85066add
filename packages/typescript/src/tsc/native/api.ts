// TypeScript 7's API. Only its types come from the development dependency; the code is the project's own.
import type * as FileSystem from "typescript7/fs";
import type * as Sync from "typescript7/sync";
import type { Installation } from "../../installation";

export type { Diagnostic, ParsedCommandLine, Program } from "typescript7/sync";
export type Api = Sync.API;
export type Options = Sync.ParsedCommandLine["options"] & Readonly<Record<string, unknown>>;

/** What the compiler reads through. */
export interface Reader {
  /** The text to use for a file; nothing for the one on disk. */
  readFile(path: string): string | undefined;
  onDirectory?(path: string): void;
}

export class Native {
  readonly module: typeof Sync;
  readonly #fs: typeof FileSystem;

  constructor(installation: Installation) {
    this.module = installation.load("sync") as typeof Sync;
    this.#fs = installation.load("fs") as typeof FileSystem;
  }

  /** Starts the compiler for the length of `work`. */
  session<Result>(reader: Reader, work: (api: Api) => Result): Result {
    const useOS: typeof FileSystem.serverFS.useOS = this.#fs.serverFS.useOS;
    const api = new this.module.API({
      cwd: process.cwd(),
      fs: {
        readFile: (path) => reader.readFile(path) ?? useOS,
        getAccessibleEntries: (path) => {
          reader.onDirectory?.(path);
          return useOS;
        },
        directoryExists: useOS,
        fileExists: useOS,
        realpath: useOS,
        stat: useOS,
        writeFile: useOS,
        removeFile: useOS,
      },
    });
    try {
      return work(api);
    } finally {
      api.close();
    }
  }
}
