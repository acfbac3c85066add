// A project as `init` sees it, and the changes planned for it. Nothing is written until all are known.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Decoded } from "../delombok/encoding";
import { decode } from "../delombok/encoding";
import { Failure } from "../failure";
import { ConfigFile, Unsafe } from "./config-file";

interface Manifest {
  readonly scripts?: Record<string, string>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export interface Change {
  readonly name: string;
  /** Nothing for a new file. */
  readonly before: Decoded | undefined;
  readonly after: string;
}

export class Project {
  readonly manifest: Manifest;
  /** What was found, for the user to recognize. */
  readonly stacks = new Set<string>();
  /** What the user has to do. */
  readonly steps: string[] = [];
  readonly #changes = new Map<string, Change>();

  constructor(readonly folder: string) {
    const text = this.read("package.json");
    if (text === undefined) {
      throw new Failure(`There is no package.json in ${folder}. Run this in your project's folder.`);
    }
    try {
      this.manifest = { ...(JSON.parse(text) as Manifest) };
    } catch (error) {
      throw new Failure(`${join(folder, "package.json")} is not valid JSON: ${(error as Error).message}. Correct it.`);
    }
  }

  get changes(): Change[] {
    return [...this.#changes.values()].filter(({ before, after }) => before?.text !== after);
  }

  has(...packages: string[]): boolean {
    const { dependencies = {}, devDependencies = {} } = this.manifest;
    return packages.some((name) => name in dependencies || name in devDependencies);
  }

  /** Whether a script has such a command in it. */
  runs(command: RegExp): boolean {
    return Object.values(this.manifest.scripts ?? {}).some((script) => command.test(script));
  }

  files(pattern: RegExp): string[] {
    return readdirSync(this.folder).filter((name) => pattern.test(name));
  }

  /** With the changes so far. */
  read(name: string): string | undefined {
    return this.#changes.get(name)?.after ?? this.#onDisk(name)?.text;
  }

  write(name: string, after: string): void {
    this.#changes.set(name, { name, before: this.#onDisk(name), after });
  }

  /** Makes all of an edit or none of it. @param lines What the user should add if it is none. */
  edit(name: string, lines: string, change: (file: ConfigFile) => void): void {
    try {
      const file = new ConfigFile(name, this.read(name) ?? "");
      change(file);
      this.write(name, file.text);
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.ask(`Add this to ${name}, which cannot be edited safely:`, lines);
    }
  }

  ask(step: string, lines = ""): void {
    this.steps.push(lines === "" ? step : `${step}\n${lines.replace(/^/gm, "    ")}`);
  }

  #onDisk(name: string): Decoded | undefined {
    const path = join(this.folder, name);
    return existsSync(path) ? decode(readFileSync(path)) : undefined;
  }
}
