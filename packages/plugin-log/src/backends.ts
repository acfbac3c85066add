import type { FileModel, Fragment } from "@lombok-ts/core";
import { BadSetting, code, isIdentifierName, quote, specifierFrom } from "@lombok-ts/core";

/**
 * A condition that is false only if the call is sure to write nothing, so it is true of a stand-in for the logger.
 * `method` is nothing where the logger itself is called.
 */
export type LevelCheck = (logger: Fragment, method: string | undefined, file: FileModel) => Fragment;

export interface Logger {
  readonly type: Fragment;
  readonly creation: Fragment;
  readonly levelCheck?: LevelCheck;
}

/** Reaches an export of the backend's library. */
type Library = (exported: string, kind?: "type") => Fragment;

interface Backend {
  readonly module: string;
  type(library: Library): Fragment;
  create(library: Library, name: string): Fragment;
  /** The method of the app's logger that derives a named one, and its argument. */
  derive?(name: string): readonly [method: string, argument: string];
  readonly levelCheck: LevelCheck;
  /** A quicker check for a logger from `create`, whose levels are the library's own. */
  readonly plainLevelCheck?: LevelCheck;
}

function checking(levels: string, check: (logger: Fragment, level: string, file: FileModel) => Fragment): LevelCheck {
  const known = levels.split(" ");
  return (logger, method, file) => method !== undefined && known.includes(method) && check(logger, method, file);
}

function isLevelEnabled(levels: string): LevelCheck {
  return checking(levels, (logger, level) => code`${logger}.isLevelEnabled?.("${level}") !== false`);
}

/** Leaves it to a function of the runtime, which takes the logger and then the level, or else `rest`. */
function asking(helper: string, levels: string, rest: (level: string) => string = quote): LevelCheck {
  return checking(levels, (logger, level, { header }) => code`${header.runtime(helper)}(${logger}, ${rest(level)})`);
}

const PINO_LEVELS: Record<string, number> = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

const LOGLEVEL_LEVELS: Record<string, number> = { trace: 0, debug: 1, log: 1, info: 2, warn: 3, error: 4 };

export const BACKENDS: Readonly<Record<string, Backend>> = {
  console: {
    module: "",
    type: (library) => library("Logger"),
    create: (library, name) => code`new ${library("Logger")}(${name})`,
    levelCheck: isLevelEnabled("trace debug info warn error"),
  },
  pino: {
    module: "pino",
    type: (library) => library("Logger", "type"),
    create: (library, name) => code`${library("default")}({ name: ${name} })`,
    derive: (name) => ["child", `{ name: ${name} }`],
    levelCheck: asking("pinoMayLog", Object.keys(PINO_LEVELS).join(" ")),
    // Negated, so that a stand-in for the logger in a test, which has no level, is called.
    plainLevelCheck: checking(
      Object.keys(PINO_LEVELS).join(" "),
      (logger, level) => code`!(${logger}.levelVal > ${PINO_LEVELS[level]})`,
    ),
  },
  winston: {
    module: "winston",
    type: (library) => library("Logger", "type"),
    // A logger without a transport writes nothing.
    create: (library, name) =>
      code`${library("default")}.createLogger({ transports: [new ${library("default")}.transports.Console()] }).child({ name: ${name} })`,
    derive: (name) => ["child", `{ name: ${name} }`],
    levelCheck: asking("winstonMayLog", "silly debug verbose http info warn error"),
  },
  log4js: {
    module: "log4js",
    type: (library) => library("Logger", "type"),
    create: (library, name) => code`${library("default")}.getLogger(${name})`,
    derive: (name) => ["getLogger", name],
    levelCheck: isLevelEnabled("trace debug info warn error fatal mark"),
  },
  loglevel: {
    module: "loglevel",
    type: (library) => library("Logger", "type"),
    create: (library, name) => code`${library("default")}.getLogger(${name})`,
    derive: (name) => ["getLogger", name],
    levelCheck: checking(
      Object.keys(LOGLEVEL_LEVELS).join(" "),
      (logger, level) => code`!(${logger}.getLevel?.() > ${LOGLEVEL_LEVELS[level]})`,
    ),
  },
  bunyan: {
    module: "bunyan",
    type: (library) => library("default"),
    create: (library, name) => code`${library("default")}.createLogger({ name: ${name} })`,
    // A child may not change `name`.
    derive: (name) => ["child", `{ component: ${name} }`],
    // Its levels have the numbers of pino's.
    levelCheck: asking("bunyanMayLog", Object.keys(PINO_LEVELS).join(" "), (level) => String(PINO_LEVELS[level])),
  },
  consola: {
    module: "consola",
    type: (library) => library("ConsolaInstance", "type"),
    create: (library, name) => code`${library("consola")}.withTag(${name})`,
    derive: (name) => ["withTag", name],
    levelCheck: asking("consolaMayLog", "fatal error warn log info success fail ready start debug trace"),
  },
  tslog: {
    module: "tslog",
    type: (library) => code`${library("Logger")}<${library("ILogObj", "type")}>`,
    create: (library, name) => code`new ${library("Logger")}({ name: ${name} })`,
    derive: (name) => ["getSubLogger", `{ name: ${name} }`],
    levelCheck: asking(
      "mayLog",
      "silly trace debug info warn error fatal",
      (level) => `"isLevelEnabled", "${level.toUpperCase()}"`,
    ),
  },
  logTape: {
    module: "@logtape/logtape",
    type: (library) => library("Logger", "type"),
    create: (library, name) => code`${library("getLogger")}([${name}])`,
    derive: (name) => ["getChild", name],
    levelCheck: asking(
      "mayLog",
      "trace debug info warn warning error fatal",
      (level) => `"isEnabledFor", "${level === "warn" ? "warning" : level}"`,
    ),
  },
  debug: {
    module: "debug",
    type: (library) => library("Debugger", "type"),
    create: (library, name) => code`${library("default")}(${name})`,
    derive: (name) => ["extend", name],
    levelCheck: (logger, method, { header }) =>
      method === undefined && code`${header.runtime("debugMayLog")}(${logger})`,
  },
};

export function libraryLogger(file: FileModel, backendName: string, topic: string): Logger {
  const backend = BACKENDS[backendName] as Backend;
  const { module, levelCheck } = backend;
  const key = `lombok.log.${backendName}.root`;
  const setting = file.settings.entry(key);
  if (!setting || !backend.derive) {
    const library: Library = (exported, kind) =>
      module === "" ? file.header.runtime(exported) : file.header.import(module, exported, kind);
    const creation = backend.create(library, quote(topic));
    return { type: backend.type(library), creation, levelCheck: backend.plainLevelCheck ?? levelCheck };
  }
  const [, path, exported] = /^(.+)#([^#]+)$/.exec(setting.value) ?? [];
  if (!path || !exported || !isIdentifierName(exported)) {
    throw new BadSetting(
      setting,
      `${key} must name a module and one of its exports. Write it like ./src/logging#root.`,
    );
  }
  const root = file.header.import(specifierFrom(file.filename, path, setting), exported);
  const [method, argument] = backend.derive(quote(topic));
  // A child has the type of its parent, custom levels included.
  const type =
    method === "child" ? code`typeof ${root}` : code`${file.names.global("ReturnType")}<typeof ${root}.${method}>`;
  return { type, creation: code`${root}.${method}(${argument})`, levelCheck };
}
