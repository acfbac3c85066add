// lombok-ts/compiler, lombok-ts/register and lombok-ts/esbuild
import { join } from "node:path";
import { save } from "../support/files";
import { outputOf } from "../support/installed";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";

const { transform } = nativeRequire("lombok-ts/compiler");
const lombok = nativeRequire("lombok-ts/esbuild");
const esbuild = nativeRequire("esbuild");
const { TraceMap, originalPositionFor } = nativeRequire("@jridgewell/trace-mapping");

const SOURCE = `import { Data } from "lombok-ts";
@Data class A { n: number; }
console.log(String(new A(1)), new Error().stack.split("\\n")[1]);
`;
const WRONG = SOURCE.replace("@Data", "@Data({ wrong: true })");

describe("transform", () => {
  test("gives code that runs, its map, and the configuration that it depends on", () => {
    const project = writeProject({});
    const filename = join(project, "a.ts");
    const { code, map, diagnostics, dependencies } = transform(SOURCE, filename, {
      toString: { includeFieldNames: false },
    });
    save(project, "a.mjs", esbuild.transformSync(code, { loader: "ts" }).code);
    expect(outputOf(project, "node", ["a.mjs"])).toMatch(/^A\(1\)/);
    const line = code.split("\n").findIndex((each) => each.startsWith("console")) + 1;
    expect(originalPositionFor(new TraceMap(map), { line, column: 0 })).toMatchObject({ source: filename, line: 3 });
    expect([diagnostics, dependencies]).toEqual([[], expect.arrayContaining([join(project, "lombok.config")])]);
  });

  test.each([
    ["let a: number;", []],
    [WRONG, [{ severity: "error", line: 2, column: 9, message: expect.stringContaining('no option "wrong"') }]],
    [`${SOURCE}let = =`, [{ severity: "error", line: 4 }]],
  ])("gives back a file without markers, or with an error: %#", (code, diagnostics) => {
    expect(transform(code, "a.ts")).toMatchObject({ code, map: null, diagnostics });
  });
});

test.each(["mjs", "cjs"])("lombok-ts/register runs a .%s file, from a package that is linked", (extension) => {
  const source = `${extension === "mjs" ? 'import { Data } from "lombok-ts"' : 'const { Data } = require("lombok-ts")'};
    @Data class A { n = 1; } console.log(String(new A()));`;
  const project = writeProject({ [`a.${extension}`]: source });
  expect(outputOf(project, "node", ["--import", "lombok-ts/register", `a.${extension}`])).toBe("A(n=1)\n");
});

describe("the esbuild plugin", () => {
  const settings = (project) => ({
    absWorkingDir: project,
    entryPoints: ["a.ts"],
    outfile: "out.js",
    bundle: true,
    sourcemap: true,
    logLevel: "silent",
    plugins: [lombok()],
  });

  test("builds, with maps, and again after a change of lombok.config", async () => {
    const project = writeProject({ "a.ts": SOURCE });
    const context = await esbuild.context(settings(project));
    const built = async () =>
      (await context.rebuild()) && outputOf(project, "node", ["--enable-source-maps", "out.js"]);
    try {
      expect(await built()).toMatch(/^A\(n=1\) .*a\.ts:3:31/);
      save(project, "lombok.config", "lombok.toString.includeFieldNames = false");
      expect(await built()).toMatch(/^A\(1\)/);
    } finally {
      await context.dispose();
    }
  });

  test("fails at the place of an error", async () => {
    await expect(esbuild.build(settings(writeProject({ "a.ts": WRONG })))).rejects.toMatchObject({
      errors: [{ location: { file: "a.ts", line: 2, column: 8 } }],
    });
  });
});
