import type { VirtualCode } from "@lombok-ts/checker";
import { isInternalModule } from "@lombok-ts/checker";
import type { CompletionItem } from "vscode-languageserver-protocol";
import type { View, Views } from "./view";

const HELPER = /^(?:function|const|type) ([\w$]+)/gm;
const IMPORTED = /(?<=^import \{[^}]*?)([\w$]+)(?=,|\s*\})/gm;
const HIDDEN_MEMBER = /^\s+(?:declare readonly )?(\$[\w$]+)[(:]/gm;
const internals = new WeakMap<VirtualCode, { helpers: string[]; members: string[] }>();

function internalsOf(code: VirtualCode): { helpers: string[]; members: string[] } {
  const declared = (pattern: RegExp): string[] =>
    [...code.text.matchAll(pattern)].flatMap(({ index, 0: all, 1: name = "" }) =>
      code.segmentAt(index + all.lastIndexOf(name)).kind === "generated" ? name : [],
    );
  let known = internals.get(code);
  if (!known) {
    internals.set(code, (known = { helpers: [HELPER, IMPORTED].flatMap(declared), members: declared(HIDDEN_MEMBER) }));
  }
  return known;
}

/** Leaves out the helpers and hidden members that exist only for other generated code. */
export function withoutInternals(items: CompletionItem[], views: Views, view: View | undefined): CompletionItem[] {
  const hidden = new Set(view && internalsOf(view.code).helpers);
  if (items.some(({ label }) => label.startsWith("$"))) {
    for (const { code } of views.values()) for (const name of internalsOf(code).members) hidden.add(name);
  }
  return items.filter(({ label, data }) => {
    const from = (data as { autoImport?: { moduleSpecifier?: string } } | undefined)?.autoImport?.moduleSpecifier;
    return from === undefined ? !hidden.has(label) : !isInternalModule(from);
  });
}
