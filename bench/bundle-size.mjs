// What the runtime adds to a bundle.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compile, root } from "./support/babel.mjs";
import { judged } from "./support/figures.mjs";

function kilobytes(source) {
  const stdin = { contents: compile(source, "main.ts"), resolveDir: root };
  const [output] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  return gzipSync(output.contents, { level: 9 }).length / 1024;
}

const PARTS = {
  "Equality, hashing and printing": "equal, hash, show",
  Locks: "acquire, carry, follow, lockOf",
  "`@Lazy`": "lazyValue, privateLazyValue, setLazyValue",
  "`cleanup()`": "closeAfterError, closeAfterErrorAsync, dispose",
  "The console logger": "Logger",
};

export function measureBundleSize() {
  return [
    ...Object.entries(PARTS).map(([title, names]) => [
      title,
      judged(kilobytes(`export { ${names} } from "lombok-ts/runtime";`), {}),
    ]),
    ["All of it", judged(kilobytes(`export * from "lombok-ts/runtime";`), { atMost: 4 })],
  ];
}
