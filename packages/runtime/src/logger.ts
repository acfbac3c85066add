import { host } from "./host";

export * from "./log-levels";

export type LogLevel = "trace" | "debug" | "info" | "warn" | "error" | "silent";

const LEVELS: readonly string[] = ["trace", "debug", "info", "warn", "error", "silent"];

/** The logger of `@Log`'s default backend: it writes `[Topic] message` to the console. */
export class Logger {
  private threshold: number;

  readonly topic: string;

  constructor(topic: string) {
    this.topic = topic;
    // Other tools read LOG_LEVEL too, so a level that we do not have is no error.
    const index = LEVELS.indexOf(host.process?.env?.["LOG_LEVEL"]?.toLowerCase() ?? "");
    this.threshold = index < 0 ? 2 : index;
  }

  /** The lowest level that is written. It starts as `LOG_LEVEL`, or `info`. */
  get level(): LogLevel {
    return LEVELS[this.threshold] as LogLevel;
  }

  set level(level: LogLevel) {
    if (!LEVELS.includes(level)) throw new RangeError(`"${level}" is not a log level. Use ${LEVELS.join(", ")}`);
    this.threshold = LEVELS.indexOf(level);
  }

  isLevelEnabled(level: Exclude<LogLevel, "silent">): boolean {
    // Spelled out, so that the engine can fold it to one comparison where the level is a literal.
    return (
      this.threshold <=
      (level === "trace" ? 0 : level === "debug" ? 1 : level === "info" ? 2 : level === "warn" ? 3 : 4)
    );
  }

  trace(...args: unknown[]): void {
    if (this.threshold <= 0) this.write("debug", args);
  }

  debug(...args: unknown[]): void {
    if (this.threshold <= 1) this.write("debug", args);
  }

  info(...args: unknown[]): void {
    if (this.threshold <= 2) this.write("info", args);
  }

  warn(...args: unknown[]): void {
    if (this.threshold <= 3) this.write("warn", args);
  }

  error(...args: unknown[]): void {
    if (this.threshold <= 4) this.write("error", args);
  }

  private write(method: "debug" | "info" | "warn" | "error", args: unknown[]): void {
    const message = typeof args[0] === "string" ? ` ${args.shift() as string}` : "";
    // The console reads its first argument as a format only if others follow.
    host.console[method](`[${args.length > 0 ? this.topic.replace(/%/g, "%%") : this.topic}]${message}`, ...args);
  }
}

const loggers = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The logger of a class that is defined many times by one statement, which leaves no place for a variable. */
export function loggerOf<Made>(owner: object, create: () => Made): Made {
  if (!loggers.has(owner)) loggers.set(owner, create());
  return loggers.get(owner) as Made;
}
