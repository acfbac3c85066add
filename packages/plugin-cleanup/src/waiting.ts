// What is different in async code: closing is awaited, and so is a promise that the block returns.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { FileModel, Fragment } from "@lombok-ts/core";
import {
  code,
  isFunction,
  operand,
  possiblePromises,
  returnsPromise,
  startOf,
  suspends,
  walkOwnCode,
} from "@lombok-ts/core";
import type { Resource } from "./read";

/** How the code around a resource waits. */
export interface Wait {
  awaiting(value: Fragment): Fragment;
  /** The statement that must open a `catch` or `finally` block. */
  readonly resumed: Fragment;
  /** The variable for a returned promise that could not be awaited in place. */
  readonly returned: string | undefined;
}

export class Waiting {
  readonly #returned = new Map<FunctionNode, string>();

  constructor(
    private readonly file: FileModel,
    resources: readonly Resource[],
  ) {
    const seen = new Set<Node>();
    for (const { call, scope } of resources) {
      const owner = file.tree.enclosingFunction(call);
      if (!owner || owner.generator) continue;
      if (!file.bodies.isAsync(owner)) {
        if (returnsPromise(owner)) {
          file.reporter.warn(
            call,
            "This closes before the promise that the function returns has settled. Make the function async.",
          );
        }
        continue;
      }
      walkOwnCode(scope, (node) => {
        if (node.type !== "ReturnStatement" || !node.argument || startOf(node) < startOf(call) || seen.has(node)) {
          return;
        }
        seen.add(node);
        for (const value of possiblePromises(node.argument)) this.#awaitReturned(value, owner);
      });
    }
  }

  /** Nothing for synchronous code. A module counts as async only if it already awaits. */
  at(place: Node): Wait | undefined {
    const { tree, bodies } = this.file;
    const owner = tree.enclosingFunction(place);
    const isTopLevel = !tree.enclosing(place, (node) => isFunction(node) || node.type === "ClassBody");
    if (!(owner ? bodies.isAsync(owner) : isTopLevel && suspends(tree.program))) return undefined;
    const followed = owner && bodies.suspensions.get(owner);
    return {
      awaiting: (value) => followed?.awaiting(value) ?? code`await ${value}`,
      resumed: followed?.resumed,
      returned: owner && this.#returned.get(owner),
    };
  }

  #awaitReturned(value: Node, owner: FunctionNode): void {
    const { tree, edits, names, bodies } = this.file;
    if (tree.enclosing(value, (node) => node.type === "TryStatement" || node === owner) === owner) {
      const isTight = /^(Identifier|(Optional)?(Call|Member)Expression)$/.test(value.type);
      return edits.wrap(value, (inner) => this.at(value)?.awaiting(isTight ? inner : code`(${inner})`));
    }
    // An await here would hand the rejection to a `catch` that never saw it before.
    const promise = names.global("Promise");
    const returned = names.local("returned");
    if (!this.#returned.has(owner)) {
      bodies.wrap(owner, (body) => [code`let ${returned}«: ${promise}<unknown> | undefined»;`, body]);
    }
    this.#returned.set(owner, returned);
    edits.wrap(value, (inner) => code`(${returned} = ${promise}.resolve(${operand(value, inner)}))`);
  }
}
