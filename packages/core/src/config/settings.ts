import { dirname } from "node:path";
import type { Diagnostic } from "../diagnostics";
import { either, nearest } from "../diagnostics";
import type { FeatureSet } from "../feature";
import { findBuildOptions } from "./build-files";
import type { Statement } from "./files";
import { problemAt, readConfigChain } from "./files";
import type { KeyType } from "./keys";
import { isJavaOnly } from "./keys";
import type { InlineOptions } from "./options";
import { optionStatements } from "./options";

const MAX_REPORTS = 20;

/** A value in force, and the statement that put it there. */
export interface Setting {
  readonly value: string;
  readonly statement: Statement;
}

/** The configuration in force for one source file. */
export class Settings {
  readonly diagnostics: Diagnostic[];
  /** Every path whose content, or absence, these settings depend on. */
  readonly paths: readonly string[];
  /** By key, spelled as the docs spell it. Only a list has more than one value. */
  readonly values = new Map<string, Setting[]>();

  /** @param options What a build was given. Any other tool leaves it out, and gets what the build files say. */
  constructor(filename: string, features: FeatureSet, options?: readonly InlineOptions[]) {
    const chain = readConfigChain(dirname(filename));
    const build = options ? { options, diagnostics: [], paths: [] } : findBuildOptions(dirname(filename));
    this.diagnostics = [...chain.diagnostics, ...build.diagnostics];
    this.paths = [...chain.paths, ...build.paths];
    for (const statement of [...chain.statements, ...build.options.flatMap(optionStatements)]) {
      this.#apply(statement, features);
    }
  }

  entry(key: string): Setting | undefined {
    return this.values.get(key)?.[0];
  }

  text(key: string): string | undefined {
    return this.entry(key)?.value;
  }

  flag(key: string): boolean | undefined {
    const value = this.text(key);
    return value === undefined ? undefined : value === "true";
  }

  list(key: string): string[] {
    return this.values.get(key)?.map(({ value }) => value) ?? [];
  }

  #apply(statement: Statement, features: FeatureSet): void {
    const known = features.keys.get(statement.key.toLowerCase());
    if (statement.operator === "invalid") {
      const forms = '"key = value", "key += value", "key -= value", "clear key" or "import path"';
      this.#report(statement, "error", `This line is not a setting. Write ${forms}, or start a comment with #.`);
    } else if (known) {
      const problem = this.#change(known.key, known.type, statement);
      if (problem !== undefined) this.#report(statement, "error", problem);
    } else if (!isJavaOnly(statement.key)) {
      const keys = [...features.keys.values()].map(({ key }) => key);
      const near = nearest(statement.key, keys) ?? nearest(`lombok.${statement.key}`, keys);
      const fix = near === undefined ? "Remove it." : `Did you mean "${near}"?`;
      // With only some plugins loaded, the key may belong to another.
      if (features.isComplete) this.#report(statement, "warning", `Unknown key "${statement.key}". ${fix}`);
    }
  }

  #change(key: string, type: KeyType, statement: Statement): string | undefined {
    const { operator, value } = statement;
    if (operator === "clear") return void this.values.delete(key);
    if (value.includes("\uFFFD")) return `The value of ${key} is not valid text. Save the file as UTF-8.`;
    if (type === "list") {
      const fix = statement.text === "" ? "Give an array." : "Add to it with +=, or remove from it with -=.";
      if (operator === "=") return `${key} is a list. ${fix}`;
      const others = this.values.get(key)?.filter((entry) => entry.value !== value) ?? [];
      return void this.values.set(key, operator === "+=" ? [...others, { value, statement }] : others);
    }
    if (operator !== "=") return `${key} holds one value, not a list. Set it with =.`;
    const allowed = type === "string" ? [value] : type === "boolean" ? ["true", "false"] : type;
    const chosen = allowed.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
    if (chosen === undefined) return `"${value}" is not a value of ${key}. Use ${either(allowed)}.`;
    return void this.values.set(key, [{ value: chosen, statement }]);
  }

  #report(statement: Statement, severity: Diagnostic["severity"], message: string): void {
    // A file that is no configuration at all would otherwise give an error a line.
    const alike = this.diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    if (alike.length < MAX_REPORTS) this.diagnostics.push(problemAt(statement, severity, message));
  }
}

/** A setting that a feature cannot use. Reported in the file that holds it. */
export class BadSetting extends Error {
  readonly diagnostic: Diagnostic;

  constructor({ statement }: Setting, message: string) {
    super(message);
    this.diagnostic = problemAt(statement, "error", message);
  }
}
