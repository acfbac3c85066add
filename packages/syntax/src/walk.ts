import type { Node } from "@babel/types";

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === "string";
}

/** Keys that hold no child: the commonest, which are not worth reading, and those that hold something like a node. */
function isPassedOver(key: string): boolean {
  switch (key) {
    case "type":
    case "start":
    case "end":
    case "loc":
    case "extra":
    case "leadingComments":
    case "trailingComments":
    case "innerComments":
      return true;
    default:
      return false;
  }
}

/** Reads the node's own properties rather than a table of keys, so it fits every Babel version and syntax plugin. */
export function forEachChild(node: Node, visit: (child: Node, key: string) => void): void {
  // Babel 7 gives nodes an enumerable method, which makes `for…in` three times slower than this.
  for (const key of Object.keys(node)) {
    if (isPassedOver(key)) continue;
    const value: unknown = node[key as keyof Node];
    if (typeof value !== "object" || value === null) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item, key);
    } else if (isNode(value)) {
      visit(value, key);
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
