import { spawn } from "node:child_process";
import { once } from "node:events";
import { read } from "../support/files";
import { environmentOf, installedProject, outputOf, run } from "../support/installed";

const ORDER = `import { Data } from "lombok-ts";
@Data export class Order { id: number; }
export const id: string = new Order(1).getId();
`;
const PROGRAM = `const ts = require("typescript");
  const program = ts.createProgram(["order.ts"], { module: ts.ModuleKind.NodeNext, noEmit: true, skipLibCheck: true, types: [] });`;
const REPORT = `${PROGRAM}
  for (const { file, start, code } of ts.getPreEmitDiagnostics(program)) {
    console.log(file.fileName.replace(/.*\\//, ""), file.getLineAndCharacterOfPosition(start).line + 1, code);
  }`;

const projectWith = (files = {}, typescript = "typescript") =>
  installedProject({ "order.ts": ORDER, ...files }, [{ typescript }]);
const exec = (project, ...args) => run(project, "lombok-ts", ["exec", ...args]);

test("passes on arguments, its own flags too, and the exit code", () => {
  const project = projectWith({ "tool.js": "console.log(JSON.stringify(process.argv.slice(2))); process.exit(3);" });
  const args = ["--help", "-V", "--", "a b", "$HOME", ""];
  expect(exec(project, "node", "tool.js", ...args)).toMatchObject({ status: 3, output: `${JSON.stringify(args)}\n` });
  expect(exec(project, "no-such-tool")).toMatchObject({
    status: 127,
    stderr: expect.stringContaining('no command "no-such-tool"'),
  });
});

test.each([
  ['process.on("SIGTERM", () => process.exit(7));', [7, null]],
  ["", [null, "SIGTERM"]],
])("passes on a signal to a tool with %j", async (handler, ending) => {
  const project = projectWith({ "tool.js": `${handler} console.log("ready"); setInterval(() => {}, 1000);` });
  const child = spawn("lombok-ts", ["exec", "node", "tool.js"], { cwd: project, env: environmentOf(project) });
  await once(child.stdout, "data");
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual(ending);
});

test.each(["typescript5", "typescript"])(
  "a tool that loads %s sees the members, and the user's lines",
  (typescript) => {
    expect(exec(projectWith({ "tool.js": REPORT }, typescript), "node", "tool.js").output).toBe("order.ts 3 2322\n");
  },
);

test("it also gets what only other files reveal", () => {
  const files = {
    "tool.js": REPORT,
    "base.ts": "export class Base { #id = 1; id() { return this.#id; } }",
    "order.ts":
      'import { With } from "lombok-ts";\nimport { Base } from "./base";\n@With export class A extends Base { n = 1; }',
  };
  expect(exec(projectWith(files), "node", "tool.js").output).toBe("order.ts 3 990001\n");
});

test.each(["typescript", "typescript7"])("tsc of %s is lombok-tsc", (typescript) => {
  const project = projectWith(
    { "tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "noEmit": true } }' },
    typescript,
  );
  expect(exec(project, "node", "node_modules/typescript/bin/tsc").output).toMatch(
    /^order\.ts\(3,14\): error TS2322[^\n]*\n$/,
  );
});

test("an error fails the command, though the tool overlooks it", () => {
  const project = projectWith({ "tool.js": PROGRAM, "order.ts": ORDER.replace("@Data", "@Data({ wrong: true })") });
  expect(exec(project, "node", "tool.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("order.ts:2:9: error"),
  });
});

test("a tool that reads or parses a file for itself gets the user's text", () => {
  const tool = `const fs = require("fs"), ts = require("typescript");
    const text = ts.createSourceFile("order.ts", ts.sys.readFile("order.ts"), 99).text;
    fs.writeFileSync("order.ts", text + fs.readFileSync("order.ts", "utf8"));`;
  const project = projectWith({ "tool.js": tool });
  outputOf(project, "lombok-ts", ["exec", "node", "tool.js"]);
  expect(read(project, "order.ts")).toBe(ORDER + ORDER);
});

test.each([
  'fs.writeFileSync("order.ts", text)',
  'ts.sys.writeFile("order.ts", text)',
  'fs.writeFileSync("moved.ts", text); fs.rmSync("order.ts")',
  'fs.promises.writeFile(require("path").resolve("order.ts"), text)',
  'fs.createWriteStream("order.ts").end(text)',
  'fs.writeFileSync("next", text); fs.renameSync("next", "order.ts")',
])("one that has seen generated code cannot write it back with %s", (writing) => {
  const tool = `${PROGRAM} const fs = require("fs"), { text } = program.getSourceFile("order.ts"); try { ${writing} } catch {}`;
  const project = projectWith({ "tool.js": tool });
  expect(exec(project, "node", "tool.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("may not write the file"),
  });
  expect(read(project, "order.ts")).toBe(ORDER);
});

test("a TypeScript of another build is refused", () => {
  const files = {
    "node_modules/typescript/lib/typescript.js": "",
    "tool.js": 'require("typescript/lib/typescript.js");',
  };
  expect(exec(installedProject(files), "node", "tool.js").stderr).toContain(
    "lombok-ts does not know the TypeScript in",
  );
});
