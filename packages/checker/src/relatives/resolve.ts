// Which file an import means to the type checker. TypeScript 7 cannot be asked, so this is not left to TypeScript.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { foldersFrom } from "@lombok-ts/config";
import type enhancedResolve from "enhanced-resolve";

type Resolve = (directory: string, specifier: string) => string | false;

/** How long what is known of the disk counts, in milliseconds. */
const CACHE_MS = 1000;

function resolverFor(tsconfig: string | undefined): Resolve {
  // Loaded here because builds, and most checks, resolve nothing.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const library = require("enhanced-resolve") as typeof enhancedResolve;
  return library.create.sync({
    fileSystem: new library.CachedInputFileSystem(fs, CACHE_MS),
    conditionNames: ["types", "import", "require", "node"],
    mainFields: ["types", "typings", "main"],
    extensions: [".ts", ".tsx", ".d.ts", ".js", ".jsx"],
    extensionAlias: {
      ".js": [".ts", ".tsx", ".d.ts", ".js"],
      ".jsx": [".tsx", ".jsx"],
      ".mjs": [".mts", ".d.mts", ".mjs"],
      ".cjs": [".cts", ".d.cts", ".cjs"],
    },
    tsconfig: tsconfig !== undefined && { configFile: tsconfig, references: "auto" },
  });
}

export class ModuleResolver {
  readonly #byConfig = new Map<string | undefined, Resolve>();
  readonly #byFolder = new Map<string, Resolve>();

  /** Nothing for a module that is not found, which TypeScript reports. */
  resolve(importer: string, specifier: string): string | undefined {
    const folder = dirname(importer);
    try {
      return (specifier.startsWith(".") ? this.#with(undefined) : this.#in(folder))(folder, specifier) || undefined;
    } catch {
      return undefined;
    }
  }

  #in(folder: string): Resolve {
    if (!this.#byFolder.has(folder)) {
      const configs = foldersFrom(folder).map((each) => join(each, "tsconfig.json"));
      this.#byFolder.set(folder, this.#with(configs.find(fs.existsSync)));
    }
    return this.#byFolder.get(folder) as Resolve;
  }

  #with(tsconfig: string | undefined): Resolve {
    if (!this.#byConfig.has(tsconfig)) this.#byConfig.set(tsconfig, resolverFor(tsconfig));
    return this.#byConfig.get(tsconfig) as Resolve;
  }
}
