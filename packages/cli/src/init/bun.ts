// bunfig.toml, in which `bun run` and `bun test` each have a list of modules to load first.
import type { Project } from "./project";

const NAME = "bunfig.toml";
const ITEM = '"lombok-ts/register"';
const PRELOAD = /^(\s*preload\s*=\s*)(\[|"[^"\n]*"|'[^'\n]*')/m;

function withPreload(table: string, lineBreak: string): string {
  if (table.includes(ITEM)) return table;
  if (!PRELOAD.test(table)) {
    return table.replace(
      /^(\[.*(\r?\n|$))?/,
      (head) => `${head.replace(/(?<=\S)$/, lineBreak)}preload = [${ITEM}]${lineBreak}`,
    );
  }
  return table.replace(
    PRELOAD,
    (_, key: string, value: string) => `${key}[${ITEM}, ${value === "[" ? "" : `${value}]`}`,
  );
}

export function setUpBun(project: Project): void {
  // A lockfile of Bun's only shows that it installs the packages.
  if (!project.has("@types/bun", "bun-types") && !project.runs(/\bbun\s+(test\b|.*\.tsx?\b)/)) return;
  project.stacks.add("Bun");
  const text = project.read(NAME) ?? "";
  if (/^\s*test\s*[.=]/m.test(text) && !text.includes(ITEM)) {
    return project.ask(`Add this to ${NAME}, at the top and for its tests:`, `preload = [${ITEM}]`);
  }
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const [top = "", ...tables] = `\n${text}`.split(/(?<=\n)(?=\[)/);
  const isTest = (table: string): boolean => /^\[\s*test\s*\]/.test(table);
  const all = tables.some(isTest) ? tables : [...tables, "[test]"];
  const edited = [
    withPreload(top.slice(1), lineBreak),
    ...all.map((each) => (isTest(each) ? withPreload(each, lineBreak) : each)),
  ];
  const [last = ""] = all === tables ? [] : edited.splice(-1);
  project.write(
    NAME,
    last === "" ? edited.join("") : `${edited.join("").replace(/(?<!\n)$/, lineBreak)}${lineBreak}${last}`,
  );
}
