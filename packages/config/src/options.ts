import type { Statement } from "./files";

export type OptionValue = string | boolean | readonly string[] | undefined | LombokOptions;

/** The keys of `lombok.config` as an object, without `lombok.`: `{ log: { fieldName: "logger" } }`. */
export interface LombokOptions {
  readonly [key: string]: OptionValue;
}

/** Options given to the preset or a plugin. They win over files. */
export interface InlineOptions {
  readonly values: LombokOptions;
  /** Where they are written, for messages. */
  readonly origin: string;
  /** What relative paths in them are relative to. */
  readonly directory: string;
}

/** The statements that a file would need to say the same. */
export function optionStatements({ values, origin, directory }: InlineOptions): Statement[] {
  const place = { filename: origin, text: "", directory, line: 0, start: 0, end: 0 };
  const flatten = (path: string, value: unknown): Statement[] => {
    const key = /^(lombok|config)\./i.test(path) ? path : `lombok.${path}`;
    if (value === undefined) return [];
    if (Array.isArray(value)) {
      const added = value.map((item): Statement => ({ ...place, operator: "+=", key, value: String(item) }));
      return [{ ...place, operator: "clear", key, value: "" }, ...added];
    }
    if (typeof value === "object" && value !== null) {
      return Object.entries(value).flatMap(([name, inner]) => flatten(path ? `${path}.${name}` : name, inner));
    }
    return [{ ...place, operator: "=", key, value: typeof value === "string" ? value : JSON.stringify(value) }];
  };
  return flatten("", values);
}
