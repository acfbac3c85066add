import { run } from "../support/installed";
import { writeProject } from "../support/project";
import { command, lombok } from "./support";

const TOP = "config.stopBubbling = true\n";

test("prints each setting in force with its place", () => {
  const project = writeProject({
    "package.json": "{}",
    "babel.config.json": '{ "presets": [["lombok-ts/preset", { "log": { "guard": false } }]] }',
    "lombok.config": `${TOP}lombok.log.fieldName = far\nlombok.accessors.prefix += _\nimport shared.config`,
    "shared.config": "lombok.log.backend = PINO",
    "src/lombok.config": "LOMBOK.LOG.FIELDNAME = near\nlombok.accessors.prefix += m",
    "src/a.ts": "",
  });
  const { status, stdout, stderr } = lombok(project, "config", "src/a.ts");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout.split("\n").filter((line) => /^\w/.test(line))).toEqual([
    "config.stopBubbling = true    # lombok.config:1",
    "lombok.accessors.prefix += _  # lombok.config:3",
    "lombok.accessors.prefix += m  # src/lombok.config:2",
    "lombok.log.backend = pino     # shared.config:1",
    "lombok.log.fieldName = near   # src/lombok.config:1",
    expect.stringMatching(/^lombok\.log\.guard = false {6}# .*babel\.config\.json/),
  ]);
  expect(lombok(project, "config", "src").stdout).toBe(stdout.replace("src/a.ts", "src"));
});

test("says so where nothing is set", () => {
  expect(lombok(writeProject({ "a.ts": "" }), "config", "a.ts").stdout).toContain("# Every key has its default.");
});

test("warns of an unknown key, and still succeeds", () => {
  expect(lombok(writeProject({ "lombok.config": "lombok.log.fieldNam = x" }), "config", ".")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Did you mean "lombok.log.fieldName"?'),
  });
});

test("fails on a wrong value, and on a path that does not exist", () => {
  const project = writeProject({ "lombok.config": `${TOP}lombok.log.guard = maybe` });
  expect(lombok(project, "config", ".")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('lombok.config:2:1: error: "maybe" is not a value'),
  });
  expect(lombok(project, "config", "gone.ts")).toMatchObject({
    status: 1,
    stderr: "error: There is no file or folder gone.ts. Check the path.\n",
  });
});

const range = (length, each) => Array.from({ length }, (_, index) => each(index));
const chainOf = (length, text) => Object.fromEntries(range(length, (n) => [`${n}.config`, text(n)]));

test.each([
  ["a huge file", { "0.config": "#".repeat(80_000_000) }, "limit of 1 MiB"],
  ["a file of nothing but wrong lines", { "0.config": "x\n".repeat(500_000) }, "not a setting"],
  ["a file of nothing but unknown keys", { "0.config": `oops\n${"a=b\n".repeat(250_000)}` }, "not a setting"],
  ["too many imports", { "0.config": "import 1.config\n".repeat(50_000) }, "1000 imports at most"],
  [
    "a list without end",
    { "0.config": range(20_000, (n) => `lombok.importSources += p${n}\n`).join("") },
    "1000 items",
  ],
  ["imports that double", chainOf(70, (n) => `import ${n + 1}.config\n`.repeat(2)), "more than 64 deep"],
  ["a long cycle", chainOf(60, (n) => `import ${(n + 1) % 60}.config`), "import each other"],
])("%s ends in its error under a memory cap", (_, files, message) => {
  const project = writeProject({ ...files, "lombok.config": `${TOP}import 0.config` });
  const { status, stderr } = run(project, process.execPath, ["--max-old-space-size=64", command, "config", "."]);
  expect([status, stderr.slice(0, 10_000)]).toEqual([1, expect.stringContaining(message)]);
});
