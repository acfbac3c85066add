export interface JsonIssue {
  /** The keys and indexes that lead to the value, as they are in the JSON. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

const MAX_SPELLED_STEPS = 20;
const MAX_SPELLED_KEY = 60;

function spelledPath(path: JsonIssue["path"]): string {
  const steps = path.slice(0, MAX_SPELLED_STEPS).map((step, index) => {
    if (typeof step === "number") return `[${step}]`;
    const key = step.length > MAX_SPELLED_KEY ? `${step.slice(0, MAX_SPELLED_KEY)}…` : step;
    return /^[\p{L}_$][\p{L}\d_$-]*$/u.test(key) ? `${index > 0 ? "." : ""}${key}` : `[${JSON.stringify(key)}]`;
  });
  return steps.join("") + (path.length > MAX_SPELLED_STEPS ? "…" : "");
}

/** Data that does not fit the class which was to read it. */
export class JsonError extends Error {
  override readonly name: string = "JsonError";

  /** In the order of the fields, with unknown keys last. At most 100. */
  readonly issues: readonly JsonIssue[];

  /** @param options `omitted` counts the issues beyond those given. */
  constructor(issues: readonly JsonIssue[], options: { readonly cause?: unknown; readonly omitted?: number } = {}) {
    const lines = issues.map(({ path, message }) => (path.length > 0 ? `${spelledPath(path)}: ${message}` : message));
    if (options.omitted) lines.push(`And ${options.omitted} more`);
    super(lines.join("\n"));
    this.issues = issues;
    if (options.cause !== undefined) {
      Object.defineProperty(this, "cause", { value: options.cause, writable: true, configurable: true });
    }
  }
}
