// F2 for a name that generated members are spelled after. Any other rename is left to VS Code's own provider.
import { dirname } from "node:path";
import * as vscode from "vscode";
import { installationNear } from "./installation";

interface Span {
  readonly start: { readonly line: number; readonly offset: number };
  readonly end: Span["start"];
}

/** From `plugin/rename-request.ts` of the package. */
interface Answer {
  readonly place?: Span;
  readonly refusal?: string;
  readonly edits?: readonly (Span & { readonly file: string; readonly newText: string })[];
}

const rangeOf = ({ start, end }: Span): vscode.Range =>
  new vscode.Range(start.line - 1, start.offset - 1, end.line - 1, end.offset - 1);

async function ask(
  { uri }: vscode.TextDocument,
  { line, character }: vscode.Position,
  newName?: string,
): Promise<Answer> {
  if (!installationNear(dirname(uri.fsPath))) return {};
  const args = { file: uri, line: line + 1, offset: character + 1, newName };
  const response = await vscode.commands
    .executeCommand<{ body?: Answer } | undefined>("typescript.tsserverRequest", "_lombok-ts.rename", args)
    // The plugin of an earlier release does not know the request, and refuses a rename that it cannot make.
    .then(undefined, () => undefined);
  return response?.body ?? {};
}

export const renameProvider: vscode.RenameProvider = {
  async prepareRename(document, position) {
    const { place } = await ask(document, position);
    return place && rangeOf(place);
  },

  async provideRenameEdits(document, position, newName) {
    const { refusal, edits } = await ask(document, position, newName);
    if (refusal !== undefined) throw new Error(refusal);
    if (!edits) return undefined;
    const result = new vscode.WorkspaceEdit();
    for (const edit of edits) result.replace(vscode.Uri.file(edit.file), rangeOf(edit), edit.newText);
    return result;
  },
};
