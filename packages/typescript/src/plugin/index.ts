// lombok-ts/ts-plugin: has tsserver check virtual code, and translates every position on the way in and out.
import type ts from "typescript";
import { editing } from "./editing";
import { VirtualHost } from "./host";
import { navigation } from "./navigation";
import { plainText } from "./plain-text";
import { reading } from "./reading";
import { renaming } from "./renaming";
import { Translator } from "./translator";

/** tsserver enables a project's plugins again whenever its tsconfig changes. */
const decorated = new WeakSet<ts.server.Project>();

export const init: ts.server.PluginModuleFactory = ({ typescript }) => ({
  create(info) {
    if (decorated.has(info.project)) return info.languageService;
    decorated.add(info.project);
    const host = new VirtualHost(typescript, info);
    const translator = new Translator(host);
    let service = info.languageService;
    for (const layer of [plainText, reading, navigation, editing, renaming]) {
      service = { ...service, ...layer({ typescript, service, inner: info.languageService, host, translator }) };
    }
    return service;
  },
});
