import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { CASES, caseFiles } from "../support/cases";
import { eventually } from "../support/eventually";
import { folderWithSpaces } from "../support/example";
import { save } from "../support/files";
import { installedProject, outputOf, run } from "../support/installed";
import { start } from "./processes";
import { serve } from "./shop";
import { AWKWARD, expectRightPositions } from "./source-maps";

const POINT = 'import { ToString } from "lombok-ts";\n@ToString export class Point { x = 1; }\n';
const NO_NAMES = "lombok.toString.includeFieldNames = false";

const viteConfig = (options, minify) => `import lombok from "lombok-ts/vite";
  export default {
    plugins: [lombok(${options})],
    build: { ssr: "src/main.ts", minify: ${minify}, sourcemap: true, target: "es2022", emptyOutDir: false },
  };`;

// Rollup removes no types itself.
const rollupConfig = (options, minify) => `import { transform } from "esbuild";
  import lombok from "lombok-ts/vite";
  const typescript = {
    name: "typescript",
    transform: (code, id) => transform(code, { loader: "ts", sourcemap: true, sourcefile: id, minify: ${minify} }),
  };
  export default {
    input: "src/main.ts",
    external: /^(lombok-ts|node:)/,
    plugins: [typescript, lombok(${options})],
    output: { dir: "dist", sourcemap: true },
  };`;

describe.each([
  ["Vite 7", [{ vite: "vite7" }], "vite", ["build"], viteConfig],
  ["Vite 8", ["vite"], "vite", ["build"], viteConfig],
  ["Rollup", ["rollup", "esbuild"], "rollup", ["-c"], rollupConfig],
])("a build with %s", (tool, packages, command, args, config) => {
  const projectWith = (files, { options = "", minify = false } = {}) =>
    installedProject(
      { "package.json": '{ "type": "module" }', [`${command}.config.js`]: config(options, minify), ...files },
      packages,
      folderWithSpaces(),
    );
  const printed = (project) => outputOf(project, "node", ["dist/main.js"]);

  test("runs every case, minified", () => {
    const main = CASES.map(({ name }) => `if (process.argv[2] === "${name}") import("./${name}.ts");`).join("\n");
    const project = projectWith({ ...caseFiles("src"), "src/main.ts": main }, { minify: true });
    outputOf(project, command, args);
    for (const { name, expected } of CASES) expect(outputOf(project, "node", ["dist/main.js", name])).toBe(expected);
  });

  test("maps positions to a source with a byte-order mark, CRLF and emoji", () => {
    const project = projectWith({ "src/main.ts": AWKWARD });
    outputOf(project, command, args);
    expectRightPositions(outputOf(project, "node", ["--enable-source-maps", "dist/main.js"]));
    const code = readFileSync(join(project, "dist/main.js"), "utf8");
    expect(["istanbul", project].filter((text) => code.includes(text))).toEqual([]);
  });

  test("takes options, which win over lombok.config, and warns once of a wrong key", () => {
    const project = projectWith(
      {
        "lombok.config": "lombok.toString.includeFieldNames = true\nlombok.log.fieldNam = x",
        "src/markers.ts": 'export { ToString } from "lombok-ts";',
        "src/point.ts": POINT.replace("lombok-ts", "./markers.ts"),
        "src/main.ts": 'import { Point } from "./point.ts"; console.log(`${new Point()}`);',
      },
      { options: '{ toString: { includeFieldNames: false }, importSources: ["./src/markers"] }' },
    );
    expect(run(project, command, args).output.match(/Unknown key "lombok.log.fieldNam"/g)).toHaveLength(1);
    expect(printed(project)).toBe("Point(1)\n");
  });

  test.each([
    ["a wrong marker", POINT.replace("@ToString", "@ToString({ off: [] })"), /main\.ts:2:13: error: .*"of"[^]*> 2 \|/],
    ["wrong syntax", `${POINT}class {`, /main\.ts:3:7: error: [^]*> 3 \| class \{/],
  ])("fails on %s, with its place", (_, source, message) => {
    const result = run(projectWith({ "src/main.ts": source }), command, args);
    expect(result).toMatchObject({ status: 1, output: expect.stringMatching(message) });
  });

  test("in watch mode follows an edited, a wrong and a new lombok.config", async () => {
    const project = projectWith({ "lombok.config": "", "src/main.ts": `${POINT}console.log(\`\${new Point()}\`);` });
    const watcher = start(project, command, [...args, "--watch"]);
    // A watcher may take a moment after a build before it listens, so the edit is repeated.
    const afterSaving = (name, text, check) => eventually(() => (save(project, name, text), check()), 1000);
    const prints = (text) => () => expect(printed(project)).toBe(text);
    await eventually(prints("Point(x=1)\n"));
    await afterSaving("lombok.config", NO_NAMES, prints("Point(1)\n"));
    const clear = "clear lombok.toString.includeFieldNames";
    save(project, "src/lombok.config", clear);
    // Rolldown watches no path that does not exist, so there a new file counts from the next build on.
    const [name, text] = tool === "Vite 8" ? ["lombok.config", NO_NAMES] : ["src/lombok.config", clear];
    await afterSaving(name, text, prints("Point(x=1)\n"));
    await afterSaving("src/lombok.config", "nonsense", () => expect(watcher.output()).toContain("not a setting"));
    await afterSaving("src/lombok.config", "", prints("Point(1)\n"));
  });
});

describe.each([
  [7, "vite7"],
  [8, "vite"],
])("the dev server of Vite %i", (_, vite) => {
  async function served(files) {
    const config = 'import lombok from "lombok-ts/vite"; export default { root: "web", plugins: [lombok()] };';
    const project = installedProject({ "vite.config.mjs": config, ...files }, [{ vite }]);
    const { url } = await serve(project);
    const get = async (path) => (await (await fetch(url + path)).text()).replace(/\/\/# sourceMappingURL.*/, "");
    return { project, get };
  }

  test("follows a lombok.config that appears above its root, and one that makes a file marked", async () => {
    const { project, get } = await served({
      "web/point.ts": POINT,
      "web/markers.ts": 'export * from "lombok-ts";',
      "web/other.ts": POINT.replace("lombok-ts", "./markers"),
    });
    expect(await get("point.ts")).toContain("Point(x=");
    expect(await get("other.ts")).not.toContain("Point(");
    await eventually(async () => {
      save(project, "lombok.config", `${NO_NAMES}\nlombok.importSources += ./web/markers`);
      for (const name of ["point.ts", "other.ts"]) expect(await get(name)).toContain("Point(${");
    }, 500);
  });

  test("leaves a marked file alone when it is imported as text", async () => {
    const { get } = await served({ "web/point.ts": POINT });
    expect(await get("point.ts?raw")).toContain("@ToString export class Point { x = 1; }");
  });
});

test.each([
  [7, "vite7"],
  [8, "vite"],
])("Vite %i compiles the markers of a worker too", (_, vite) => {
  const project = installedProject(
    {
      "vite.config.mjs": 'import lombok from "lombok-ts/vite"; export default { plugins: [lombok()] };',
      "index.html": '<script type="module" src="/main.ts"></script>',
      "main.ts": 'new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });',
      "worker.ts": `${POINT}console.log(\`\${new Point()}\`);`,
    },
    [{ vite }],
  );
  outputOf(project, "vite", ["build"]);
  const worker = readdirSync(join(project, "dist/assets")).find((name) => name.startsWith("worker"));
  expect(outputOf(project, "node", [join("dist/assets", worker)])).toBe("Point(x=1)\n");
});

test("a file without markers is not parsed, and the entry suits require", () => {
  const project = installedProject({
    "main.cjs": `const { handler } = require("lombok-ts/vite")().transform;
      console.log(handler.call({ meta: {} }, "@Other class { not code", __dirname + "/a.ts"));`,
  });
  expect(outputOf(project, "node", ["main.cjs"])).toBe("undefined\n");
});
