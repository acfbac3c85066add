// Jest with ts-jest or @swc/jest. With Babel it needs nothing of its own.
import type { Node } from "@babel/types";
import type { ConfigFile } from "./config-file";
import { Unsafe } from "./config-file";
import type { Project } from "./project";

const TRANSFORMERS = ["ts-jest", "@swc/jest"];
const TYPESCRIPT = "^.+\\.tsx?$";

function wrapping(file: ConfigFile, transformer: string, options?: Node | null): string {
  const rest = options ? `, ${file.key("options")}: ${file.textOf(options)}` : "";
  return `[${file.quote("lombok-ts/jest")}, { ${file.key("transformer")}: ${file.quote(transformer)}${rest} }]`;
}

/** Wraps the first transformer that still needs it, and says whether there was one. */
function wrapNext(file: ConfigFile, path: readonly string[]): boolean {
  for (const [, value] of file.entries(path)) {
    const [name, options] = value.type === "ArrayExpression" ? value.elements : [value];
    if (name?.type !== "StringLiteral" || !TRANSFORMERS.includes(name.value)) continue;
    file.replace(value, wrapping(file, name.value, options));
    return true;
  }
  return false;
}

export function setUpJest(project: Project): void {
  const transformer = TRANSFORMERS.find((each) => project.has(each));
  if (transformer === undefined) return;
  project.stacks.add(transformer);
  const lines = `transform: { ${JSON.stringify(TYPESCRIPT)}: ["lombok-ts/jest", { transformer: "${transformer}" }] }`;
  const places = [
    ...project.files(/^jest\.config(\.[\w-]+)?\.(json|[cm]?[jt]s)$/).map((name) => [name]),
    ...("jest" in project.manifest ? [["package.json", "jest"]] : []),
    // Nest's starter has it.
    ...(project.read("test/jest-e2e.json") === undefined ? [] : [["test/jest-e2e.json"]]),
  ];
  if (places.length === 0) project.ask("Add this to the config of Jest:", lines);
  for (const [name = "", ...above] of places) {
    if (project.read(name)?.includes("lombok-ts/jest")) continue;
    project.edit(name, lines, (file) => {
      const path = [...above, "transform"];
      const before = file.text;
      while (wrapNext(file, path));
      if (file.text !== before) return;
      // What `ts-jest config:init` writes.
      const transform = file.get(path);
      const [only, other] = transform?.type === "ObjectExpression" ? transform.properties : [];
      if (only?.type === "SpreadElement" && !other && file.text.includes("createDefaultPreset().transform")) {
        return file.replace(only, `${file.key(TYPESCRIPT)}: ${wrapping(file, "ts-jest")}`);
      }
      if (file.string([...above, "preset"]) !== "ts-jest") throw new Unsafe();
      file.add([...path, TYPESCRIPT], wrapping(file, "ts-jest"));
    });
  }
}
