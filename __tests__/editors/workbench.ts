// A real VS Code, served on the loopback address and driven through a browser.
import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openPage } from "../pipelines/browser";
import { start } from "../pipelines/processes";
import { eventually } from "../support/eventually";
import { writeProject } from "../support/project";
import { root } from "../support/repository";

export const EDITORS = join(root, "dependencies/editors/node_modules");
const SERVER = join(EDITORS, "code-server/lib/vscode/out/server-main.js");

/** Nothing that would reach for the network, or cover the editor. */
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.detectIndentation": false,
  "editor.tabSize": 2,
  "files.autoSave": "off",
};

export class Workbench {
  /** Starts VS Code with the extension installed from its .vsix, and one file open. The other options are settings. */
  static async open(directory, name, { asksForTrust = false, ...own } = {}) {
    const settings = JSON.stringify({ ...SETTINGS, ...own });
    const home = writeProject({ "User/settings.json": settings, "Machine/settings.json": settings }, tmpdir());
    const folders = ["--server-data-dir", home, "--user-data-dir", home, "--extensions-dir", join(home, "extensions")];
    const env = { EXTENSIONS_GALLERY: "{}" };
    execFileSync(process.execPath, [SERVER, ...folders, "--install-extension", join(root, ".scratch/lombok-ts.vsix")], {
      env: { ...process.env, ...env },
    });
    const flags = ["--host", "127.0.0.1", "--port", "0", "--without-connection-token", "--telemetry-level", "off"];
    const trust = asksForTrust ? [] : ["--disable-workspace-trust"];
    const server = start(home, process.execPath, [SERVER, ...folders, ...flags, ...trust], env);
    const [, port] = await server.next(/listening on (\d+)/);
    const { page } = await openPage(`http://127.0.0.1:${port}/?folder=${directory}`);
    page.setDefaultTimeout(60_000);
    await page.setViewportSize({ width: 1280, height: 760 });
    const workbench = new Workbench(page);
    if (asksForTrust) await page.getByRole("button", { name: "No, I don't trust the authors" }).click();
    await workbench.openFile(name);
    return workbench;
  }

  constructor(page) {
    this.page = page;
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 20 });
  }

  async #pick(text, label) {
    await this.press("F1");
    await this.page.locator(".quick-input-box input").fill(text);
    await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: label }).waitFor();
    await this.press("Enter");
  }

  command(title) {
    return this.#pick(`>${title}`, title);
  }

  goTo(line, column) {
    return this.#pick(`:${line}:${column}`, `Go to line ${line}`);
  }

  /** Opens a file at the top of the project from the explorer. */
  async openFile(name) {
    await this.page.locator(".explorer-folders-view .monaco-list-row", { hasText: name }).dblclick();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.page.waitForSelector(".view-lines .view-line");
  }

  /** The visible lines of the first editor, or of the one beside it. */
  text(index = 0) {
    return this.page
      .locator(".editor-group-container .view-lines")
      .nth(index)
      .evaluate((lines) =>
        [...lines.children]
          .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
          .map((line) => line.textContent.replaceAll("\u00a0", " "))
          .join("\n"),
      );
  }

  /** Waits until the problems are these, each a pattern for its message and place. */
  async expectProblems(...patterns) {
    const rows = this.page.locator(".markers-panel .monaco-list-row:has(.marker-message-line)");
    if (!(await this.page.locator(".markers-panel").isVisible()))
      await this.command("Problems: Focus on Problems View");
    await eventually(async () => {
      expect(await rows.allTextContents()).toEqual(patterns.map((each) => expect.stringMatching(each)));
    });
  }

  async suggestions() {
    const rows = this.page.locator(".suggest-widget.visible .monaco-list-row .label-name");
    await rows.first().waitFor();
    return rows.allTextContents();
  }

  async rename(newName) {
    await this.press("F2");
    await this.page.locator(".rename-box input.rename-input:visible").fill(newName);
    await this.press("Enter");
  }
}
