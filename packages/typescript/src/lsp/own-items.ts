// The completions and code actions that come from lombok-ts, and not from TypeScript.
import { fieldNamesAt, replacementAt } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type * as lsp from "vscode-languageserver-protocol";
import { CompletionItemKind } from "vscode-languageserver-protocol";
import type { View } from "./view";
import { rangeIn } from "./view";

const DATA = "lombok-ts";
const KIND = "refactor.rewrite.delombok";

/** Such an item is complete, and TypeScript could not resolve it. */
export function isOwnItem(item: object): boolean {
  return "data" in item && item.data === DATA;
}

export function fieldItems({ code, source }: View, { position }: lsp.CompletionParams): lsp.CompletionList | undefined {
  const fields = fieldNamesAt(code, source.offsetAt(position), features);
  const items = fields?.names.map((name, index) => ({
    label: name,
    kind: CompletionItemKind.Field,
    sortText: String(index).padStart(4, "0"),
    textEdit: { range: rangeIn(source, fields.range), newText: name },
    data: DATA,
  }));
  return items && { isIncomplete: false, items };
}

export function ownActions({ code, source, uri }: View, { range, context }: lsp.CodeActionParams): lsp.CodeAction[] {
  const isWanted = context.only?.some((kind) => `${KIND}.`.startsWith(`${kind}.`)) ?? true;
  const replacement = isWanted ? replacementAt(code, source.offsetAt(range.start), features) : undefined;
  if (!replacement) return [];
  const action = { title: replacement.title, kind: KIND, data: DATA };
  const edits = replacement.edits();
  if (typeof edits === "string") return [{ ...action, disabled: { reason: edits } }];
  const changes = edits.map((edit) => ({ range: rangeIn(source, edit), newText: edit.text }));
  return [{ ...action, edit: { changes: { [uri]: changes } } }];
}
