// Usage: npm run vsix -- [FILE]
// Packs the VS Code extension, by default into lombok-ts.vsix.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { installDependencies, root } from "../../scripts/install.mjs";

const here = import.meta.dirname;
const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const { createVSIX } = createRequire(join(installDependencies("vsce"), "any.js"))("@vscode/vsce");
const { version } = readJson(root, "package.json");
const manifest = readJson(here, "extension/manifest.json");
const [{ name: plugin }] = manifest.contributes.typescriptServerPlugins;

const stage = mkdtempSync(join(tmpdir(), "lombok-ts-vsix-"));
try {
  cpSync(join(here, "extension"), stage, { recursive: true, filter: (path) => !path.endsWith("manifest.json") });
  cpSync(join(root, "LICENSE"), join(stage, "LICENSE"));
  const options = { bundle: true, platform: "node", target: "node20", external: ["vscode"], logLevel: "warning" };
  await build({ ...options, entryPoints: [join(here, "src/extension.ts")], outfile: join(stage, "extension.js") });
  // tsserver takes a plugin only as a package in node_modules, whose module is the function itself.
  await build({
    ...options,
    entryPoints: [join(here, "src/server-plugin.ts")],
    outfile: join(stage, "node_modules", plugin, "index.js"),
    footer: { js: "module.exports = module.exports.init;" },
  });
  writeFileSync(join(stage, "node_modules", plugin, "package.json"), JSON.stringify({ name: plugin, version }));
  writeFileSync(
    join(stage, "package.json"),
    JSON.stringify({ ...manifest, version, dependencies: { [plugin]: version } }),
  );
  writeFileSync(join(stage, ".vscodeignore"), "");
  const packagePath = resolve(process.argv[2] ?? "lombok-ts.vsix");
  await createVSIX({ cwd: stage, packagePath, allowMissingRepository: true, useYarn: false });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
