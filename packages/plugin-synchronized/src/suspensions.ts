// Puts a function's hold away before each place where it gives way to other code, and takes it up again after.
import type { Function as FunctionNode, Node, VariableDeclaration } from "@babel/types";
import type { FileModel, Fragment } from "@lombok-ts/core";
import { Misuse, code, endOf, isAccess, operand, some, suspends, unwrap, walkOwnCode } from "@lombok-ts/core";
import { isCall } from "./calls";

const STATEMENT_LISTS = /^(BlockStatement|SwitchCase)$/;

export class Suspensions {
  /** @param flow The variable that holds the function's flow. */
  constructor(
    private readonly file: FileModel,
    private readonly owner: FunctionNode,
    private readonly flow: string,
  ) {}

  generate(): void {
    const nodes: Node[] = [];
    walkOwnCode(this.owner.body, (node) => nodes.push(node));
    // Inner code comes first, because where two edits wrap the same expression the later one ends up outside.
    for (const node of nodes.reverse()) this.#rewrite(node);
  }

  #rewrite(node: Node): void {
    const { flow, file } = this;
    const { edits, bodies } = file;
    const resumeFirst = (body: Fragment): Fragment => [`${flow}.resume();`, body];
    switch (node.type) {
      case "AwaitExpression":
      case "YieldExpression":
        if (node.type === "YieldExpression" && node.delegate) this.#call("iterate", node.argument as Node);
        else if (node.argument) this.#suspendAfter(node.argument);
        return this.#resumeAfter(node, !node.argument && ` ${flow}.suspend(${file.names.global("undefined")})`);
      case "ReturnStatement":
        return node.argument && this.owner.generator ? this.#suspendAfter(node.argument) : undefined;
      case "TryStatement":
        if (node.handler?.param) this.#resumeIn(node.handler.param);
        if (node.handler) bodies.wrap(node.handler.body, resumeFirst);
        if (node.finalizer) bodies.wrap(node.finalizer, resumeFirst);
        return;
      case "ForOfStatement":
        if (!node.await) return;
        this.#call("iterate", node.right);
        this.#resumeIn(node.left);
        if (node.body.type === "BlockStatement") bodies.wrap(node.body, resumeFirst);
        else edits.wrap(node.body, (body) => code`{ ${flow}.resume(); ${body} }`);
        return edits.wrap(
          file.tree.withLabels(node),
          (loop) => code`
            try {
              ${loop}
            } finally {
              ${flow}.resume();
            }
          `,
        );
      case "VariableDeclaration":
        return node.kind.includes("using") ? this.#aroundDisposal(node) : undefined;
    }
  }

  #call(method: string, value: Node): void {
    this.file.edits.wrap(value, (inner) => code`${this.flow}.${method}(${operand(value, inner)})`);
  }

  #suspendAfter(value: Node): void {
    // As an argument, an object literal would no longer be merged with the others that the function gives.
    const runsCode = (node: Node): boolean => isCall(node) || isAccess(node) || /^(New|Tagged|Spread)/.test(node.type);
    if (unwrap(value).type !== "ObjectExpression" || suspends(value) || some(value, runsCode)) {
      return this.#call("suspend", value);
    }
    this.file.edits.wrap(value, (inner) => code`(${this.flow}.suspend(), ${inner})`);
  }

  #resumeAfter(node: Node, nothing: Fragment): void {
    const { flow } = this;
    const { tree, edits, source: text } = this.file;
    const parent = tree.parentOf(node) as Node;
    const lacksSemicolon = (statement: Node): boolean => text.text.charAt(endOf(statement) - 1) !== ";";
    if (parent.type !== "ExpressionStatement") {
      edits.wrap(node, (waiting) => code`${flow}.resume(${waiting}${nothing})`);
      // A bare `yield` ends its statement at the end of the line; a parenthesis does not.
      const statement = nothing && tree.enclosing(node, ({ type }) => /Statement$|Declaration$/.test(type));
      if (statement && endOf(statement) === endOf(node)) edits.wrap(statement, (inner) => code`${inner};`);
      return;
    }
    // A result that is not passed on keeps less alive across an await, and from a yield it needs no type.
    if (nothing) edits.wrap(node, (waiting) => code`${waiting}${nothing}`);
    const isInList = STATEMENT_LISTS.test(tree.parentOf(parent)?.type ?? "");
    edits.wrap(parent, (inner) => {
      const waiting = code`${inner}${lacksSemicolon(parent) && ";"}`;
      return isInList ? [waiting, `${flow}.resume();`] : code`{ ${waiting} ${flow}.resume(); }`;
    });
  }

  /** A pattern's defaults and computed keys run before the block that follows it. */
  #resumeIn(pattern: Node): void {
    walkOwnCode(pattern, (node) => {
      const isComputed = node.type === "ObjectProperty" && node.computed;
      const value = node.type === "AssignmentPattern" ? node.right : isComputed ? node.key : undefined;
      if (!value || /Literal$|(Function|Class)Expression$/.test(unwrap(value).type)) return;
      this.file.edits.wrap(value, (inner) => code`(${this.flow}.resume(), ${inner})`);
    });
  }

  #aroundDisposal(declaration: VariableDeclaration): void {
    const { tree, edits, names } = this.file;
    const block = tree.parentOf(declaration) as Node;
    const onDispose = (action: string, name: string): string =>
      `using ${names.unique(name)} = ${this.flow}.onDispose("${action}");`;
    if (declaration.kind === "using") {
      // An await that throws lands in the disposal.
      if (block.type !== "BlockStatement" || !suspends(block)) return;
      return edits.wrap(declaration, (statement) => [statement, onDispose("resume", "resuming")]);
    }
    if (declaration.declarations.length > 1 || block.type !== "BlockStatement") {
      const cause = "In a class with locked methods, the end of this resource's life cannot be followed.";
      throw new Misuse(declaration, `${cause} Give each "await using" a statement of its own, in a block.`);
    }
    edits.wrap(declaration, (statement) => [
      onDispose("resume", "resuming"),
      statement,
      onDispose("suspend", "suspending"),
    ]);
  }
}
