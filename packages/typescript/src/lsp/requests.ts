// Answers the editor's requests with TypeScript's help.
import { basename } from "node:path";
import { WRONG_THIS, importsInternals } from "@lombok-ts/checker";
import type { CancellationToken, MessageConnection } from "vscode-jsonrpc";
import { ResponseError } from "vscode-jsonrpc";
import type * as lsp from "vscode-languageserver-protocol";
import { LSPErrorCodes } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { withoutInternals } from "./completions";
import { diagnosticsFor, fromOwn } from "./diagnostics";
import type { Documents } from "./documents";
import { languageOf } from "./documents";
import { fieldItems, isOwnItem, ownActions } from "./own-items";
import type { Programs } from "./programs";
import { rename } from "./rename";
import { tokensFor } from "./tokens";
import { GeneratedEdit, isVisible, toEditor, toServer, uriOf } from "./translate";
import type { View, Views } from "./view";
import { keyOf, rangeIn } from "./view";

/** These need no types, and would show or reformat generated code. */
export const ABOUT_TEXT =
  /^textDocument\/(documentSymbol|foldingRange|selectionRange|linkedEditingRange|formatting|(range|ranges|onType)Formatting)$/;
const ABOUT_IMPORTS = /^source\.(organize|removeUnused|sort)Imports/;
const LISTS_OF_PLACES = /\/(references|documentHighlight|inlayHint|codeLens|symbol|incomingCalls|outgoingCalls)$/;

export class Requests {
  /** A request to resolve an item names no file. It is the one that the item was last listed for. */
  readonly #listedFor = new Map<string, string>();
  #copies = 0;

  constructor(
    private readonly server: MessageConnection,
    private readonly documents: Documents,
    private readonly programs: Programs,
  ) {}

  async answer(method: string, params: unknown, token: CancellationToken): Promise<unknown> {
    if (params === undefined || params === null) return this.server.sendRequest(method, token);
    if (method === "textDocument/rename") return rename(this.server, this.documents, params as lsp.RenameParams);
    const { views } = this.documents;
    const uri = this.#uriFor(method, params);
    const view = uri === undefined ? undefined : views.get(keyOf(uri));
    if (view && ABOUT_TEXT.test(method)) return this.#askAboutText(view, method, params, token);
    const fields = view && method === "textDocument/completion" && fieldItems(view, params as lsp.CompletionParams);
    if (fields) return fields;
    if (method.endsWith("/resolve") && isOwnItem(params)) return params;
    const answer = await this.server.sendRequest(method, toServer(params, views, view), token);
    const own = view && method === "textDocument/codeAction" ? ownActions(view, params as lsp.CodeActionParams) : [];
    if (answer === null || answer === undefined) return own.length > 0 ? own : null;
    try {
      if (method === "textDocument/codeAction") {
        const actions = answer as lsp.CodeAction[];
        return [...(await this.#codeActions(actions, params as lsp.CodeActionParams, views, view, token)), ...own];
      }
      if (method === "textDocument/references" && view) {
        const derived = await this.#usesOfDerived(params as lsp.ReferenceParams, view, token);
        return translated(method, [...(answer as lsp.Location[]), ...derived], views, view);
      }
      if (method === "textDocument/diagnostic" && typeof answer === "object" && "items" in answer) {
        const verified = uri === undefined ? [] : this.documents.verifier.verify(keyOf(uri)).map(fromOwn);
        const found = await this.#inUsersWords(answer.items as lsp.Diagnostic[], uri ?? "");
        return { ...answer, items: [...verified, ...diagnosticsFor(found, views, view)] };
      }
      return translated(method, answer, views, view);
    } catch (error) {
      throw error instanceof GeneratedEdit ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  }

  /** For a builder that lacks a field, a diagnostic that says so. */
  async #inUsersWords(found: readonly lsp.Diagnostic[], uri: string): Promise<readonly lsp.Diagnostic[]> {
    if (!uri.startsWith("file:") || !found.some(({ code }) => Number(code) === WRONG_THIS)) return found;
    const checked = TextDocument.create(uri, "", 0, this.documents.checkedText(uri) ?? "");
    const explained = [];
    for (const each of found) {
      const end = Number(each.code) === WRONG_THIS && checked.offsetAt(each.range.end);
      const better = end && (await this.programs.explainWrongThis(keyOf(uri), end));
      explained.push(better ? { ...each, range: rangeIn(checked, better), message: better.message } : each);
    }
    return explained;
  }

  #uriFor(method: string, params: object): string | undefined {
    const [first = "", second = ""] = method.split("/");
    if (second === "resolve") {
      return uriOf((params as { data?: unknown }).data) ?? this.#listedFor.get(first.replace(/Item$/, ""));
    }
    const uri = uriOf(params);
    if (uri !== undefined) this.#listedFor.set(second, uri);
    return uri;
  }

  /** Asks about the file as the user wrote it, which TypeScript is shown for a moment as an unsaved one. */
  async #askAboutText(view: View, method: string, params: object, token: CancellationToken): Promise<unknown> {
    const { filename, source } = view.code;
    const uri = `untitled:lombok-${++this.#copies}-${basename(filename).replace(/[^\w.]/g, "_")}`;
    const textDocument = { uri, languageId: languageOf(filename), version: 0, text: source };
    void this.server.sendNotification("textDocument/didOpen", { textDocument });
    try {
      const answer = await this.server.sendRequest(method, { ...params, textDocument: { uri } }, token);
      return JSON.parse(JSON.stringify(answer ?? null).replaceAll(`"${uri}"`, () => JSON.stringify(view.uri)));
    } finally {
      void this.server.sendNotification("textDocument/didClose", { textDocument: { uri } });
    }
  }

  async #codeActions(
    actions: readonly lsp.CodeAction[],
    params: lsp.CodeActionParams,
    views: Views,
    view: View | undefined,
    token: CancellationToken,
  ): Promise<unknown[]> {
    const isAboutImports = ({ kind = "" }: lsp.CodeAction): boolean => view !== undefined && ABOUT_IMPORTS.test(kind);
    const others = actions.filter((action) => !isAboutImports(action) && !importsInternals(action.title));
    const kept = whole(others, (action) => toEditor(action, views, view, action.kind?.startsWith("source.fixAll")));
    if (!view || !actions.some(isAboutImports)) return kept;
    const context = { ...params.context, diagnostics: [] };
    const plain = await this.#askAboutText(view, "textDocument/codeAction", { ...params, context }, token);
    return [...kept, ...((plain ?? []) as lsp.CodeAction[]).filter(isAboutImports)];
  }

  /** A field is also used wherever a member that is named after it is. */
  async #usesOfDerived(params: lsp.ReferenceParams, view: View, token: CancellationToken): Promise<lsp.Location[]> {
    const answers = view.code
      .names(view.source.offsetAt(params.position))
      .map(({ start }) =>
        this.server.sendRequest<lsp.Location[] | null>(
          "textDocument/references",
          { textDocument: params.textDocument, context: params.context, position: view.virtual.positionAt(start) },
          token,
        ),
      );
    return (await Promise.all(answers)).flatMap((locations) => locations ?? []);
  }
}

/** Translates each item, and leaves out those with an edit that cannot be made. */
function whole<Item>(items: readonly Item[], translate: (item: Item) => unknown): unknown[] {
  return items.flatMap((item) => {
    try {
      return [translate(item)];
    } catch (error) {
      if (error instanceof GeneratedEdit) return [];
      throw error;
    }
  });
}

function translated(method: string, answer: object, views: Views, view: View | undefined): unknown {
  if (method.startsWith("textDocument/semanticTokens/") && view) {
    return { data: tokensFor((answer as lsp.SemanticTokens).data, view) };
  }
  if (method === "textDocument/completion") {
    const given = answer as lsp.CompletionList | lsp.CompletionItem[];
    const list = Array.isArray(given) ? { isIncomplete: false, items: given } : given;
    const items = whole(withoutInternals(list.items, views, view), (item) => toEditor(item, views, view));
    return { ...(toEditor({ ...list, items: [] }, views, view) as object), items };
  }
  if (!Array.isArray(answer)) return toEditor(answer, views, view, method === "workspace/willRenameFiles");
  const visible = LISTS_OF_PLACES.test(method) ? answer.filter((item) => isVisible(item, views, view)) : answer;
  // Several places in generated code come from one field.
  const moved = toEditor(visible, views, view) as unknown[];
  return [...new Map(moved.map((item) => [JSON.stringify(item), item])).values()];
}
