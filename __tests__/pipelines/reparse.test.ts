// Babel gets the expanded file by one of two routes, and on both it keeps the nodes of the code that no edit touches.
import { join } from "node:path";
import { babel, compile, preset } from "../support/babel";
import { CASES } from "../support/cases";
import { filesIn } from "../support/files";
import { nativeRequire, packageFolder, root } from "../support/repository";

const { expandSource, features } = nativeRequire(join(root, "dist/compiler.js"));
const LOADER = { name: "babel-loader" };
const filename = join(root, "main.ts");

/** A real library's classes, with markers on the class and on every other method. */
const LIBRARY = Object.entries(filesIn(join(packageFolder("rxjs"), "src/internal")))
  .filter(([name, text]) => /^\w+\.ts$/.test(name) && /^export class /m.test(text))
  .map(([, text]) => {
    let count = 0;
    const marked = text
      .replace(/^export class /m, "@Log @ToString\n$&")
      .replace(/^ {2}(?!constructor|get )(?=\w+\(.*\{$)/gm, (indent) => (count++ % 2 ? `${indent}@Locked ` : indent));
    return `import { Locked, Log, ToString } from "lombok-ts";\n${marked}`;
  });

const LONG = `"${"long enough to be kept ".repeat(4)}"`;
const AWKWARD = `import { Getter, Lazy, Log, cleanup } from "lombok-ts"
// one
const first = ${LONG} // two
/* three */ function overloaded(a: string): void
function overloaded(a: unknown) { return ${LONG} /* four */ }
export { first, overloaded, Job }
// five
@Log @Getter class Job {
  // six
  #hidden = ${LONG}
  plain = ${LONG}
  /** seven */
  @Lazy get total() { const text = ${LONG}; /* eight */ return text + this.#hidden }
  run(list) {
    outer: for (const item of list) {
      const file = cleanup(item)
      if (file.text === ${LONG}) continue outer // nine
      else Job.log.debug(${LONG} + file.text)
      Job.log.info(${LONG} + file.text)
    }
  }
  // ten
}`;

describe.each([7, 8])("Babel %i", (major) => {
  const { core, typescript } = babel(major);
  const options = { filename, configFile: false, babelrc: false, presets: [typescript, preset] };
  beforeAll(() => void jest.spyOn(nativeRequire("node:console"), "warn").mockImplementation(() => {}));
  afterAll(() => jest.restoreAllMocks());

  test("both routes give what the expanded text compiles to", () => {
    expect(LIBRARY.length).toBeGreaterThan(5);
    const bare = { major, filename, comments: false, compact: true };
    for (const text of [AWKWARD, ...LIBRARY, ...CASES.map(({ source }) => source)]) {
      const expanded = expandSource({ text, filename, target: "build", options: [] }, features).text;
      const expected = compile(expanded, { ...bare, presets: [typescript] }).code;
      expect(compile(text, bare).code).toBe(expected);
      expect(compile(text, { ...bare, caller: LOADER }).code).toBe(expected);
    }
  });

  test.each([undefined, LOADER])("comments stay, once each and in order (caller %j)", (caller) => {
    const WORDS = /\b(one|two|four|five|six|seven|eight|nine|ten)\b/g;
    const { code, ast } = compile(AWKWARD, { major, caller, ast: true });
    expect(code.match(WORDS)).toEqual(AWKWARD.match(WORDS));
    expect(ast.comments.flatMap(({ value }) => value.match(WORDS) ?? [])).toEqual(AWKWARD.match(WORDS));
  });

  test("both routes give one source map, and one error", () => {
    const [direct, loaded] = [undefined, LOADER].map((caller) => compile(AWKWARD, { major, caller, sourceMaps: true }));
    expect(loaded.map.mappings).toBe(direct.map.mappings);
    const wrong = AWKWARD.replace("@Log", "@Log({ topik: 1 })");
    expect(() => compile(wrong, { major, caller: LOADER })).toThrow(/^[^\n]*main\.ts:8:8: error: .*"topic"/);
  });

  test("another plugin may supply the tree", () => {
    const supplier = () => ({ parserOverride: (text, parserOptions, parse) => parse(text, parserOptions) });
    const parserOpts = { plugins: ["decorators-legacy"] };
    const { code } = compile(AWKWARD, { major, caller: LOADER, plugins: [supplier], parserOpts });
    expect(code).toBe(compile(AWKWARD, { major }).code);
  });

  test("a tool that only parses gets the file as it is written", () => {
    const { program } = core.parseSync(AWKWARD, { ...options, caller: { name: "a-codemod" } });
    expect(program.body.at(-1).decorators).toHaveLength(2);
  });
});
