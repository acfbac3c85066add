// Show generated code: a read-only document beside a file, which follows its edits and the configuration.
import { basename } from "node:path";
import * as vscode from "vscode";
import { compilerFor } from "./compiler";

const SCHEME = "lombok-ts";
const PAUSE_MS = 200;

class GeneratedViews implements vscode.TextDocumentContentProvider {
  readonly #changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.#changes.event;
  /** Half-typed code leaves the last result standing. */
  readonly #lastCode = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  async provideTextDocumentContent(view: vscode.Uri): Promise<string> {
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(view.query));
    const compiler = compilerFor(source.uri);
    const result =
      typeof compiler === "string" ? { error: compiler } : compiler.generatedCode(source.getText(), source.uri.fsPath);
    if ("error" in result) {
      return `// Not up to date. ${result.error.replaceAll("\n", " ")}\n${this.#lastCode.get(view.query) ?? ""}`;
    }
    this.#lastCode.set(view.query, result.code);
    return result.code;
  }

  refreshSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) this.#changes.fire(uri);
    }, PAUSE_MS);
  }

  forget(view: vscode.Uri): void {
    this.#lastCode.delete(view.query);
  }
}

async function show(uri = vscode.window.activeTextEditor?.document.uri): Promise<unknown> {
  if (uri?.scheme !== "file" || !/\.[cm]?[jt]sx?$/.test(uri.path)) {
    return vscode.window.showErrorMessage("Open a saved TypeScript or JavaScript file first.");
  }
  const compiler = compilerFor(uri);
  if (typeof compiler === "string") return vscode.window.showErrorMessage(compiler);
  const path = `/${basename(uri.path).replace(/\.\w+$/, " (generated)$&")}`;
  const view = await vscode.workspace.openTextDocument(
    vscode.Uri.from({ scheme: SCHEME, path, query: uri.toString() }),
  );
  return vscode.window.showTextDocument(view, {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
    preview: false,
  });
}

export function registerGeneratedView(): vscode.Disposable[] {
  const views = new GeneratedViews();
  const configs = vscode.workspace.createFileSystemWatcher("**/{lombok.config,package.json,.babelrc*,*.config.*}");
  const offerButton = (): unknown => {
    const text = vscode.window.activeTextEditor?.document.getText() ?? "";
    return vscode.commands.executeCommand("setContext", "lombok-ts.isMarked", /["']lombok-ts["']/.test(text));
  };
  offerButton();
  return [
    configs,
    ...[configs.onDidChange, configs.onDidCreate, configs.onDidDelete].map((on) => on(() => views.refreshSoon())),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, views),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === "file" && views.refreshSoon()),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && views.forget(uri)),
    vscode.workspace.onDidSaveTextDocument(offerButton),
    vscode.window.onDidChangeActiveTextEditor(offerButton),
    vscode.commands.registerCommand("lombok-ts.showGeneratedCode", show),
  ];
}
