// Level guards for the libraries whose own check is missing in some versions, or says too little.
//
// Each is false only if the logger is sure to drop the message. What it does not recognise, such as a mock, may log.

/** Asks the logger's own check, if it has one. */
export function mayLog(logger: object, check: string, level: string): boolean {
  const method = (logger as Record<string, unknown>)[check];
  return typeof method !== "function" || method.call(logger, level) !== false;
}

export function pinoMayLog(logger: object, level: string): boolean {
  // In a browser, `transmit` has a level of its own. A logger has `_logEvent` just if it transmits.
  return "_logEvent" in logger || mayLog(logger, "isLevelEnabled", level);
}

/** Bunyan's own check is a call without arguments, which a stand-in would take for a message. */
export function bunyanMayLog(logger: object, level: number): boolean {
  const { _level: lowest } = logger as { _level?: unknown };
  return !(typeof lowest === "number" && lowest > level);
}

export function debugMayLog(logger: object): boolean {
  return !("enabled" in logger) || Boolean(logger.enabled);
}

interface WinstonTransport {
  readonly level?: string;
  readonly levels?: Readonly<Record<string, number>>;
  readonly parent?: { readonly level?: string };
  /** Set where it wraps a transport for winston 2, which does not look at its logger's level. */
  readonly transport?: unknown;
}

interface WinstonLogger {
  readonly transports?: readonly WinstonTransport[];
  listenerCount?(event: string): number;
}

/** A winston logger passes everything on, and each transport decides. */
export function winstonMayLog(logger: object, level: string): boolean {
  const winston = logger as WinstonLogger;
  const { transports } = winston;
  // Without a transport, messages wait for one. Each transport is one listener, and any other hears every level.
  if (!transports?.length || winston.listenerCount?.("data") !== transports.length) return true;
  return transports.some(({ level: own, levels, parent, transport }) => {
    const lowest = own || (transport ? undefined : parent?.level);
    return !lowest || !levels || !(Number(levels[lowest]) < Number(levels[level]));
  });
}

interface Consola {
  readonly level?: unknown;
  readonly options?: { readonly types?: Readonly<Record<string, { readonly level?: unknown } | undefined>> };
  readonly _mockFn?: unknown;
  _wrapLogFn?(this: unknown, defaults: object): () => unknown;
}

export function consolaMayLog(logger: object, type: string): boolean {
  const consola = logger as Consola;
  const level = consola.options?.types?.[type]?.level;
  if (consola._mockFn || typeof level !== "number" || typeof consola.level !== "number") return true;
  // A paused consola decides later, and shows that it is paused only by putting off a call: here one that does nothing.
  return level <= consola.level || consola._wrapLogFn?.call({ _logFn: () => false }, {})() !== false;
}
