import type { FileEdit } from "@lombok-ts/checker";
import { planRename } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type { MessageConnection } from "vscode-jsonrpc";
import { ResponseError } from "vscode-jsonrpc";
import type { RenameParams, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { LSPErrorCodes, TextDocumentEdit } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Documents } from "./documents";
import { toEditor } from "./translate";
import { keyOf, offsetsOf, rangeIn } from "./view";

/** Renames a name, and the generated members that are named after it. */
export async function rename(
  server: MessageConnection,
  documents: Documents,
  { textDocument, position, newName }: RenameParams,
): Promise<WorkspaceEdit | null> {
  const { views } = documents;
  const checked = new Map<string, TextDocument>();
  const checkedAt = (uri: string): TextDocument => {
    const key = keyOf(uri);
    if (!checked.has(key)) checked.set(key, TextDocument.create(uri, "", 0, documents.checkedText(uri) ?? ""));
    return checked.get(key) as TextDocument;
  };
  const file = keyOf(textDocument.uri);
  const offset = checkedAt(textDocument.uri).offsetAt(views.get(file)?.toVirtual(position) ?? position);
  const steps = planRename({ file, offset, newName }, (key) => views.get(key)?.code, features);
  let step = steps.next([]);
  while (!step.done) {
    const document = checked.get(step.value.file) as TextDocument;
    const answer = await server.sendRequest<WorkspaceEdit | null>("textDocument/rename", {
      textDocument: { uri: document.uri },
      position: document.positionAt(step.value.offset),
      newName: step.value.newName,
    });
    if (documents.views !== views) throw new ResponseError(LSPErrorCodes.ContentModified, "A file has changed.");
    const { changes = {}, documentChanges = [] } = answer ?? {};
    // Renaming the path in an import renames a file, and no name.
    if (!documentChanges.every((change) => TextDocumentEdit.is(change))) {
      return toEditor(answer, views, undefined, true) as WorkspaceEdit;
    }
    const byFile = documentChanges.map(({ textDocument: { uri }, edits }) => [uri, edits as TextEdit[]] as const);
    const found = [...Object.entries(changes), ...byFile].flatMap(([uri, edits]) =>
      edits.map(({ range, newText }): FileEdit => ({
        file: keyOf(uri),
        ...offsetsOf(checkedAt(uri), range),
        text: newText,
      })),
    );
    step = steps.next(found);
  }
  if ("refusal" in step.value) throw new ResponseError(LSPErrorCodes.RequestFailed, step.value.refusal);
  const changes: Record<string, TextEdit[]> = {};
  for (const edit of step.value.edits) {
    const own = checked.get(edit.file) as TextDocument;
    const document = views.get(edit.file)?.source ?? own;
    (changes[document.uri] ??= []).push({ range: rangeIn(document, edit), newText: edit.text });
  }
  return step.value.edits.length > 0 ? { changes } : null;
}
