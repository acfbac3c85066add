import type { Node } from "@babel/types";

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === "string";
}

/** Reads the node's own properties rather than a table of keys, so it fits every Babel version and syntax plugin. */
export function forEachChild(node: Node, visit: (child: Node, key: string) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null || key === "loc" || key === "extra") continue;
    if (!Array.isArray(value)) {
      if (isNode(value)) visit(value, key);
    } else if (key !== "leadingComments" && key !== "trailingComments" && key !== "innerComments") {
      for (const item of value) if (isNode(item)) visit(item, key);
    }
  }
}

/** Visits `root` and what is in it, parents first. A visit that returns `false` skips that node's children. */
export function walk(root: Node, visit: (node: Node) => boolean | undefined | void): void {
  const step = (node: Node): void => {
    if (visit(node) !== false) forEachChild(node, step);
  };
  step(root);
}

/** Whether `test` accepts a node of `root`, looking only inside those that `enter` accepts. */
export function some(root: Node, test: (node: Node) => boolean, enter?: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && (enter?.(node) ?? true);
  });
  return found;
}
