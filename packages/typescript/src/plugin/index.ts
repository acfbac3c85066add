// lombok-ts/ts-plugin: has tsserver check virtual code, and translates every position on the way in and out.
import type ts from "typescript";
import { editing } from "./editing";
import { VirtualHost } from "./host";
import { navigation } from "./navigation";
import { plainText } from "./plain-text";
import { reading } from "./reading";
import { refactoring } from "./refactoring";
import { renaming } from "./renaming";
import { Translator } from "./translator";
import { isTooOld, withVersionWarning } from "./version";

/** tsserver enables a project's plugins again whenever its tsconfig changes, and an extension may add this one too. */
const decorated = new WeakSet<ts.server.Project>();

function layered(typescript: typeof ts, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const host = new VirtualHost(typescript, info);
  const translator = new Translator(host);
  let service = info.languageService;
  for (const layer of [plainText, reading, navigation, editing, refactoring, renaming]) {
    service = { ...service, ...layer({ typescript, info, service, inner: info.languageService, host, translator }) };
  }
  return service;
}

export const init: ts.server.PluginModuleFactory = ({ typescript }) => ({
  create(info) {
    const { project, languageService } = info;
    if (decorated.has(project)) return languageService;
    decorated.add(project);
    // Before version 5, TypeScript cannot read generated code at all.
    const service = Number.parseInt(typescript.version) < 5 ? languageService : layered(typescript, info);
    if (!isTooOld(typescript)) return service;
    return withVersionWarning(typescript, service, (file) => {
      const snapshot = project.projectService.getScriptInfo(file)?.getSnapshot();
      return snapshot?.getText(0, snapshot.getLength()) ?? "";
    });
  },
});
