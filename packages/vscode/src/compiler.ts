import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Uri } from "vscode";
import { findInstallation, load } from "./installation";

/** `dist/editor.js` of the package. */
export interface Compiler {
  configKeys(): readonly { readonly key: string; readonly isList: boolean; readonly values: readonly string[] }[];
  generatedCode(text: string, filename: string): { readonly code: string } | { readonly error: string };
}

/** The compiler that builds a file, or why there is none. */
export function compilerFor({ fsPath }: Uri): Compiler | string {
  const installation = findInstallation(dirname(fsPath));
  if (!installation) return `lombok-ts is not installed for ${fsPath}. Install it in the project.`;
  if (!existsSync(join(installation.folder, "dist/editor.js"))) {
    return `The lombok-ts in ${installation.folder} is older than this extension. Update it.`;
  }
  return load(installation, "editor.js") as Compiler;
}
