// Bundles the workspaces into dist/, which is all that the published package holds.
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { writeDeclarations } from "./declarations.mjs";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");

function write(name, text) {
  mkdirSync(dirname(join(dist, name)), { recursive: true });
  writeFileSync(join(dist, name), text);
}

/** Bundles one entry. Workspaces named in `shared` are loaded from their own bundles, so their state exists once. */
function bundle(entry, outfile, { shared = {}, ...options } = {}) {
  const resolver = {
    name: "workspaces",
    setup(builder) {
      builder.onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
        if (kind === "entry-point" || (path.startsWith("@lombok-ts/") && !shared[path])) return undefined;
        return { path: shared[path] ?? path, external: true };
      });
    },
  };
  return build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: join(dist, outfile),
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "es2022",
    plugins: [resolver],
    metafile: true,
    logLevel: "warning",
    ...options,
  });
}

/** webpack keeps an unused class that extends another, and all that it uses, unless it comes from a pure call. */
function withDroppableSubclasses(text) {
  return text.replace(
    /^var (\w+) = class (?:(\w+) )?(extends [^]*?^\});$/gm,
    (_, name, ownName = name, rest) => `var ${name} = /* @__PURE__ */ (() => class ${ownName} ${rest})();`,
  );
}

/** Bundlers get real ES modules. Node's `import` gets a wrapper, so that `import` and `require` share one instance. */
async function library(entry, name, runtime) {
  const options = (extension) => ({ shared: runtime && { "@lombok-ts/runtime": `./runtime.${extension}` } });
  await bundle(entry, `${name}.js`, options("js"));
  const { metafile } = await bundle(entry, `${name}.mjs`, { ...options("mjs"), format: "esm", platform: "neutral" });
  write(`${name}.mjs`, withDroppableSubclasses(readFileSync(join(dist, `${name}.mjs`), "utf8")));
  const [{ exports }] = Object.values(metafile.outputs);
  write(`${name}.node.mjs`, `import library from "./${name}.js";\nexport const { ${exports.join(", ")} } = library;\n`);
}

/** An entry whose module is a function, for `require` and for a default import alike. */
function functionEntry(name, expression, type) {
  write(`${name}.js`, `"use strict";\nmodule.exports = ${expression};\nmodule.exports.default = module.exports;\n`);
  write(`${name}.d.ts`, `declare const entry: ${type};\nexport = entry;\n`);
}

const plugins = readdirSync(join(root, "packages")).filter((name) => name.startsWith("plugin-"));
const adapters = readdirSync(join(root, "packages"))
  .map((name) => join(root, "packages", name, "build.mjs"))
  .filter(existsSync);
const BABEL_ENTRY = "(api: object, options: object, dirname: string) => object";

rmSync(dist, { recursive: true, force: true });
await Promise.all([
  library("packages/runtime/src/index.ts", "runtime", false),
  library("packages/markers/src/index.ts", "index", true),
  bundle("scripts/compiler-entry.mjs", "compiler.js"),
]);
functionEntry("preset", `require("./compiler.js").preset`, BABEL_ENTRY);
for (const name of plugins) {
  functionEntry(name, `require("./compiler.js").pluginNamed("${name.replace("plugin-", "")}")`, BABEL_ENTRY);
}
// Each adapter says in its own build.mjs what it adds to dist.
const AS_FUNCTION = "module.exports = Object.assign(module.exports.default, { default: module.exports.default });";
const IN_COMPILER = ["syntax", "config", "core/pass", "checker", "preset", "transform"];
const shared = Object.fromEntries(IN_COMPILER.map((name) => [`@lombok-ts/${name}`, "./compiler.js"]));
for (const path of adapters) {
  const { default: buildAdapter } = await import(pathToFileURL(path));
  await buildAdapter({
    root,
    write,
    asFunction: { footer: { js: AS_FUNCTION } },
    bundle: (entry, outfile, options) => bundle(entry, outfile, { shared, ...options }),
  });
}
if (!process.argv.includes("--no-types")) writeDeclarations(root, dist);
