import { execFileSync, execSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installDependencies, root } from "../../scripts/install.mjs";

/** Runs only if a test of this folder does. */
export default function setup() {
  // code-server carries VS Code, which has two installs of its own. No prebuilt binary is fetched for them.
  const vscode = join(installDependencies("editors"), "code-server/lib/vscode");
  const done = join(vscode, "node_modules/.installed");
  if (!existsSync(done)) {
    const npm = (cwd, command) =>
      execSync(`npm ${command}`, { cwd, stdio: ["ignore", process.stderr, process.stderr] });
    for (const folder of [vscode, join(vscode, "extensions")]) {
      npm(folder, "install --omit=dev --ignore-scripts --no-audit --no-fund");
    }
    npm(vscode, "rebuild @vscode/spdlog native-watchdog");
    writeFileSync(done, "");
  }
  execFileSync(process.execPath, [join(root, "packages/vscode/pack.mjs"), join(root, ".scratch/lombok-ts.vsix")]);
}
