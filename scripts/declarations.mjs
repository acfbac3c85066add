import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import ts from "typescript";

/** The workspaces whose types users see, and their names in dist. */
const PUBLIC = { runtime: "runtime", markers: "index" };

// Without TypeScript's own types, which version 7 lacks. In "typesVersions" this entry has no extension, because
// tsserver follows that field when it looks for the plugin's code.
const TS_PLUGIN = `declare function init(modules: { typescript: object }): { create(info: object): object };
export = init;
`;

/** Writes dist/types, with imports between workspaces turned into relative ones. */
export function writeDeclarations(root, dist) {
  const packages = join(root, "packages");
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    Object.keys(PUBLIC).map((name) => join(packages, name, "src/index.ts")),
    {
      ...options,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: packages,
      outDir: join(dist, "types"),
    },
  );
  const { diagnostics } = program.emit(undefined, (path, text) => {
    const toTypes = relative(dirname(path), join(dist, "types")).replaceAll("\\", "/");
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      text.replace(/"@lombok-ts\/([\w-]+)"/g, (_, name) => `"${posix.join(toTypes, name, "src/index")}"`),
    );
  });
  if (diagnostics.length > 0)
    throw new Error(
      diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")).join("\n"),
    );
  // ES modules get the same declarations, so that a class is one type however it is imported.
  for (const [name, entry] of Object.entries(PUBLIC)) {
    writeFileSync(join(dist, `${entry}.d.mts`), `export * from "./types/${name}/src/index.js";\n`);
  }
  writeFileSync(join(dist, "ts-plugin.d.ts"), TS_PLUGIN);
}
