import type { MessageConnection } from "vscode-jsonrpc";
import type * as lsp from "vscode-languageserver-protocol";
import { diagnosticsFor } from "./diagnostics";
import { Documents } from "./documents";
import { Requests } from "./requests";
import { toEditor } from "./translate";
import { keyOf } from "./view";

const POLLING_MS = 1000;

/** Routes the messages between one editor and one TypeScript server. */
export class Session {
  readonly #documents: Documents;

  constructor(
    private readonly editor: MessageConnection,
    private readonly server: MessageConnection,
    private readonly roots: readonly string[],
    private readonly capabilities: lsp.ClientCapabilities,
  ) {
    this.#documents = new Documents(server);
  }

  start(): void {
    const { editor, server } = this;
    const requests = new Requests(server, this.#documents);
    editor.onRequest((method, params, token) => requests.answer(method, params, token));
    editor.onNotification((method, params) => this.#fromEditor(method, params));
    server.onRequest((method, params, token) =>
      params
        ? editor.sendRequest(method, toEditor(params, this.#documents.views, undefined), token)
        : editor.sendRequest(method, token),
    );
    server.onNotification((method, params) => this.#fromServer(method, params));
    // The library keeps progress to itself unless asked.
    server.onUnhandledProgress((params) => void editor.sendNotification("$/progress", params));
    server.listen();
  }

  #fromEditor(method: string, params: unknown): void {
    const documents = this.#documents;
    switch (method) {
      case "textDocument/didOpen":
        return documents.open((params as lsp.DidOpenTextDocumentParams).textDocument);
      case "textDocument/didChange":
        return documents.change(params as lsp.DidChangeTextDocumentParams);
      case "textDocument/didClose":
        return documents.close((params as lsp.DidCloseTextDocumentParams).textDocument.uri);
    }
    void (params ? this.server.sendNotification(method, params) : this.server.sendNotification(method));
    if (method === "initialized") {
      for (const root of this.roots) documents.addRoot(root);
      setInterval(() => documents.poll() && this.#refreshDiagnostics(), POLLING_MS).unref();
    } else if (method === "workspace/didChangeWatchedFiles") {
      const { views } = documents;
      for (const { uri } of (params as lsp.DidChangeWatchedFilesParams).changes) documents.changedOnDisk(uri);
      if (documents.poll() || documents.views !== views) this.#refreshDiagnostics();
    }
  }

  #fromServer(method: string, params: unknown): void {
    if (method === "textDocument/publishDiagnostics") {
      const { uri, diagnostics } = params as lsp.PublishDiagnosticsParams;
      const { views } = this.#documents;
      params = { uri, diagnostics: diagnosticsFor(diagnostics, views, views.get(keyOf(uri))) };
    }
    void (params ? this.editor.sendNotification(method, params) : this.editor.sendNotification(method));
  }

  #refreshDiagnostics(): void {
    if (!this.capabilities.workspace?.diagnostics?.refreshSupport) return;
    // An editor that declines asks again at the next edit.
    this.editor.sendRequest("workspace/diagnostic/refresh").catch(() => undefined);
  }
}
