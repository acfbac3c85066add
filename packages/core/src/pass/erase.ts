// Takes the markers and their imports out of the output.
import type { Decorator, Node } from "@babel/types";
import type { Range } from "@lombok-ts/syntax";
import { endOf, keyName, rangeOf, startOf } from "@lombok-ts/syntax";
import { code, commas, copy, quote, source as sourceOf } from "../code/code";
import type { ImportedName, MarkerImport } from "../markers/imports";
import { PACKAGE } from "../markers/imports";
import type { FileModel } from "../model/file";
import type { MarkerFinder } from "./find";

export function eraseMarkers(file: FileModel, finder: MarkerFinder, imports: readonly MarkerImport[]): void {
  file.header.serve(finder.nodes);
  for (const node of finder.nodes) if (node.type === "Decorator" && file.isExpanded(node)) eraseDecorator(file, node);
  for (const declaration of imports) eraseImport(file, finder, declaration);
  if (file.localHelpers !== undefined) redirectReExports(file, finder, file.localHelpers);
}

function eraseDecorator({ source, edits, tree }: FileModel, decorator: Decorator): void {
  edits.remove({ start: startOf(decorator), end: source.skipSpace(endOf(decorator)) });
  // TypeScript does not look at a decorator on an abstract method. As an expression, the marker is checked and in use.
  const member = tree.parentOf(decorator) as Node;
  if (member.type !== "TSDeclareMethod" || !member.abstract) return;
  edits.replace(decorator, code`static { void ${sourceOf(decorator.expression)}; }`, ["check"]);
}

function eraseImport(file: FileModel, finder: MarkerFinder, { node, names, module }: MarkerImport): void {
  const isLeft = ({ local }: ImportedName): boolean =>
    file.tree
      .identifiersNamed(local.name)
      .some((use) => use !== local && startOf(use) >= endOf(node) && !file.isExpanded(use));
  const gone = new Set(names.filter((name) => !finder.kept.has(name) && !isLeft(name)).map((name) => name.node));
  const parts = partsOf(node);
  const isBare = parts.length === 0 && file.localHelpers === undefined;
  if (!isBare && parts.every((part) => gone.has(part))) return eraseDeclaration(file, node);
  eraseItems(file, parts, gone);
  if (file.localHelpers === undefined || module.value !== PACKAGE) return;
  file.edits.replace(module, quote(file.localHelpers));
  for (const name of names) for (const exported of finder.kept.get(name) ?? []) file.header.runtimeNames.add(exported);
}

function partsOf(node: Node): readonly Node[] {
  if (node.type === "ImportDeclaration") return node.specifiers;
  return node.type === "VariableDeclarator" && node.id.type === "ObjectPattern" ? node.id.properties : [node];
}

/** Takes items out of a list with commas, of which at least one stays. */
function eraseItems({ edits, source }: FileModel, items: readonly Node[], gone: ReadonlySet<Node>): void {
  const lastKept = items.findLastIndex((item) => !gone.has(item));
  items.forEach((item, index) => {
    if (!gone.has(item)) return;
    const afterComma = (): number => source.skipSpace(source.findToken(",", endOf(item)) + 1);
    const previous = items[index - 1];
    if (index < lastKept) edits.remove({ start: startOf(item), end: afterComma() });
    else if (previous?.type === "ImportDefaultSpecifier") edits.remove(item);
    else if (previous) edits.remove({ start: endOf(previous), end: endOf(item) });
  });
}

function eraseDeclaration(file: FileModel, node: Node): void {
  const parent = file.tree.parentOf(node);
  if (parent?.type !== "VariableDeclaration") return file.header.removeStatement(node);
  if (parent.declarations.length === 1) return file.header.removeStatement(parent);
  file.edits.replace(node, "{} = {}");
}

/** A module that passes lombok-ts on must, once delomboked, pass on the local helpers instead. */
function redirectReExports(file: FileModel, finder: MarkerFinder, helpers: string): void {
  for (const node of file.tree.program.body) {
    const isReExport = node.type === "ExportAllDeclaration" || node.type === "ExportNamedDeclaration";
    if (!isReExport || node.source?.value !== PACKAGE) continue;
    const specifiers = node.type === "ExportNamedDeclaration" ? node.specifiers : [];
    const exported = specifiers.map((item) => (item.type === "ExportSpecifier" && keyName(item.local, false)) || "*");
    const kept = specifiers.filter((_, index) => !finder.isMarkerName(exported[index] ?? ""));
    for (const name of specifiers.length === 0 ? ["*"] : exported) {
      if (!finder.isMarkerName(name)) file.header.runtimeNames.add(name);
    }
    const whole: Range = rangeOf(node);
    if (kept.length === specifiers.length) file.edits.replace(node.source, quote(helpers));
    else if (kept.length === 0) file.edits.replace(whole, "export {};");
    else file.edits.replace(whole, code`export { ${commas(kept.map(copy))} } from ${quote(helpers)};`);
  }
}
