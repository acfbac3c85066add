import { DIAGNOSTIC_CODES } from "@lombok-ts/checker";
import type ts from "typescript";

/** Older than the commands need, since VS Code brings its own TypeScript. */
const OLDEST = [5, 8] as const;

export function isTooOld({ version }: typeof ts): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return (major - OLDEST[0] || minor - OLDEST[1]) < 0;
}

/** Says so at the import of each file that uses lombok-ts. */
export function withVersionWarning(
  typescript: typeof ts,
  service: ts.LanguageService,
  textOf: (file: string) => string,
): ts.LanguageService {
  const messageText =
    `The editor runs TypeScript ${typescript.version}, and lombok-ts needs ${OLDEST.join(".")} or later to show ` +
    `generated members. Update the editor, or have it use a newer TypeScript.`;
  return {
    ...service,
    getSemanticDiagnostics(name) {
      const found = service.getSemanticDiagnostics(name);
      const text = textOf(name);
      const start = text.search(/["']lombok-ts["']/);
      if (start < 0) return found;
      const file = typescript.createSourceFile(name, text, typescript.ScriptTarget.Latest);
      const kind = { category: typescript.DiagnosticCategory.Warning, code: DIAGNOSTIC_CODES.warning };
      return [{ ...kind, source: "lombok-ts", file, start, length: '"lombok-ts"'.length, messageText }, ...found];
    },
  };
}
