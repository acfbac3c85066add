// Says no more than both Vite and Rollup need of a plugin, so that it checks with either one installed.
const TYPES = `/** The keys of \`lombok.config\` as an object, without \`lombok.\`: \`{ log: { fieldName: "logger" } }\`. */
interface LombokOptions {
  readonly [key: string]: string | boolean | readonly string[] | undefined | LombokOptions;
}

/** Compiles the markers of lombok-ts in Vite, Vitest and Rollup. Options win over \`lombok.config\`. */
declare function lombok(options?: LombokOptions): { name: string; enforce: "pre" };
`;

export default async function build({ write, bundle, asFunction }) {
  await bundle("packages/vite/src/index.ts", "vite.js", asFunction);
  write("vite.mjs", `export { default } from "./vite.js";\n`);
  write("vite.d.ts", `${TYPES}\nexport = lombok;\n`);
  write("vite.d.mts", `${TYPES}\nexport default lombok;\n`);
}
