// lombok-ts/esbuild, which also serves tsup and Bun.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { LombokOptions } from "@lombok-ts/config";
import type { Diagnostic, Lines } from "@lombok-ts/syntax";
import { SOURCE_FILE, compiler, looksMarked } from "@lombok-ts/transform/lazy";
import { inlineOptions } from "./options";
import { checkTsup } from "./tsup";

interface Message {
  readonly text: string;
  readonly location?: { file: string; line: number; column: number; length: number; lineText: string };
}

interface Loaded {
  readonly contents?: string;
  readonly loader?: string;
  readonly errors?: Message[];
  readonly warnings?: Message[];
  readonly watchFiles?: string[];
}

interface Build {
  /** Bun has none. */
  readonly initialOptions?: { readonly absWorkingDir?: string; readonly loader?: Record<string, string> };
  onLoad(options: { filter: RegExp; namespace?: string }, load: (file: { path: string }) => Loaded | undefined): void;
}

/** Go's regular expressions cannot look behind. */
const ANY_SOURCE = /\.[cm]?[jt]sx?$/;
/** Bun's runtime wants contents for all that it offers, and then takes a file for an ES module. */
const FOR_BUN = /\.(m?ts|[jt]sx)$|^(?!.*[\\/]node_modules[\\/]).*\.mjs$/;

function loaderOf(path: string): string {
  return extname(path).replace(/^\.[cm]?/, "");
}

function messageOf({ message, filename: file, text, start, end }: Diagnostic, lines: Lines): Message {
  if (text === "") return { text: `${file}: ${message}` };
  const { line, column } = lines.positionAt(start);
  const [lineText = ""] = /.*/.exec(text.slice(start - column)) ?? [];
  const [before, marked] = [lineText.slice(0, column), lineText.slice(column, column + end - start)];
  const location = { file, line, lineText, column: Buffer.byteLength(before), length: Buffer.byteLength(marked) };
  return { text: message, location };
}

function setUpEsbuild(build: Build, values: LombokOptions): void {
  const directory = build.initialOptions?.absWorkingDir ?? process.cwd();
  const options = inlineOptions(values, "the options of lombok()", directory);
  build.onLoad({ filter: ANY_SOURCE, namespace: "file" }, ({ path: filename }) => {
    const loader = build.initialOptions?.loader?.[extname(filename)] ?? loaderOf(filename);
    const text = SOURCE_FILE.test(filename) && /^[jt]sx?$/.test(loader) ? readFileSync(filename, "utf8") : "";
    if (!looksMarked(text, filename)) return undefined;
    const { Lines, diagnosticsOf, settingsFor, transform, withInlineMap, withSourceMap, withoutHints } = compiler();
    // esbuild notices a watched path that comes to exist, too.
    const watchFiles = [...settingsFor(filename, options).paths];
    const report = (diagnostics: readonly Diagnostic[]): Loaded => {
      const [errors, warnings] = ["error", "warning"].map((wanted) =>
        diagnostics.filter(({ severity }) => severity === wanted).map((each) => messageOf(each, new Lines(each.text))),
      );
      return { errors, warnings, watchFiles };
    };
    let result;
    try {
      result = transform({ text, filename, options, target: "build" });
    } catch (error) {
      return report(diagnosticsOf(error));
    }
    if (!result || result.hasErrors || result.text === text) return report(result?.diagnostics ?? []);
    checkTsup(directory);
    const contents = withInlineMap(withSourceMap(result, filename, text, withoutHints));
    return { ...report(result.diagnostics), contents, loader };
  });
}

function setUpBun(build: Build, values: LombokOptions): void {
  const options = inlineOptions(values, "the options of lombok()", process.cwd());
  build.onLoad({ filter: FOR_BUN }, ({ path: filename }) => {
    const text = readFileSync(filename, "utf8");
    const loader = loaderOf(filename);
    if (!looksMarked(text, filename)) return { contents: text, loader };
    const { compile, toConsole, withInlineMap } = compiler();
    const result = compile({ text, filename, options, target: "build" }, toConsole);
    return { contents: result ? withInlineMap(result) : text, loader };
  });
}

export default function lombok(values: LombokOptions = {}): { name: string; setup(build: Build): void } {
  return { name: "lombok-ts", setup: (build) => (build.initialOptions ? setUpEsbuild : setUpBun)(build, values) };
}
