const JEST = `export interface Config {
  /** The transformer that removes the types. By default ts-jest, or else @swc/jest. */
  transformer?: string;
  /** The options of that transformer. */
  options?: object;
}

export declare function createTransformer(config?: Config): object;
`;

export default async function build({ write, bundle }) {
  const entries = ["register", "preload", "module-hooks"];
  await Promise.all(entries.map((name) => bundle(`packages/node/src/${name}.ts`, `${name}.js`)));
  // Jest looks for a default export in a module that is marked as compiled from an ES module.
  await bundle("packages/node/src/jest.ts", "jest.js", { footer: { js: "module.exports = { ...module.exports };" } });
  write("register.d.ts", "export {};\n");
  write("jest.d.ts", JEST);
}
