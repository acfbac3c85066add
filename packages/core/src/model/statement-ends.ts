// Code without semicolons relies on what follows a statement or a field not being able to continue it. Edits change
// what follows, so every place where one touches such an end is kept apart.
import type { Node } from "@babel/types";
import { endOf, keyName, partitionPoint, startOf, walk } from "@lombok-ts/syntax";
import { EVERYWHERE } from "../code/edits";
import { SEPARATOR } from "../code/render";
import type { FileModel } from "./file";

const ENDS_IN_BLOCK =
  /^(Block|Try|Switch)Statement$|^(Function|Class|TS(Interface|Enum|Module))Declaration$|^Class\w*Method$|^StaticBlock$/;
/** A field with such a name would become a modifier of any member after it. */
const MODIFIER = /^(get|set|static|async|accessor|declare|readonly|abstract|override|public|protected|private)$/;

export function keepStatementsApart({ tree, edits, source }: FileModel): void {
  const offsets = edits.list.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  const isEdited = (start: number, end: number): boolean =>
    (offsets[partitionPoint(offsets, (offset) => offset < start)] ?? Infinity) <= end;
  walk(tree.program, (parent) => {
    if (!isEdited(startOf(parent), endOf(parent))) return false;
    const list = listIn(parent);
    list.forEach((node, index) => {
      const next = list[index + 1];
      if (!next || source.text[endOf(node) - 1] === ";" || endsInBlock(node)) return;
      if (!isEdited(endOf(node), startOf(next))) return;
      const isModifier = "key" in node && MODIFIER.test(keyName(node.key, false) ?? "");
      edits.insert(startOf(next), isModifier ? ";" : SEPARATOR, EVERYWHERE);
    });
    return true;
  });
}

function listIn(node: Node): readonly Node[] {
  if (node.type === "SwitchCase") return node.consequent;
  return node.type !== "TSInterfaceBody" && "body" in node && Array.isArray(node.body) ? node.body : [];
}

function endsInBlock(node: Node): boolean {
  if (node.type === "IfStatement") return endsInBlock(node.alternate ?? node.consequent);
  if ("declaration" in node && node.declaration) return endsInBlock(node.declaration);
  if (ENDS_IN_BLOCK.test(node.type)) return true;
  return node.type.endsWith("Statement") && "body" in node && endsInBlock(node.body as Node);
}
