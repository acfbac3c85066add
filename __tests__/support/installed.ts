import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, isAbsolute, join, relative } from "node:path";
import { writeProject } from "./project";
import { packageFolder, root } from "./repository";

const manifestOf = (directory) => JSON.parse(fs.readFileSync(join(directory, "package.json"), "utf8"));

/** The tarball of the last build. Test files run in separate processes, so it is kept on disk, named after the build. */
export function tarball() {
  const stamp = createHash("sha256")
    .update(`${fs.statSync(join(root, "dist/compiler.js")).mtimeMs}`)
    .update(fs.readFileSync(join(root, "package.json")));
  const path = join(root, ".scratch", `lombok-ts-${stamp.digest("hex").slice(0, 12)}.tgz`);
  if (!fs.existsSync(path)) {
    // A copy without scripts: npm 10 runs `prepare` despite --ignore-scripts, which would rebuild under other tests.
    const manifest = manifestOf(root);
    const copy = writeProject({ "package.json": JSON.stringify({ ...manifest, scripts: {}, workspaces: undefined }) });
    for (const name of manifest.files) fs.cpSync(join(root, name), join(copy, name), { recursive: true });
    const name = execFileSync("npm", ["pack", "--silent"], { cwd: copy, encoding: "utf8" }).trim();
    fs.renameSync(join(copy, name), path);
  }
  return path;
}

function link(target, path) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(path, { force: true });
  fs.symlinkSync(target, path, "junction");
}

function linkCommands(modules, name) {
  const { bin = {}, name: ownName } = manifestOf(join(modules, name));
  const commands = typeof bin === "string" ? { [ownName.split("/").pop()]: bin } : bin;
  for (const [command, file] of Object.entries(commands)) {
    const script = join(modules, name, file);
    if (!fs.existsSync(script)) continue;
    // As npm does when it installs.
    if (name === "lombok-ts") fs.chmodSync(script, 0o755);
    link(relative(join(modules, ".bin"), script), join(modules, ".bin", command));
  }
}

/**
 * A project outside the checkout, with lombok-ts unpacked from its tarball. Needs no network: the dependencies of
 * lombok-ts, and `packages`, are linked from the repository. Each of those is a name, or an object from the name to
 * install under to a package of the repository or a folder: `["pino", { typescript: "typescript7" }]`.
 */
export function installedProject(files, packages = [], parent = fs.realpathSync(tmpdir())) {
  const directory = writeProject({ "package.json": '{ "name": "app", "private": true }\n', ...files }, parent);
  const modules = join(directory, "node_modules");
  const own = join(modules, "lombok-ts");
  fs.mkdirSync(own, { recursive: true });
  execFileSync("tar", ["-xzf", tarball(), "-C", own, "--strip-components=1"]);
  linkCommands(modules, "lombok-ts");
  for (const entry of [...Object.keys(manifestOf(own).dependencies), ...packages]) {
    for (const [name, source] of typeof entry === "string" ? [[entry, entry]] : Object.entries(entry)) {
      link(fs.realpathSync(isAbsolute(source) ? source : packageFolder(source)), join(modules, name));
      linkCommands(modules, name);
    }
  }
  return directory;
}

/** The environment of a user's shell in a project: its commands on the path, and nothing of this test run. */
export function environmentOf(directory, extra = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|NODE_OPTIONS|NODE_PATH|FORCE_COLOR|JEST_.*|npm_(?!config_).*)$/.test(name),
  );
  const PATH = join(directory, "node_modules/.bin") + delimiter + process.env.PATH;
  return { ...Object.fromEntries(inherited), PATH, NO_COLOR: "1", ...extra };
}

/** Runs a command in a project to its end. `output` is both streams. */
export function run(directory, command, args = [], { env, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: directory,
    env: environmentOf(directory, env),
    encoding: "utf8",
    timeout: 300_000,
    maxBuffer: 64 * 1024 * 1024,
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr, output: stdout + stderr };
}

/** What a command that must succeed prints. */
export function outputOf(directory, command, args = [], options = {}) {
  const { status, stdout, output } = run(directory, command, args, options);
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} ended with ${status}:\n${output}`);
  return stdout;
}
