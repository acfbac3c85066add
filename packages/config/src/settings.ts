import { dirname } from "node:path";
import type { Diagnostic } from "@lombok-ts/syntax";
import { either, nearest } from "@lombok-ts/syntax";
import { findBuildOptions } from "./build-files";
import type { Statement } from "./files";
import { problemAt, readConfigChain } from "./files";
import type { KeyTable, KeyType } from "./keys";
import { isJavaOnly } from "./keys";
import type { InlineOptions } from "./options";
import { optionStatements } from "./options";

const MAX_REPORTS = 20;
const MAX_LIST_LENGTH = 1000;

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
  /** The configuration files among them that exist. */
  readonly files: readonly string[];
  /** By key, spelled as the docs spell it. Only a list has more than one value. */
  readonly values = new Map<string, Setting[]>();

  /** @param options What a build was given. Any other tool leaves it out, and gets what the build files say. */
  constructor(filename: string, table: KeyTable, options?: readonly InlineOptions[]) {
    const chain = readConfigChain(dirname(filename));
    const build = options ? { options, diagnostics: [], paths: [] } : findBuildOptions(dirname(filename));
    this.diagnostics = [...chain.diagnostics, ...build.diagnostics];
    this.files = chain.found;
    this.paths = [...chain.paths, ...build.paths];
    for (const statement of [...chain.statements, ...build.options.flatMap(optionStatements)]) {
      if (this.#hasRoomFor("error")) this.#apply(statement, table);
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

  #apply(statement: Statement, table: KeyTable): void {
    const known = table.keys.get(statement.key.toLowerCase());
    if (statement.operator === "invalid") {
      const forms = '"key = value", "key += value", "key -= value", "clear key" or "import path"';
      this.#report(statement, "error", `This line is not a setting. Write ${forms}, or start a comment with #.`);
    } else if (known) {
      const problem = this.#change(known.key, known.type, statement);
      if (problem !== undefined) this.#report(statement, "error", problem);
    } else if (table.isComplete && this.#hasRoomFor("warning") && !isJavaOnly(statement.key)) {
      // With only some plugins loaded, the key could have belonged to another.
      const keys = [...table.keys.values()].map(({ key }) => key);
      const written = statement.key.slice(0, 100);
      const near = nearest(written, keys) ?? nearest(`lombok.${written}`, keys);
      const fix = near === undefined ? "Remove it." : `Did you mean "${near}"?`;
      this.#report(statement, "warning", `Unknown key "${written}". ${fix}`);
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
      if (others.length >= MAX_LIST_LENGTH) return `${key} has more than ${MAX_LIST_LENGTH} items. Remove some.`;
      return void this.values.set(key, operator === "+=" ? [...others, { value, statement }] : others);
    }
    if (operator !== "=") return `${key} holds one value, not a list. Set it with =.`;
    const allowed = type === "string" ? [value] : type === "boolean" ? ["true", "false"] : type;
    // Lombok takes the names of its enum constants too, such as BEAN_SPEC.
    const bare = (name: string): string => name.replace(/_|(?<=kebab)-/gi, "").toLowerCase();
    const chosen = allowed.find((candidate) => bare(candidate) === bare(value));
    if (chosen === undefined) return `"${value}" is not a value of ${key}. Use ${either(allowed)}.`;
    return void this.values.set(key, [{ value: chosen, statement }]);
  }

  #report(statement: Statement, severity: Diagnostic["severity"], message: string): void {
    this.diagnostics.push(problemAt(statement, severity, message));
  }

  /** A file that is no configuration at all would otherwise give a message a line. */
  #hasRoomFor(severity: Diagnostic["severity"]): boolean {
    return this.diagnostics.filter((diagnostic) => diagnostic.severity === severity).length < MAX_REPORTS;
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
