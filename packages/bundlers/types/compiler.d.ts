/** The keys of `lombok.config` as an object, without `lombok.`: `{ log: { fieldName: "logger" } }`. */
export interface LombokOptions {
  readonly [key: string]: string | boolean | readonly string[] | undefined | LombokOptions;
}

export interface Message {
  severity: "error" | "warning";
  /** The cause, then the fix. */
  message: string;
  /** The source file or a configuration file. */
  filename: string;
  /** Both count from 1. */
  line: number;
  column: number;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface TransformResult {
  /** In the language of the input, with its types still there. The input itself if a diagnostic is an error. */
  code: string;
  /** `null` if `code` is the input. */
  map: SourceMap | null;
  diagnostics: Message[];
  /** The configuration files that the result depends on, whether or not they exist. */
  dependencies: string[];
}

/** Turns the markers of one file into code. Options win over `lombok.config`. */
export declare function transform(code: string, filename: string, options?: LombokOptions): TransformResult;
