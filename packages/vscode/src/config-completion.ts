import * as vscode from "vscode";
import { compilerFor } from "./compiler";

const SUGGEST = { command: "editor.action.triggerSuggest", title: "Suggest values" };

/** The keys of the project's lombok-ts, and the values of those that have a fixed choice. */
export const configCompletion: vscode.CompletionItemProvider = {
  provideCompletionItems(document, position) {
    const compiler = compilerFor(document.uri);
    if (typeof compiler === "string") return undefined;
    const keys = compiler.configKeys();
    const { text } = document.lineAt(position);
    const before = text.slice(0, position.character);
    const assigned = /^\s*([\w.]+)\s*=\s*\w*$/.exec(before)?.[1]?.toLowerCase();
    if (assigned !== undefined) {
      const values = keys.find(({ key }) => key.toLowerCase() === assigned)?.values;
      return values?.map((value) => new vscode.CompletionItem(value, vscode.CompletionItemKind.EnumMember));
    }
    const start = /^\s*(clear\s+)?[\w.]*$/i.exec(before);
    if (!start) return undefined;
    const needsOperator = start[1] === undefined && !text.includes("=");
    return keys.map(({ key, isList, values }) => ({
      label: key,
      kind: vscode.CompletionItemKind.Property,
      detail: isList ? "A list" : values.join(", "),
      insertText: needsOperator ? `${key} ${isList ? "+=" : "="} ` : key,
      command: needsOperator && values.length > 0 ? SUGGEST : undefined,
    }));
  },
};
