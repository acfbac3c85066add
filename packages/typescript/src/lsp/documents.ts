import { statSync } from "node:fs";
import { dirname, extname, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { VirtualCode } from "@lombok-ts/checker";
import { Verifier, VirtualFiles, isSourceFile } from "@lombok-ts/checker";
import { filesUnder } from "@lombok-ts/config";
import { features } from "@lombok-ts/preset";
import type { MessageConnection } from "vscode-jsonrpc";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { nearestConfig, readSource } from "../project-files";
import type { Views } from "./view";
import { View, keyOf } from "./view";

export function languageOf(path: string): string {
  return (extname(path).includes("t") ? "typescript" : "javascript") + (path.endsWith("x") ? "react" : "");
}

const modifiedAt = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/**
 * Keeps TypeScript supplied with text. It reads from disk whatever is not open, so every file with markers is held open
 * with its virtual code, whether or not the editor has it open.
 */
export class Documents {
  readonly verifier = new Verifier(features, {
    marked: (path) => this.#views.get(path)?.code.model,
    text: (path) => this.#inEditor.get(path)?.getText() ?? readSource(path),
  });
  #views = new Map<string, View>();
  #areViewsShared = false;
  readonly #files = new VirtualFiles(features);
  readonly #inEditor = new Map<string, TextDocument>();
  readonly #inServer = new Map<string, { readonly uri: string; readonly text: string; readonly version: number }>();
  /** When each held file that the editor does not have open was last changed. */
  readonly #onDisk = new Map<string, number | undefined>();
  readonly #roots = new Set<string>();

  constructor(private readonly server: MessageConnection) {}

  get views(): Views {
    this.#areViewsShared = true;
    return this.#views;
  }

  /** The text that TypeScript has for a file. */
  checkedText(uri: string): string | undefined {
    return this.#inServer.get(keyOf(uri))?.text ?? readSource(keyOf(uri));
  }

  addRoot(root: string): void {
    if ([...this.#roots].some((known) => (root + sep).startsWith(known + sep))) return;
    this.#roots.add(root);
    this.#scan(root);
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const key = keyOf(uri);
    this.#inEditor.set(key, TextDocument.create(uri, languageId, version, text));
    this.#sync(key);
    const config = key === uri || key.includes(`${sep}node_modules${sep}`) ? undefined : nearestConfig(dirname(key));
    if (config !== undefined) this.addRoot(dirname(config));
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.#inEditor.get(keyOf(uri));
    if (document) TextDocument.update(document, contentChanges, version);
    this.#sync(keyOf(uri));
  }

  close(uri: string): void {
    this.#inEditor.delete(keyOf(uri));
    this.#sync(keyOf(uri));
  }

  changedOnDisk(uri: string): void {
    const key = keyOf(uri);
    if (key.includes(`${sep}node_modules${sep}`)) return;
    if (statSync(key, { throwIfNoEntry: false })?.isDirectory()) this.#scan(key);
    else if (isSourceFile(key)) this.#sync(key);
  }

  /** Catches up with the configuration and the held files, of which not every editor tells. Returns whether any changed. */
  poll(): boolean {
    if (this.#files.refresh()) {
      for (const root of this.#roots) this.#scan(root);
      for (const key of [...this.#inServer.keys()]) this.#sync(key);
      return true;
    }
    const changed = [...this.#onDisk].filter(([path, time]) => modifiedAt(path) !== time);
    for (const [path] of changed) this.#sync(path);
    return changed.length > 0;
  }

  #scan(directory: string): void {
    for (const path of filesUnder(directory, isSourceFile)) this.#sync(keyOf(pathToFileURL(path).href));
  }

  #sync(key: string): void {
    const document = this.#inEditor.get(key);
    const held = this.#inServer.get(key);
    const time = document ? undefined : modifiedAt(key);
    const source = document?.getText() ?? readSource(key);
    const code = source === undefined || document?.uri === key ? undefined : this.#generate(key, source);
    const uri = document?.uri ?? held?.uri ?? pathToFileURL(key).href;
    if (code ?? this.#views.has(key)) {
      if (this.#areViewsShared) [this.#views, this.#areViewsShared] = [new Map(this.#views), false];
      if (code) this.#views.set(key, new View(uri, code, document?.version ?? null));
      else this.#views.delete(key);
    }
    if (code && !document) this.#onDisk.set(key, time);
    else this.#onDisk.delete(key);
    this.#send(key, uri, code?.text ?? document?.getText(), document?.languageId ?? languageOf(key));
  }

  #generate(path: string, source: string): VirtualCode | undefined {
    try {
      return this.#files.get(path, source);
    } catch (error) {
      // The file is still served, as TypeScript alone would.
      console.error(`lombok-ts failed on ${path}:`, error);
      return undefined;
    }
  }

  #send(key: string, uri: string, text: string | undefined, languageId: string): void {
    const notify = (method: string, params: object): void =>
      void this.server.sendNotification(`textDocument/${method}`, params);
    let held = this.#inServer.get(key);
    if (held && (text === undefined || held.uri !== uri)) {
      notify("didClose", { textDocument: { uri: held.uri } });
      this.#inServer.delete(key);
      held = undefined;
    }
    if (text === undefined || text === held?.text) return;
    const version = Math.max((held?.version ?? 0) + 1, this.#inEditor.get(key)?.version ?? 0);
    this.#inServer.set(key, { uri, text, version });
    if (held) notify("didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
    else notify("didOpen", { textDocument: { uri, languageId, version, text } });
  }
}
