// A TypeScript that lombok-ts works with, and the plugin for editors.
import { dirname, join } from "node:path";
import { ConfigFile, Unsafe } from "./config-file";
import type { Project } from "./project";

const PLUGIN = "lombok-ts/ts-plugin";
/** These load TypeScript as a library, which version 7 is not. */
const NEED_LIBRARY = ["@nestjs/cli", "@angular/cli", "vue-tsc", "ts-node", "ts-jest", "tsdown", "tsup"];

function installedVersion(project: Project): string | undefined {
  return /"version":\s*"([^"]+)"/.exec(project.read("node_modules/typescript/package.json") ?? "")?.[1];
}

export function setUpTypeScript(project: Project): void {
  const section = project.manifest.dependencies?.typescript === undefined ? "devDependencies" : "dependencies";
  const range = project.manifest[section]?.typescript;
  if (range === undefined) return;
  const installed = installedVersion(project);
  const isPinned =
    /^[~=]?7\.0(\.|$)/.test(range) || (/^\^7(\.0|$)/.test(range) && installed?.startsWith("7.0.") === true);
  const needsLibrary = project.has(...NEED_LIBRARY);
  if (isPinned || (needsLibrary && /^[~^=]?7\b/.test(range))) {
    const wanted = needsLibrary ? "~6.0.3" : "~7.1.2";
    project.edit("package.json", `"typescript": "${wanted}"`, (file) => {
      const node = file.get([section, "typescript"]);
      if (node) file.replace(node, JSON.stringify(wanted));
    });
    project.ask(`Install your dependencies again, to get TypeScript ${wanted}.`);
  } else if (installed?.startsWith("7.0.")) {
    project.ask("Install your dependencies again: TypeScript 7.0 is still there.");
  } else if (/^([0-4]\.|5\.[0-8]\.)/.test(installed ?? "")) {
    project.ask(`Update TypeScript from ${installed} to 5.9, 6, or 7.1 or later.`);
  }
}

/** The config, then those that it extends within the project. */
function lineageOf(project: Project, name: string, seen: readonly string[] = []): ConfigFile[] {
  const text = seen.includes(name) ? undefined : project.read(name);
  if (text === undefined) return [];
  const file = new ConfigFile(name, text);
  const bases = file.get(["extends"]);
  const paths = (bases?.type === "ArrayExpression" ? bases.elements : [bases]).flatMap((each) =>
    each?.type === "StringLiteral" && each.value.startsWith(".") ? each.value.replace(/(?<!\.json)$/, ".json") : [],
  );
  return [file, ...paths.flatMap((path) => lineageOf(project, join(dirname(name), path), [...seen, name]))];
}

function addPlugin(project: Project, name: string): void {
  const item = `{ "name": "${PLUGIN}" }`;
  project.edit(name, `"compilerOptions": { "plugins": [${item}] }`, (file) => {
    const path = ["compilerOptions", "plugins"];
    const holder = lineageOf(project, name).find((each) => each.get(path));
    if (holder?.text.includes(`"${PLUGIN}"`)) return;
    // A list of its own would hide the inherited one.
    if (holder && holder.name !== name) throw new Unsafe();
    file.include(path, item);
  });
}

export function setUpEditor(project: Project): void {
  const root = ["tsconfig.json", "jsconfig.json"].find((name) => project.read(name) !== undefined);
  if (root === undefined) return;
  const text = project.read(root) ?? "";
  const references = [...text.matchAll(/^(?:(?!\/\/).)*?"references"[^\]]*\]/gm)]
    .flatMap(([list]) => [...list.matchAll(/"path"\s*:\s*"(?:\.\/)?([^"/]+\.json)"/g)])
    .flatMap(([, name = ""]) => (project.read(name) === undefined ? [] : name));
  // A config that only lists others has no files to which a plugin could apply.
  const hasOptions = references.length === 0 || text.includes('"compilerOptions"');
  for (const name of hasOptions ? [root, ...references] : references) addPlugin(project, name);
}
