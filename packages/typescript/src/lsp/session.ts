import { pathToFileURL } from "node:url";
import type { CancellationToken, MessageConnection } from "vscode-jsonrpc";
import type * as lsp from "vscode-languageserver-protocol";
import type { Installation } from "../installation";
import { diagnosticsFor } from "./diagnostics";
import { Documents } from "./documents";
import { Programs } from "./programs";
import { ABOUT_TEXT, Requests } from "./requests";
import { Supply } from "./supply";
import { toEditor, uriOf } from "./translate";
import { keyOf } from "./view";

/** "Cannot find module …" */
const NO_MODULE = 2307;
const POLLING_MS = 1000;
/** How long the editor must have asked nothing before the files that no request has needed are supplied. */
const QUIET_MS = 300;

/** These look at the files that use a name, and not only at those that its own file imports. */
const ABOUT_USES = /\/(references|rename|implementation|incomingCalls|symbol|willRenameFiles)$|^codeLens\/resolve$/;

/** Routes the messages between one editor and one TypeScript server. */
export class Session {
  readonly #documents: Documents;
  readonly #supply: Supply;
  readonly #requests: Requests;
  /** The editor's messages take turns, so that no edit overtakes a request that is waiting for files. */
  #lastTurn: Promise<unknown> = Promise.resolve();
  #unanswered = 0;
  #quiet: NodeJS.Timeout | undefined;
  #isShuttingDown = false;

  constructor(
    private readonly editor: MessageConnection,
    private readonly server: MessageConnection,
    installation: Installation,
    private readonly roots: readonly string[],
    private readonly capabilities: lsp.ClientCapabilities,
  ) {
    const programs = new Programs(server, installation);
    this.#documents = new Documents(server);
    this.#supply = new Supply(this.#documents, programs);
    this.#requests = new Requests(server, this.#documents, programs);
  }

  start(): void {
    const { editor, server } = this;
    editor.onRequest((method, params, token) => this.#answer(method, params, token));
    editor.onNotification((method, params) => void this.#inTurn(() => this.#fromEditor(method, params)));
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

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(work);
    this.#lastTurn = turn.catch((error: unknown) => console.error("lombok-ts:", error));
    return turn;
  }

  async #answer(method: string, params: unknown, token: CancellationToken): Promise<unknown> {
    const uri = uriOf(params);
    const isAboutUses = ABOUT_USES.test(method);
    this.#isShuttingDown ||= method === "shutdown";
    this.#unanswered++;
    try {
      const { answer } = await this.#inTurn(async () => {
        if (isAboutUses || method === "textDocument/diagnostic") await this.#poll();
        if (isAboutUses) await this.#supply.forAll(uri);
        else if (uri !== undefined && !ABOUT_TEXT.test(method)) await this.#supply.forFile(uri);
        return { answer: this.#requests.answer(method, params, token) };
      });
      const result = await answer;
      // Looking for uses loads the projects that refer to this one, which may hold further files with markers.
      const isOutdated = isAboutUses && (await this.#inTurn(() => this.#supply.forAll(undefined)));
      return isOutdated ? await this.#answer(method, params, token) : this.#noted(method, uri, result);
    } finally {
      this.#unanswered--;
      this.#supplyRestIn(QUIET_MS);
    }
  }

  /** The last look at an answer. */
  #noted(method: string, uri: string | undefined, result: unknown): unknown {
    if (uri === undefined || typeof result !== "object" || result === null || !("items" in result)) return result;
    // The builders of the files that are still to come cannot be offered yet.
    if (method === "textDocument/completion") {
      return this.#supply.isComplete ? result : { ...result, isIncomplete: true };
    }
    const missing = (result.items as lsp.Diagnostic[]).flatMap(({ code, message }) =>
      Number(code) === NO_MODULE && typeof message === "string" ? (/['"](.+?)['"]/.exec(message)?.[1] ?? []) : [],
    );
    if (uri.startsWith("file:")) this.#supply.missing.set(keyOf(uri), missing);
    return result;
  }

  #supplyRestIn(delay: number): void {
    clearTimeout(this.#quiet);
    if (this.#supply.isComplete || this.#isShuttingDown) return;
    this.#quiet = setTimeout(() => {
      if (this.#unanswered > 0) return;
      void this.#inTurn(async () => {
        await this.#supply.forLater();
        this.#supplyRestIn(0);
      });
    }, delay).unref();
  }

  async #fromEditor(method: string, params: unknown): Promise<unknown> {
    const documents = this.#documents;
    switch (method) {
      case "textDocument/didOpen": {
        const { textDocument } = params as lsp.DidOpenTextDocumentParams;
        await documents.open(textDocument);
        return textDocument.uri.startsWith("file:") && this.#supply.addProjectOf(keyOf(textDocument.uri));
      }
      case "textDocument/didChange":
        return documents.change(params as lsp.DidChangeTextDocumentParams);
      case "textDocument/didClose":
        return documents.close((params as lsp.DidCloseTextDocumentParams).textDocument.uri);
    }
    await (params ? this.server.sendNotification(method, params) : this.server.sendNotification(method));
    if (method === "initialized") {
      for (const root of this.roots) this.#supply.addRoot(root);
      setInterval(() => void this.#inTurn(() => this.#poll()), POLLING_MS).unref();
    } else if (method === "workspace/didChangeWatchedFiles") {
      await this.#poll();
    }
    return undefined;
  }

  async #poll(): Promise<void> {
    if (this.#isShuttingDown) return;
    const hasChanged = await this.#supply.poll((found) => {
      const changes = found.map(({ path, type }) => ({ uri: pathToFileURL(path).href, type }));
      return this.server.sendNotification("workspace/didChangeWatchedFiles", { changes });
    });
    if (!hasChanged || !this.capabilities.workspace?.diagnostics?.refreshSupport) return;
    // An editor that declines asks again at the next edit.
    this.editor.sendRequest("workspace/diagnostic/refresh").catch(() => undefined);
  }

  #fromServer(method: string, params: unknown): void {
    if (method === "textDocument/publishDiagnostics") {
      const { uri, diagnostics } = params as lsp.PublishDiagnosticsParams;
      const { views } = this.#documents;
      params = { uri, diagnostics: diagnosticsFor(diagnostics, views, views.get(keyOf(uri))) };
    }
    void (params ? this.editor.sendNotification(method, params) : this.editor.sendNotification(method));
  }
}
