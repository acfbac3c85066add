import * as fs from "node:fs";
import { join } from "node:path";
import { filesIn } from "../support/files";
import { installedProject, outputOf, run } from "../support/installed";
import { writeProject } from "../support/project";
import { nativeRequire } from "../support/repository";
import { command, lombok } from "./support";

const POINT = `import { Getter } from "lombok-ts";

// Kept as written.
export class Point {
    @Getter x   = 1; // and this
}
`;
const LOGGED = `import { Log } from "lombok-ts";\n@Log export class Job { run() { Job.log.info("ran"); } }\n`;
const LOCKED = `import { Synchronized } from "lombok-ts";\nexport class Safe { @Synchronized async open() {} }\n`;
const WRONG = `import { Builder } from "lombok-ts";\n@Builder({ tobuilder: true }) class Job {}\n`;

/** Delomboks `src` into `out`, and returns what is there. */
function delomboked(files, encoding) {
  const project = writeProject(files);
  expect(lombok(project, "delombok", "src", "--out-dir", "out")).toMatchObject({ status: 0, stderr: "" });
  return filesIn(join(project, "out"), encoding);
}

/** The message of a run that must fail and leave everything as it was. */
function refusal(project, ...args) {
  const state = () => [fs.readdirSync(project).sort(), filesIn(project)];
  const before = state();
  const { status, stdout, stderr } = lombok(project, "delombok", ...args);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(state()).toEqual(before);
  return stderr;
}

describe("the command", () => {
  test("runs from the installed package, with --version and --help", () => {
    const project = installedProject({ "src/job.ts": LOGGED });
    expect(outputOf(project, "lombok-ts", ["--version"])).toBe(`${nativeRequire("./package.json").version}\n`);
    expect(outputOf(project, "lombok-ts", ["--help"])).toMatch(/delombok[^]*config[^]*lsp/);
    expect(outputOf(project, "lombok-ts", ["delombok", "src", "-d", "out"])).toBe(
      "Wrote out: 1 delomboked, 0 copied, lombok-helpers.ts.\n",
    );
  });

  test.each([
    [[], "Usage: lombok-ts"],
    [["delombock"], "Did you mean delombok?"],
    [["delombok"], "missing required argument"],
    [["delombok", "src"], "add --out-dir <folder>, or --print"],
    [["delombok", "src", "--outdir", "out"], "Did you mean --out-dir?"],
    [["delombok", "src/point.ts", "--print", "-d", "out"], "cannot be used with"],
    [["delombok", "src", "--print"], "--print takes one file"],
    [["delombok", "srcs", "-d", "out"], "There is no file or folder srcs"],
  ])("refuses %j", (args, message) => {
    const result = lombok(writeProject({ "src/point.ts": POINT }), ...args);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("--print writes one file to standard output, and nothing to disk", () => {
    const project = writeProject({ "point.ts": POINT, "job.ts": LOGGED, "plain.ts": "let a" });
    expect(lombok(project, "delombok", "point.ts", "--print")).toMatchObject({
      status: 0,
      stderr: "",
      stdout: `// Kept as written.
export class Point {
    x   = 1; // and this

    getX(): number {
        return this.x;
    }
}
`,
    });
    expect(lombok(project, "delombok", "plain.ts", "-p").stdout).toBe("let a");
    expect(lombok(project, "delombok", "job.ts", "-p").stderr).toContain("lombok-helpers.ts, which --out-dir writes");
    expect(fs.readdirSync(project)).toHaveLength(3);
  });

  (process.platform === "linux" ? test : test.skip)("shows progress on a terminal", () => {
    const project = writeProject({ "src/a.ts": POINT, "src/b.ts": POINT });
    const line = `"${process.execPath}" "${command}" delombok src -d out`;
    expect(run(project, "script", ["-qec", line, "/dev/null"]).stdout).toMatch(/\[1\/2\] a\.ts.*\[2\/2\] b\.ts.*Wrote/);
  });
});

describe("the result", () => {
  test("is a whole tree, less node_modules and .git", () => {
    const image = Buffer.from([0xff, 0xfe, 0, 0x80, 0x0d]);
    const project = writeProject({
      "my src/a b/point.ts": POINT,
      "my src/unmarked.ts": "not even ( parsed",
      "my src/.env": "A=1",
      "my src/logo.png": image,
      "my src/run.sh": "#!/bin/sh",
      "my src/node_modules/x/index.js": "",
      "my src/.git/HEAD": "",
    });
    fs.chmodSync(join(project, "my src/run.sh"), 0o755);
    expect(lombok(project, "delombok", "my src", "-d", "my out").output).toBe(
      "Wrote my out: 1 delomboked, 4 copied.\n",
    );
    expect(filesIn(join(project, "my out"), "latin1")).toEqual({
      "a b/point.ts": expect.stringContaining("getX()"),
      "unmarked.ts": "not even ( parsed",
      ".env": "A=1",
      "logo.png": image.toString("latin1"),
      "run.sh": "#!/bin/sh",
    });
    expect(fs.statSync(join(project, "my out/run.sh")).mode & 0o777).toBe(0o755);
  });

  test("keeps several inputs at their places to each other", () => {
    const project = writeProject({ "app/src/a.ts": POINT, "app/test/a.ts": LOGGED, "app/other.ts": "" });
    lombok(project, "delombok", "app/src", "app/test/a.ts", "app/src/a.ts", "-d", "out");
    expect(Object.keys(filesIn(join(project, "out")))).toEqual(["lombok-helpers.ts", "src/a.ts", "test/a.ts"]);
  });

  test("follows lombok.config and the options in the Babel config, with no absolute path", () => {
    const files = delomboked({
      "package.json": "{}",
      "babel.config.json": '{ "presets": [["lombok-ts/preset", { "log": { "fieldName": "logger" } }]] }',
      "lombok.config": "lombok.log.backend = pino\nlombok.log.pino.root = .\\src\\logging#root",
      "src/jobs/job.ts": LOGGED,
    });
    expect(files["jobs/job.ts"]).toMatch(/import \{ root \} from "\.\.\/logging"[^]*\blogger\b/);
  });

  const awkward = `// é 😀\n${LOCKED}${POINT}`;
  const swapped = (text) => Buffer.from(text, "utf16le").swap16();
  test.each([
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR alone", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
    ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => swapped(`\uFEFF${text}`)],
    ["a stray Latin-1 byte", (text) => Buffer.concat([Buffer.from("// \xe9\xff\n", "latin1"), Buffer.from(text)])],
  ])("keeps %s", (_, saved) => {
    const files = delomboked({ "src/clean.ts": awkward, "src/saved.ts": saved(awkward) }, "latin1");
    const clean = Buffer.from(files["clean.ts"], "latin1").toString();
    expect(clean).toMatch(/😀[^]*getX/);
    expect(files["saved.ts"]).toBe(saved(clean).toString("latin1"));
  });

  test("comes with a warning where it still needs the package", () => {
    const project = writeProject({ "src/a.ts": 'export const load = () => import("lombok-ts");' });
    expect(lombok(project, "delombok", "src", "-d", "out")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('src/a.ts:1:34: warning: The result still refers to "lombok-ts"'),
    });
  });

  test("holds what links lead to, and leaves out those that lead nowhere or in a circle", () => {
    const project = writeProject({ "src/a.txt": "", "shared/point.ts": POINT });
    fs.symlinkSync("../shared", join(project, "src/shared"));
    fs.symlinkSync("..", join(project, "src/up"));
    fs.symlinkSync("gone", join(project, "src/dangling"));
    expect(lombok(project, "delombok", "src", "-d", "out").stderr).toMatch(/dangling: warning.*\n.*up: warning/);
    expect(filesIn(join(project, "out"))).toEqual({ "a.txt": "", "shared/point.ts": expect.stringContaining("getX") });
  });
});

describe("the helper file", () => {
  test("holds only what is used, and exports only what is imported", () => {
    const helpers = delomboked({ "src/job.ts": LOGGED })["lombok-helpers.ts"];
    expect(helpers.match(/^export \w+ \w+/gm)).toEqual(["export class Logger"]);
    expect(helpers).toContain("/** The logger of");
    expect(helpers).not.toMatch(/Lock|lazy|hash|^import/m);
  });

  test.each([
    ["", "../lombok-helpers.js"],
    ['import "../other";', "../lombok-helpers"],
    ['import "../other.js";', "../lombok-helpers.js"],
    ['import "../other.ts";', "../lombok-helpers.ts"],
  ])("is imported in the style of a project that writes %j", (line, specifier) => {
    const files = delomboked({ "src/other.ts": "", "src/jobs/main.ts": line, "src/jobs/job.ts": LOGGED });
    expect(files["jobs/job.ts"]).toContain(`from "${specifier}";`);
  });

  test("takes no name that a file of the user has, among the inputs or at the destination", () => {
    const project = writeProject({
      "src/job.ts": LOGGED,
      "src/Lombok-Helpers.js": "mine",
      "out/lombok-helpers-2.ts": "mine too",
    });
    lombok(project, "delombok", "src", "-d", "out");
    expect(filesIn(join(project, "out"))).toEqual({
      "job.ts": expect.stringContaining('"./lombok-helpers-3.js"'),
      "Lombok-Helpers.js": "mine",
      "lombok-helpers-2.ts": "mine too",
      "lombok-helpers-3.ts": expect.stringContaining("export class Logger"),
    });
  });

  test("keeps what an earlier run put there", () => {
    const project = writeProject({ "job.ts": LOGGED, "safe.ts": LOCKED });
    lombok(project, "delombok", "job.ts", "-d", "out");
    lombok(project, "delombok", "safe.ts", "-d", "out");
    lombok(project, "delombok", "job.ts", "safe.ts", "-d", "together");
    expect(filesIn(join(project, "out"))).toEqual(filesIn(join(project, "together")));
  });
});

describe("nothing is written", () => {
  test("if any file fails, and every failure is reported", () => {
    const project = writeProject({
      "src/a.ts": POINT,
      "src/b.ts": `\uFEFF/* 😀 */ ${WRONG.replace("\n", " ")}`,
      "src/c.ts": `${POINT}class {`.replaceAll("\n", "\r\n"),
    });
    expect(refusal(project, "src", "-d", "out")).toMatch(
      /^src\/b\.ts:1:58: error: .*"toBuilder"[^]*src\/c\.ts:7:7: error: [^]*Nothing was written/,
    );
    expect(refusal(project, "src/b.ts", "--print")).toContain("toBuilder");
  });

  test("if the configuration is wrong, which is said once", () => {
    const project = writeProject({ "lombok.config": "lombok.log.guard = no", "src/a.ts": POINT, "src/b.ts": POINT });
    expect(refusal(project, "src", "-d", "out").match(/lombok\.config:1:1: error/g)).toHaveLength(1);
  });

  test.each([
    ["src", "src"],
    ["src", "src/out"],
    ["src/a.ts", "src"],
    ["src", "link"],
    ["src", "link/new"],
    ["link", "src"],
    ["src", "linked-folder"],
    ["src", "linked-file"],
  ])("over an input: %s into %s", (input, outDir) => {
    const project = writeProject({
      "src/a.ts": POINT,
      "src/sub/b.ts": POINT,
      "linked-folder/x": "",
      "linked-file/x": "",
    });
    fs.symlinkSync("src", join(project, "link"));
    fs.symlinkSync("../src/sub", join(project, "linked-folder/sub"));
    fs.symlinkSync("../src/a.ts", join(project, "linked-file/a.ts"));
    expect(refusal(project, input, "-d", outDir)).toContain("would change the input");
  });

  test("through a hard link to an input", () => {
    const project = writeProject({ "src/a.ts": POINT, "out/x": "" });
    fs.linkSync(join(project, "src/a.ts"), join(project, "out/a.ts"));
    lombok(project, "delombok", "src", "-d", "out");
    expect(filesIn(project)).toMatchObject({ "src/a.ts": POINT, "out/a.ts": expect.stringContaining("getX") });
  });

  test("if something is in the way", () => {
    const project = writeProject({ "src/a.ts": LOGGED, "src/z/b.ts": POINT, "one/z": "", "two/a.ts/x": "", three: "" });
    expect(refusal(project, "src", "-d", "one")).toContain("one/z is a file");
    expect(refusal(project, "src", "-d", "two")).toContain("two/a.ts is a folder");
    expect(refusal(project, "src", "-d", "three")).toContain("three is a file");
  });

  test("if writing fails halfway", () => {
    const project = writeProject({ "src/a/a.ts": POINT, "src/z/b.ts": POINT, "out/x": "" });
    fs.symlinkSync("nowhere/at/all", join(project, "out/z"));
    expect(refusal(project, "src", "-d", "out")).toMatch(/^error: E\w+: .*out\/z/);
    expect(fs.readdirSync(join(project, "out")).sort()).toEqual(["x", "z"]);
  });
});
