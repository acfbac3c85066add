import type { AccessLevel, Marker, OnClass, WithMain } from "./marker";
import { marker } from "./marker";

export interface LogOptions {
  /** The logger's name. Default: the name of the class. */
  topic?: string;
  /** Who may use `log`. Default: `"private"`, or `"protected"` in a class that is exported or part of a hierarchy. */
  access?: AccessLevel;
}

type LogMarker = Marker<OnClass, WithMain<string, LogOptions>>;

/**
 * Adds a static `log` that is created on first use. It writes to the console, unless `lombok.log.backend` names a
 * library. A log statement whose level is off does not evaluate its arguments.
 */
export const Log: LogMarker & {
  /** Adds a static `log` from pino. */
  readonly Pino: LogMarker;
  /** Adds a static `log` from winston. */
  readonly Winston: LogMarker;
  /** Adds a static `log` from log4js. */
  readonly Log4js: LogMarker;
  /** Adds a static `log` from loglevel. */
  readonly Loglevel: LogMarker;
  /** Adds a static `log` from bunyan. */
  readonly Bunyan: LogMarker;
  /** Adds a static `log` from consola. */
  readonly Consola: LogMarker;
  /** Adds a static `log` from tslog. */
  readonly Tslog: LogMarker;
  /** Adds a static `log` from LogTape. */
  readonly LogTape: LogMarker;
  /** Adds a static `log` from debug. */
  readonly Debug: LogMarker;
} = /* @__PURE__ */ marker(
  "Log",
  "Pino",
  "Winston",
  "Log4js",
  "Loglevel",
  "Bunyan",
  "Consola",
  "Tslog",
  "LogTape",
  "Debug",
);

/** Adds a static `log` from the factory that `lombok.log.custom.declaration` names. */
export const CustomLog: LogMarker = /* @__PURE__ */ marker("CustomLog");
