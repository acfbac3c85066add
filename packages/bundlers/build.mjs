import { readFileSync } from "node:fs";
import { join } from "node:path";

const PLUGIN = `import type { LombokOptions } from "./api.js";

/** Compiles the markers of lombok-ts in esbuild, tsup and Bun. Options win over \`lombok.config\`. */
declare function lombok(options?: LombokOptions): { name: string; setup(build: unknown): void };
`;

const LOADER = `/** Compiles the markers of lombok-ts in webpack, Rspack and Turbopack. */
declare function loader(this: unknown, code: string, map?: unknown): void;
export = loader;
`;

export default async function build({ root, write, bundle, asFunction }) {
  await Promise.all([
    bundle("packages/bundlers/src/api.ts", "api.js"),
    bundle("packages/bundlers/src/loader.ts", "loader.js", asFunction),
    bundle("packages/bundlers/src/esbuild.ts", "esbuild.js", asFunction),
  ]);
  write("api.d.ts", readFileSync(join(root, "packages/bundlers/types/compiler.d.ts"), "utf8"));
  write("loader.d.ts", LOADER);
  write("esbuild.mjs", `export { default } from "./esbuild.js";\n`);
  write("esbuild.d.ts", `${PLUGIN}\nexport = lombok;\n`);
  write("esbuild.d.mts", `${PLUGIN}\nexport default lombok;\n`);
}
