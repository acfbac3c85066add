import * as vscode from "vscode";
import { configCompletion } from "./config-completion";
import { registerGeneratedView } from "./generated-view";
import { renameProvider } from "./rename";
import { followInstallations } from "./server";

const SOURCES = ["typescript", "typescriptreact", "javascript", "javascriptreact"].map((language) => ({
  language,
  scheme: "file",
}));

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  subscriptions.push(
    ...registerGeneratedView(),
    followInstallations(SOURCES),
    vscode.languages.registerRenameProvider(SOURCES, renameProvider),
    vscode.languages.registerCompletionItemProvider(
      { language: "lombok-config", scheme: "file" },
      configCompletion,
      ".",
      " ",
    ),
  );
}
