import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import ts from "typescript";

/** The workspaces whose types users see. */
const PUBLIC = ["runtime", "markers"];

/** Writes dist/types, with imports between workspaces turned into relative ones. */
export function writeDeclarations(root, dist) {
  const packages = join(root, "packages");
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(
    PUBLIC.map((name) => join(packages, name, "src/index.ts")),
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
}
