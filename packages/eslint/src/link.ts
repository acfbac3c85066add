import type { VirtualCode } from "@lombok-ts/checker";
import { Lines } from "@lombok-ts/syntax";
import type ts from "typescript";
import type { Node, Parsed } from "./tools";

/**
 * Gives the tree of the user's text the types of the virtual code. Rules see, report on and fix only the first tree, so
 * no position needs translating; each of its nodes is merely tied to its twin in the checked program.
 */
export function withTypesOf(checked: Parsed, written: Parsed, code: VirtualCode): Parsed {
  const { esTreeNodeToTSNodeMap: toTypeScript, tsNodeToESTreeNodeMap: fromTypeScript } = checked.services;
  // Nodes of one kind and place, such as the key and value of `{ a }`, are told apart by their order.
  const byPlace = new Map<string, Node[]>();
  const lines = new Lines(code.source);
  visit(checked, checked.ast, undefined, (node, parent) => {
    const range = { start: node.range[0], end: node.range[1] };
    const place = code.written(range);
    const key = place && `${node.type} ${place.start} ${place.end}`;
    if (key) byPlace.set(key, [...(byPlace.get(key) ?? []), node]);
    // A rule that follows a type to a generated declaration finds a node that stands at the field or marker.
    const { start, end } = place ?? code.shown(range);
    Object.assign(node, {
      parent,
      range: [start, end],
      loc: { start: lines.positionAt(start), end: lines.positionAt(end) },
    });
  });
  const own = new Map<string, Node[]>();
  visit(written, written.ast, undefined, (node) => {
    const key = `${node.type} ${node.range[0]} ${node.range[1]}`;
    own.set(key, [...(own.get(key) ?? []), node]);
  });
  const twins = new Map<Node, Node>();
  const link = (node: Node, twin: Node | undefined): void => {
    const checkedNode = twin && toTypeScript.get(twin);
    if (twin) twins.set(twin, node);
    // Without a twin, as in code that does not parse for the build, a node keeps its own, which has no types.
    toTypeScript.set(node, checkedNode ?? (written.services.esTreeNodeToTSNodeMap.get(node) as ts.Node));
  };
  for (const [key, nodes] of own) {
    // Any further ones are generated code around the user's, and come first.
    const candidates = byPlace.get(key)?.slice(-nodes.length);
    nodes.forEach((node, index) => link(node, candidates?.[index]));
  }
  link(written.ast, checked.ast);
  const tsNodeToESTreeNodeMap: typeof fromTypeScript = {
    has: (node) => fromTypeScript.has(node),
    get(node) {
      const found = fromTypeScript.get(node);
      return found && (twins.get(found) ?? found);
    },
  };
  return { ...written, services: { ...checked.services, tsNodeToESTreeNodeMap } };
}

function visit(
  parsed: Parsed,
  node: Node,
  parent: Node | undefined,
  action: (node: Node, parent?: Node) => void,
): void {
  action(node, parent);
  for (const key of parsed.visitorKeys[node.type] ?? []) {
    const children = [(node as unknown as Record<string, Node | (Node | null)[] | undefined>)[key]].flat();
    for (const child of children) if (child) visit(parsed, child, node, action);
  }
}
