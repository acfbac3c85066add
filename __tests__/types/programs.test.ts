import { COMPILERS, lombokTsc, projectWith, sourcesIn, tsconfig } from "./projects";

const sources = sourcesIn("fixtures/types");
const LOGGERS = ["pino", "winston", "log4js", "loglevel", "bunyan", "consola", "tslog", "@logtape/logtape", "debug"];
const TYPES = ["@types/node", "@types/bunyan", "@types/debug"];
const STRICTEST = {
  lib: ["esnext"],
  types: ["node"],
  declaration: true,
  noEmit: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  noErrorTruncation: true,
};

function expectedIn(folders) {
  return Object.entries(sources)
    .filter(([name]) => name.endsWith(".ts") && folders.some((folder) => name.startsWith(folder)))
    .flatMap(([name, text]) =>
      text.split("\n").flatMap((line, index) => {
        const [, code, words = ""] = /\/\/ error (\d+) ?(.*)/.exec(line) ?? [];
        return code ? { place: `${name}(${index + 1},`, code, words } : [];
      }),
    );
}

describe.each(COMPILERS)("on TypeScript %s", (_, typescript) => {
  test.each(["standard", "legacy"])("with %s decorators, exactly the marked lines fail", (mode) => {
    const include = ["src/both", `src/${mode}`];
    const config = tsconfig({ ...STRICTEST, experimentalDecorators: mode === "legacy" }, { include });
    const directory = projectWith(typescript, { ...sources, "tsconfig.json": config }, [...LOGGERS, ...TYPES]);
    const errors = lombokTsc(directory)
      .output.split(/\n(?! )/)
      .filter(Boolean);
    const expected = expectedIn(include);
    const fits = (error, { place, code, words }) =>
      error.startsWith(place) && error.includes(`TS${code}:`) && error.includes(words);
    expect({
      unexpected: errors.filter((error) => !expected.some(({ place }) => error.startsWith(place))),
      missing: expected
        .filter((each) => !errors.some((error) => fits(error, each)))
        .map((each) => ({ ...each, instead: errors.filter((error) => error.startsWith(each.place)) })),
    }).toEqual({ unexpected: [], missing: [] });
  });
});
