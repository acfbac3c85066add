// What the runtime and generated code add to a bundle.
import { deepStrictEqual } from "node:assert";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compile, root } from "./support/babel.mjs";
import { HELPERS, dataClasses, handWrittenFile, markedFile } from "./support/data-classes.mjs";
import { judged, table } from "./support/figures.mjs";

const CLASSES = dataClasses(100);

function minified(contents, resolveDir = root) {
  const stdin = { contents, resolveDir };
  return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
}

const kilobytes = (source) => gzipSync(minified(source), { level: 9 }).length / 1024;

const PARTS = {
  "Equality, hashing and printing": "equal, hash, show",
  Locks: "acquire, carryNative, follow, lend, lockOf",
  "`@Lazy`": "lazyValue, privateLazyValue, setLazyValue",
  "`cleanup()`": "closeAfterError, closeAfterErrorAsync, dispose",
  "The console logger": "Logger",
  "`@Json`": "jsonClass, jsonFields, plainPrototype, readJson, standardSchema, toJson",
};

function runtimeSizes() {
  return table(
    ["Runtime helpers", "KB, minified and gzipped"],
    [
      ...Object.entries(PARTS).map(([title, names]) => [
        title,
        judged(kilobytes(`export { ${names} } from "lombok-ts/runtime";`), {}),
      ]),
      ["All of it", judged(kilobytes(`export * from "lombok-ts/runtime";`), { atMost: 4 })],
    ],
  );
}

/** A bundle that exports what the `sources` do. They can import the `shared` ones by name. */
function bundleOf(sources, shared = {}) {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch/bundle-"));
  try {
    for (const [name, text] of Object.entries({ ...sources, ...shared })) {
      writeFileSync(join(folder, `${name}.mjs`), compile(text, join(folder, `${name}.ts`)));
    }
    return minified(sources.map((_, index) => `export * from "./${index}.mjs";`).join("\n"), folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The members of each class in a bundle, and what they give. */
async function behaviourOf(bundle) {
  const exported = await import(`data:text/javascript,${encodeURIComponent(bundle)}`);
  return CLASSES.map(({ name, fields }) => {
    const make = (id) => new exported[name](id, ...fields.slice(1).map(({ sample }) => structuredClone(sample)));
    const members = Object.getOwnPropertyNames(exported[name].prototype).sort();
    return [members, String(make(1)), make(1).hashCode(), make(1).equals(make(1)), make(1).equals(make(2))];
  });
}

async function classSizes() {
  const ours = bundleOf(CLASSES.map((each) => markedFile([each])));
  const others = [
    ["The same classes in one file", bundleOf([markedFile(CLASSES)]), 1.05],
    ["The same classes written by hand", bundleOf(CLASSES.map(handWrittenFile), { helpers: HELPERS }), 1.1],
  ];
  for (const [, bundle] of others) deepStrictEqual(await behaviourOf(bundle), await behaviourOf(ours));
  const size = (bundle) => Buffer.byteLength(bundle) / 1024;
  return table(
    [`${CLASSES.length} data classes in ${CLASSES.length} files, against`, "KB, minified", "Ours", "Ratio"],
    others.map(([title, bundle, atMost]) => [
      title,
      size(bundle).toFixed(1),
      size(ours).toFixed(1),
      judged(size(ours) / size(bundle), { atMost }),
    ]),
  );
}

export async function measureBundleSize() {
  return `${runtimeSizes()}\n\n${await classSizes()}`;
}
