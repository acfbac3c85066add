import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { VirtualCode } from "@lombok-ts/checker";
import { Verifier, VirtualFiles } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type { MessageConnection } from "vscode-jsonrpc";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { readSource } from "../project-files";
import type { Views } from "./view";
import { View, keyOf } from "./view";

export function languageOf(path: string): string {
  return (extname(path).includes("t") ? "typescript" : "javascript") + (path.endsWith("x") ? "react" : "");
}

/**
 * Keeps TypeScript supplied with text. It reads from disk whatever is not open, so a file with markers is held open with
 * its virtual code, whether or not the editor has it open.
 */
export class Documents {
  readonly verifier = new Verifier(features, {
    marked: (path) => this.#views.get(path)?.code.model,
    text: (path) => this.sourceOf(path) ?? readSource(path),
  });
  #views = new Map<string, View>();
  #areViewsShared = false;
  readonly #files = new VirtualFiles(features);
  readonly #inEditor = new Map<string, TextDocument>();
  readonly #inServer = new Map<string, { readonly uri: string; readonly text: string; readonly version: number }>();
  readonly #known = new Set<string>();

  constructor(private readonly server: MessageConnection) {}

  get views(): Views {
    this.#areViewsShared = true;
    return this.#views;
  }

  /** Whether a file has been looked at, with markers or without. */
  knows(path: string): boolean {
    return this.#known.has(path);
  }

  /** The user's text, if the file is open or has markers. */
  sourceOf(path: string): string | undefined {
    return this.#inEditor.get(path)?.getText() ?? this.#views.get(path)?.code.source;
  }

  /** The text that TypeScript has for a file. */
  checkedText(uri: string): string | undefined {
    return this.#inServer.get(keyOf(uri))?.text ?? readSource(keyOf(uri));
  }

  open({ uri, languageId, version, text }: TextDocumentItem): Promise<boolean> {
    this.#inEditor.set(keyOf(uri), TextDocument.create(uri, languageId, version, text));
    return this.take([keyOf(uri)]);
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): Promise<boolean> {
    const document = this.#inEditor.get(keyOf(uri));
    if (document) TextDocument.update(document, contentChanges, version);
    return this.take([keyOf(uri)]);
  }

  close(uri: string): Promise<boolean> {
    this.#inEditor.delete(keyOf(uri));
    return this.take([keyOf(uri)]);
  }

  /** Catches up with the configuration. Returns whether that mattered. */
  async refresh(): Promise<boolean> {
    return this.#files.refresh() && this.take([...this.#known]);
  }

  /** Brings TypeScript up to date on some files. Returns whether any has markers, or had. */
  async take(keys: readonly string[]): Promise<boolean> {
    let isMarked = false;
    // TypeScript redoes its program at each opening that brings new text, but takes any number of changes at once.
    const changes: [key: string, text: string][] = [];
    for (const key of keys) {
      const document = this.#inEditor.get(key);
      this.#known.add(key);
      const source = document?.getText() ?? readSource(key);
      const code = source === undefined || document?.uri === key ? undefined : this.#generate(key, source, !document);
      const uri = document?.uri ?? this.#inServer.get(key)?.uri ?? pathToFileURL(key).href;
      if (code ?? this.#views.has(key)) {
        isMarked = true;
        if (this.#areViewsShared) [this.#views, this.#areViewsShared] = [new Map(this.#views), false];
        if (code) this.#views.set(key, new View(uri, code, document?.version ?? null));
        else this.#views.delete(key);
      }
      const text = code?.text ?? document?.getText();
      if (text === undefined || this.#inServer.get(key)?.uri !== uri) await this.#close(key);
      if (text === undefined) continue;
      if (!this.#inServer.has(key)) await this.#open(key, uri, document ? text : (source ?? text));
      changes.push([key, text]);
    }
    for (const [key, text] of changes) await this.#change(key, text);
    return isMarked;
  }

  #generate(path: string, source: string, isClosed: boolean): VirtualCode | undefined {
    try {
      return isClosed ? this.#files.lean(path, source) : this.#files.get(path, source);
    } catch (error) {
      // The file is still served, as TypeScript alone would.
      console.error(`lombok-ts failed on ${path}:`, error);
      return undefined;
    }
  }

  async #open(key: string, uri: string, text: string): Promise<void> {
    const { version = 1, languageId = languageOf(key) } = this.#inEditor.get(key) ?? {};
    this.#inServer.set(key, { uri, text, version });
    await this.server.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
  }

  async #change(key: string, text: string): Promise<void> {
    const held = this.#inServer.get(key);
    if (!held || held.text === text) return;
    const [uri, version] = [held.uri, Math.max(held.version + 1, this.#inEditor.get(key)?.version ?? 0)];
    this.#inServer.set(key, { uri, text, version });
    const params = { textDocument: { uri, version }, contentChanges: [{ text }] };
    await this.server.sendNotification("textDocument/didChange", params);
  }

  async #close(key: string): Promise<void> {
    const uri = this.#inServer.get(key)?.uri;
    this.#inServer.delete(key);
    if (uri !== undefined) await this.server.sendNotification("textDocument/didClose", { textDocument: { uri } });
  }
}
