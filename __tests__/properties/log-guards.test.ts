import { load } from "../support/load";
import { nativeRequire } from "../support/repository";
import { fc, runs } from "../support/seed";

const LEVELS = ["debug", "info", "warn", "error"];
const level = fc.constantFrom(...LEVELS);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const { Writable } = nativeRequire("node:stream");
const named = (backend) => `lombok.log.backend = ${backend}\nlombok.log.${backend}.root = ./root#root`;

/** Logs at every level through the given logger, with guards and without. */
function compile(config) {
  const calls = LEVELS.map((name) => `Job.log${config.includes("= debug") ? "" : `.${name}`}(text("${name}"));`);
  return ["true", "false"].map((guard) => {
    const files = {
      "lombok.config": `${config}\nlombok.log.guard = ${guard}`,
      "root.js": "export const root = {};",
      "main.js": `@Log export class Job { static run(text) { ${calls.join(" ")} } }`,
    };
    const { Job } = load(files, { main: "main.js" });
    return (logger, text) => Object.defineProperty(Job, "log", { value: logger, configurable: true }).run(text);
  });
}

/** For each: its backend, its settings, and how to make a logger that tells `write` of each message. */
const LOGGERS = {
  pino: {
    settings: { own: fc.constantFrom(...LEVELS, "silent"), child: maybe(level), isDescending: fc.boolean() },
    create({ own, child, isDescending }, write) {
      const options = { level: own, ...(isDescending && { levelComparison: "DESC" }) };
      const root = nativeRequire("pino")(options, { write: (line) => write(JSON.parse(line).msg) });
      return root.child({}, child && { level: child });
    },
  },
  "pino in a browser": {
    backend: "pino",
    settings: { own: level, sent: maybe(level), isOld: fc.boolean() },
    create({ own, sent, isOld }, write) {
      const transmit = sent && { level: sent, send: (_, { messages }) => write(`sent ${messages[0]}`) };
      const root = nativeRequire("pino/browser")({ level: own, browser: { write: ({ msg }) => write(msg), transmit } });
      if (isOld) delete root.isLevelEnabled;
      return root.child({});
    },
  },
  winston: {
    settings: {
      own: fc.constantFrom(...LEVELS, "", "unknown"),
      child: maybe(level),
      transports: fc.array(maybe(level), { minLength: 1, maxLength: 2 }),
      isHeard: fc.boolean(),
    },
    create({ own, child, transports, isHeard }, write) {
      const winston = nativeRequire("winston");
      const stream = new Writable({ objectMode: true, write: ({ message }, _, done) => (write(message), done()) });
      const root = winston.createLogger({
        level: own,
        transports: transports.map((each) => new winston.transports.Stream({ stream, level: each })),
      });
      if (isHeard) root.on("data", ({ message }) => write(`heard ${message}`));
      return Object.assign(root.child({}), child && { level: child });
    },
  },
  consola: {
    settings: {
      own: fc.nat(5),
      debug: maybe(fc.nat(5)),
      isMocked: fc.boolean(),
      afterPause: maybe(fc.nat(5)),
    },
    create({ own, debug, isMocked, afterPause }, write, after) {
      const { createConsola, LogTypes } = nativeRequire("consola");
      const types = { ...LogTypes, ...(debug !== undefined && { debug: { level: debug } }) };
      const logger = createConsola({ level: own, types, reporters: [{ log: ({ args }) => write(args[0]) }] }).withTag(
        "Job",
      );
      if (isMocked) logger.mockTypes(() => (message) => write(message));
      if (afterPause !== undefined) {
        logger.pauseLogs();
        after(() => Object.assign(logger, { level: afterPause }).resumeLogs());
      }
      return logger;
    },
  },
  bunyan: {
    settings: { streams: fc.array(level, { minLength: 1, maxLength: 2 }), child: maybe(level) },
    create({ streams, child }, write) {
      const stream = { write: ({ msg }) => write(msg) };
      const options = { name: "Job", streams: streams.map((each) => ({ level: each, type: "raw", stream })) };
      return nativeRequire("bunyan").createLogger(options).child({ level: child });
    },
  },
  log4js: {
    settings: { own: fc.constantFrom(...LEVELS, "off", "all") },
    create({ own }, write) {
      const appenders = {
        out: {
          type: {
            configure:
              () =>
              ({ data }) =>
                write(data[0]),
          },
        },
      };
      return nativeRequire("log4js")
        .configure({ appenders, categories: { default: { appenders: ["out"], level: own } } })
        .getLogger("Job");
    },
  },
  loglevel: {
    settings: { own: fc.constantFrom(...LEVELS, "silent") },
    create({ own }, write) {
      const logger = nativeRequire("loglevel").getLogger(Symbol());
      logger.methodFactory = () => write;
      logger.setLevel(own);
      return logger;
    },
  },
  tslog: {
    settings: { minLevel: fc.nat(6), isOld: fc.boolean() },
    create({ minLevel, isOld }, write) {
      const logger = new (nativeRequire("tslog").Logger)({ minLevel, type: "hidden" });
      logger.attachTransport((record) => write(JSON.stringify(record).match(/message \w+/)[0]));
      return isOld ? withoutCheck(logger) : logger;
    },
  },
  logTape: {
    settings: { lowestLevel: fc.constantFrom("debug", "info", "warning", "error", null), isOld: fc.boolean() },
    create({ lowestLevel, isOld }, write, after) {
      const { configureSync, getLogger, resetSync } = nativeRequire("@logtape/logtape");
      const loggers = [
        { category: ["Job"], sinks: ["out"], lowestLevel },
        { category: ["logtape", "meta"], sinks: [] },
      ];
      configureSync({ sinks: { out: ({ message }) => write(message[0]) }, loggers });
      after(resetSync);
      return isOld ? withoutCheck(getLogger(["Job"])) : getLogger(["Job"]);
    },
  },
  debug: {
    settings: { enabled: maybe(fc.boolean()) },
    create: ({ enabled }, write) =>
      Object.assign(nativeRequire("debug")("Job"), { enabled, log: (line) => write(line.match(/message \w+/)[0]) }),
  },
};

/** As the versions are that have no level check. */
function withoutCheck(logger) {
  return Object.fromEntries(LEVELS.map((name) => [name, (message) => logger[name](message)]));
}

test.each(Object.keys(LOGGERS))("%s writes the same with guards as without, and guards skip some", async (name) => {
  const { backend = name, settings, create } = LOGGERS[name];
  const variants = compile(named(backend));
  const evaluated = [0, 0];
  await fc.assert(
    fc.asyncProperty(fc.record(settings), async (chosen) => {
      const written = [[], []];
      for (const [index, run] of variants.entries()) {
        let finish;
        const logger = create(
          chosen,
          (message) => void written[index].push(message),
          (action) => (finish = action),
        );
        run(logger, (text) => (evaluated[index]++, `message ${text}`));
        finish?.();
        await new Promise(setImmediate);
      }
      expect(written[0]).toEqual(written[1]);
    }),
    runs(60),
  );
  expect(evaluated[0]).toBeLessThan(evaluated[1]);
});

const BACKENDS = Object.keys(LOGGERS).filter((name) => !LOGGERS[name].backend);

test.each([...[...BACKENDS, "console"].map((name) => `lombok.log.backend = ${name}`), named("pino")])(
  "a stand-in gets every message, and nothing else, with %j",
  (config) => {
    const [guarded] = compile(config);
    for (const isAutomatic of [false, true]) {
      const seen = [];
      const note = (...args) => void seen.push(args);
      const checks = isAutomatic ? ["isLevelEnabled", "isEnabledFor", "getLevel", "level", "listenerCount"] : [];
      const methods = [...LEVELS.map((name) => [name, note]), ...checks.map((name) => [name, () => undefined])];
      guarded(
        Object.assign((message) => note(message), Object.fromEntries(methods)),
        (text) => text,
      );
      expect(seen).toEqual(LEVELS.map((name) => [name]));
    }
  },
);
