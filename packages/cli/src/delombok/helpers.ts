// The text of the file that stands in for lombok-ts in a delomboked tree.
import { loadBeside } from "../installation";

/** A top-level declaration of the runtime. The build writes these: see split-runtime.mjs. */
interface Helper {
  readonly name: string;
  readonly isExported: boolean;
  readonly uses: readonly string[];
  readonly comment: string;
  readonly typescript: string;
  /** A type has none. */
  readonly javascript?: string;
}

/** The extension of a helper file, which decides its language and kind of module. */
export type HelperKind = ".ts" | ".js" | ".mjs" | ".cjs";

const HEADER = "// Written by delombok, which may write this file again for as long as it starts with this line.";

function allHelpers(): readonly Helper[] {
  return loadBeside<Helper[]>("./helpers.json");
}

export function isHelper(name: string): boolean {
  return name === "*" || allHelpers().some((helper) => helper.name === name && helper.isExported);
}

/** What a helper file from an earlier run exports; nothing if the text is not one. */
export function exportsOfHelperFile(text: string): string[] | undefined {
  if (!text.startsWith(HEADER)) return undefined;
  const exported = text.matchAll(/^(?:export (?:async |abstract )?\w+ |exports\.)(\w+)/gm);
  return Array.from(exported, ([, name = ""]) => name).filter(isHelper);
}

/** The named helpers, exported, and the declarations that they need. `*` names all. */
export function helperFileText(names: ReadonlySet<string>, kind: HelperKind): string {
  const helpers = allHelpers();
  const exported = helpers.filter(({ name, isExported }) => isExported && (names.has(name) || names.has("*")));
  const needed = new Set(exported);
  for (const { uses } of needed) for (const helper of helpers) if (uses.includes(helper.name)) needed.add(helper);
  const declarations = helpers.flatMap((helper) => {
    const code = kind === ".ts" ? helper.typescript : helper.javascript;
    if (!needed.has(helper) || code === undefined) return [];
    if (!exported.includes(helper)) return helper.comment + code;
    if (kind === ".cjs") return `${helper.comment}${code}\nexports.${helper.name} = ${helper.name};`;
    return `${helper.comment}export ${code}`;
  });
  // Strict mode is what a module has anyway, and a file with no export would be no module.
  const opening = kind === ".cjs" ? ['"use strict";'] : declarations.length === 0 ? ["export {};"] : [];
  return `${[HEADER, ...opening, ...declarations].join("\n\n")}\n`;
}
