import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { babel, compile } from "./babel";
import { writeProject } from "./project";
import { nativeRequire } from "./repository";
import { typeErrors } from "./type-check";

const NAMES = Object.keys(nativeRequire("lombok-ts"));

/** Puts in front of a source an import of the package's names that it uses, unless it has its own. */
export function withImport(source) {
  const used = NAMES.filter((name) => new RegExp(`(@|new |: )${name}\\b|(?<![.\\w])${name}[(<]`).test(source));
  return /["']lombok-ts["']/.test(source) || used.length === 0
    ? source
    : `import { ${used.join(", ")} } from "lombok-ts"; ${source}`;
}

function prepare(sources, main) {
  const files = typeof sources === "string" ? { [main]: sources } : sources;
  const entries = Object.entries(files).map(([name, text]) => [
    name,
    /\.[cm]?[jt]sx?$/.test(name) ? withImport(text) : text,
  ]);
  const directory = writeProject(Object.fromEntries(entries));
  return { directory, filenames: entries.map(([name]) => join(directory, name)) };
}

const toCheck = { standard: [], legacy: [] };

/** Ends a test file: every program that it loaded must also pass stock TypeScript, delomboked and as the checker sees it. */
export function testTypesOfLoaded() {
  test("the programs above pass the type checker, delomboked and with their markers", () => {
    expect(toCheck.standard.length + toCheck.legacy.length).toBeGreaterThan(0);
    const errors = Object.entries(toCheck).flatMap(([mode, filenames]) =>
      filenames.length === 0
        ? []
        : ["delombok", "check"].flatMap((target) =>
            typeErrors(filenames, target, { experimentalDecorators: mode === "legacy" }),
          ),
    );
    expect(errors).toEqual([]);
  });
}

/**
 * Compiles a program, runs it, and returns the exports of its main file.
 *
 * `sources` is one text, or texts by file name. `types` is the decorator mode to check it in, or `false`.
 */
export function load(sources, { main = "main.ts", types = "standard", plugins = [], ...settings } = {}) {
  const { directory, filenames } = prepare(sources, main);
  const modules = new Map();
  const run = (filename) => {
    if (!modules.has(filename)) {
      const module = { exports: {} };
      modules.set(filename, module);
      const { code } = compile(readFileSync(filename, "utf8"), {
        filename,
        plugins: [...plugins, babel(settings.major).commonjs],
        ...settings,
      });
      const require = (specifier) => {
        if (!specifier.startsWith(".")) return nativeRequire(specifier);
        return run(
          [".ts", ".tsx", ".js", "/index.ts", ""]
            .map((end) => resolve(dirname(filename), specifier) + end)
            .find(existsSync),
        );
      };
      new Function("require", "module", "exports", code)(require, module, module.exports);
    }
    return modules.get(filename).exports;
  };
  const exported = run(join(directory, main));
  if (types && !settings.options) toCheck[types].push(...filenames.filter((name) => name.endsWith(".ts")));
  return exported;
}

/** Compiles the main file without running it. */
export function build(sources, { main = "main.ts", ...settings } = {}) {
  const filename = join(prepare(sources, main).directory, main);
  return compile(readFileSync(filename, "utf8"), { filename, ...settings }).code;
}

/** The message of the error that the build ends with, which must give a place and a code frame. */
export function buildError(sources, settings) {
  try {
    build(sources, settings);
  } catch ({ message }) {
    expect(message).toMatch(/:\d+:\d+: error: [^]*\n> +\d+ \|/);
    return message.slice(0, message.search(/^>? +\d+ \|/m));
  }
  throw new Error("The build went through.");
}

/** What is written to the console while `action` runs, as the arguments of each call. */
export function capturing(methods, action) {
  const host = nativeRequire("node:console");
  const calls = [];
  const spies = methods.map((method) =>
    jest.spyOn(host, method).mockImplementation((...args) => calls.push([method, ...args])),
  );
  try {
    action();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return calls;
}

/** The warnings of a build, without their code frames. */
export function buildWarnings(sources, settings) {
  return capturing(["warn"], () => build(sources, settings)).map(([, warning]) => warning.split("\n")[0]);
}
