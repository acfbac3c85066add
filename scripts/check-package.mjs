// Packs the last build, and has publint and Are the Types Wrong look at the tarball.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installDependencies, root } from "./install.mjs";

const modules = installDependencies("package-checks");

function passes(name, command, args) {
  const { bin } = JSON.parse(readFileSync(join(modules, name, "package.json"), "utf8"));
  return spawnSync(process.execPath, [join(modules, name, bin[command]), ...args], { stdio: "inherit" }).status === 0;
}

const folder = mkdtempSync(join(tmpdir(), "lombok-ts-pack-"));
try {
  execSync(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`, { cwd: root });
  const tarball = join(folder, readdirSync(folder)[0]);
  // Are the Types Wrong passes over the patterns in "exports".
  const plugins = readdirSync(join(root, "packages")).filter((name) => name.startsWith("plugin-"));
  const results = [
    passes("publint", "publint", ["run", tarball, "--strict"]),
    passes("@arethetypeswrong/cli", "attw", [
      tarball,
      "--no-definitely-typed",
      "--format",
      "ascii",
      "--include-entrypoints",
      ...plugins,
    ]),
  ];
  if (results.includes(false)) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
