// VS Code has tsserver load this into every project. It hands over to the plugin of the project's own lombok-ts.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type ts from "typescript";
import type { Installation } from "./installation";
import { findInstallation, installationNear } from "./installation";

/** In a monorepo, a tsconfig.json may stand above the packages that have lombok-ts. */
function installationFor(typescript: typeof ts, project: ts.server.Project): Installation | undefined {
  const own = installationNear(project.getCurrentDirectory());
  if (own || project.projectKind !== typescript.server.ProjectKind.Configured) return own;
  const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const config = typescript.getParsedCommandLineOfConfigFile(project.getProjectName(), undefined, host);
  return [...new Set(config?.fileNames.map((name) => dirname(name)))].map(findInstallation).find(Boolean);
}

export const init: ts.server.PluginModuleFactory = (modules) => ({
  create(info) {
    const { typescript } = modules;
    // VS Code's second server answers only questions about the text.
    if (info.project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic) return info.languageService;
    const installation = installationFor(typescript, info.project);
    if (!installation) return info.languageService;
    const require = createRequire(join(installation.folder, "package.json"));
    return (require("./dist/ts-plugin.js") as ts.server.PluginModuleFactory)(modules).create(info);
  },
});
