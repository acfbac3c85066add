// Keeps VS Code's TypeScript server in a state in which it runs the project's plugin.
import { dirname } from "node:path";
import * as vscode from "vscode";
import { findInstallation } from "./installation";

const POLLING_MS = 2000;
/** With any of these, VS Code starts TypeScript 7's server, which loads no plugins, in place of its own. */
const NATIVE_SETTINGS = ["typescript.experimental.useTsgo", "js/ts.experimental.useTsgo"];

async function warnOfNativeServer(): Promise<void> {
  const settings = vscode.workspace.getConfiguration();
  const enabled = NATIVE_SETTINGS.filter((name) => settings.get(name) === true);
  if (enabled.length === 0) return;
  const choice = await vscode.window.showWarningMessage(
    `TypeScript 7's own server cannot see the members that lombok-ts generates. Turn off ${enabled.join(" and ")}.`,
    "Turn off in this workspace",
  );
  if (choice === undefined) return;
  for (const name of enabled) await settings.update(name, false, vscode.ConfigurationTarget.Workspace);
  await vscode.commands.executeCommand("workbench.action.reloadWindow");
}

/** The server loads a plugin once, so it is restarted when lombok-ts is installed or updated. */
export function followInstallations(languages: vscode.DocumentSelector): vscode.Disposable {
  const stamps = new Map<string, string | undefined>();
  let hasWarned = false;
  const look = (): void => {
    let hasChanged = false;
    for (const { document } of vscode.window.visibleTextEditors) {
      if (!vscode.languages.match(languages, document)) continue;
      const folder = dirname(document.uri.fsPath);
      const stamp = findInstallation(folder)?.stamp;
      hasChanged ||= stamp !== undefined && stamps.has(folder) && stamps.get(folder) !== stamp;
      stamps.set(folder, stamp);
      if (stamp !== undefined && !hasWarned) void warnOfNativeServer();
      hasWarned ||= stamp !== undefined;
    }
    if (!hasChanged) return;
    stamps.clear();
    void vscode.commands.executeCommand("typescript.restartTsServer");
  };
  look();
  const timer = setInterval(look, POLLING_MS);
  return { dispose: () => clearInterval(timer) };
}
