// Makes the async code of a class carry its caller's hold across every await. The runtime's running.ts says why.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { ClassModel, FileModel, Fragment } from "@lombok-ts/core";
import { Misuse, code, endOf, isFunction, keyName, operand, suspends, walk, walkOwnCode } from "@lombok-ts/core";

const CALLBACK_METHODS = new Set(["then", "catch", "finally"]);

export class Following {
  readonly #classes = new Set<ClassModel>();
  /** Each followed function, and the variable that holds its flow. */
  readonly #functions = new Map<FunctionNode, string>();
  /** The marked functions, whose flow is their hold. */
  readonly #holding = new Set<FunctionNode>();
  /** The functions in which another feature's code awaits. */
  readonly #awaitedIn = new Set<FunctionNode>();
  readonly #promises = new Set<Node & { object: Node }>();

  constructor(private readonly file: FileModel) {}

  hold(owner: FunctionNode): void {
    this.#holding.add(owner);
    this.file.bodies.madeAsync.add(owner);
    this.#register(owner, this.file.names.local("hold"));
  }

  follow(owner: ClassModel): void {
    if (this.#classes.has(owner)) return;
    this.#classes.add(owner);
    walk(owner.node.body, (node) => {
      if (isFunction(node) && node.async && !this.#functions.has(node)) {
        this.#register(node, this.file.names.local("flow"));
      }
      if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return;
      const { callee } = node;
      if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return;
      const takesCallback =
        CALLBACK_METHODS.has(keyName(callee.property, callee.computed) ?? "") && node.arguments.length > 0;
      if (takesCallback && callee.object.type !== "Super") this.#promises.add(callee);
    });
  }

  generate(): void {
    // Inner code comes first, because where two edits wrap the same expression the later one ends up outside.
    for (const [owner, flow] of this.#functions) {
      const isHolding = this.#holding.has(owner);
      const needsFlow = isHolding || owner.generator === true || this.#awaitedIn.has(owner) || suspends(owner.body);
      if (!needsFlow) continue;
      const nodes: Node[] = [];
      walkOwnCode(owner.body, (node) => nodes.push(node));
      for (const node of nodes.reverse()) this.#rewrite(node, owner, flow);
      if (!isHolding) this.file.bodies.wrap(owner, (body) => this.#withFlow(flow, body));
    }
    for (const callee of this.#promises) this.#carry(callee);
  }

  #register(owner: FunctionNode, flow: string): void {
    this.#functions.set(owner, flow);
    this.file.bodies.suspensions.set(owner, {
      awaiting: (value) => {
        this.#awaitedIn.add(owner);
        return code`${flow}.resume(await ${flow}.suspend(${value}))`;
      },
      resumed: `${flow}.resume();`,
    });
  }

  #withFlow(flow: string, body: Fragment): Fragment {
    return code`
      const ${flow} = ${this.file.header.runtime("follow")}();
      try {
        ${body}
      } finally {
        ${flow}.suspend();
      }
    `;
  }

  #carry(callee: Node & { object: Node }): void {
    const { edits, header, source } = this.file;
    const { object } = callee;
    edits.wrap(object, (promise) => code`${header.runtime("carry")}(${operand(object, promise)})`);
    // The call's parentheses would otherwise end the optional chain before it reaches `then`.
    if (callee.type === "OptionalMemberExpression" && !callee.optional) {
      edits.insert(source.findToken(callee.computed ? "[" : ".", endOf(object)), callee.computed ? "?." : "?");
    }
  }

  #call(flow: string, method: string, value: Node): void {
    this.file.edits.wrap(value, (inner) => code`${flow}.${method}(${operand(value, inner)})`);
  }

  #rewrite(node: Node, owner: FunctionNode, flow: string): void {
    const { edits, bodies, names } = this.file;
    const resumeFirst = (body: Fragment): Fragment => [`${flow}.resume();`, body];
    switch (node.type) {
      case "AwaitExpression":
      case "YieldExpression": {
        const { argument } = node;
        if (argument) {
          this.#call(flow, node.type === "YieldExpression" && node.delegate ? "iterate" : "suspend", argument);
        }
        const nothing = !argument && ` ${flow}.suspend(${names.global("undefined")})`;
        // A result that is not passed on keeps less alive across an await, and from a yield it needs no type.
        if (this.file.tree.parentOf(node)?.type === "ExpressionStatement") {
          return edits.wrap(node, (waiting) => code`${waiting}${nothing}, ${flow}.resume()`);
        }
        return edits.wrap(node, (waiting) => code`${flow}.resume(${waiting}${nothing})`);
      }
      case "ReturnStatement":
        return node.argument && owner.generator ? this.#call(flow, "suspend", node.argument) : undefined;
      case "TryStatement":
        if (node.handler) bodies.wrap(node.handler.body, resumeFirst);
        if (node.finalizer) bodies.wrap(node.finalizer, resumeFirst);
        return;
      case "ForOfStatement":
        if (!node.await) return;
        this.#call(flow, "iterate", node.right);
        if (node.body.type === "BlockStatement") bodies.wrap(node.body, resumeFirst);
        else edits.wrap(node.body, (body) => code`{ ${flow}.resume(); ${body} }`);
        return edits.wrap(
          this.file.tree.withLabels(node),
          (loop) => code`
            try {
              ${loop}
            } finally {
              ${flow}.resume();
            }
          `,
        );
      case "VariableDeclaration":
        return node.kind === "await using" ? this.#aroundDisposal(node, node.declarations.length, flow) : undefined;
    }
  }

  #aroundDisposal(declaration: Node, count: number, flow: string): void {
    const { tree, edits, names } = this.file;
    if (count > 1 || tree.parentOf(declaration)?.type !== "BlockStatement") {
      const cause = "In a class with locked methods, the end of this resource's life cannot be followed.";
      throw new Misuse(declaration, `${cause} Give each "await using" a statement of its own, in a block.`);
    }
    edits.wrap(
      declaration,
      (statement) => code`
        using ${names.unique("resuming")} = ${flow}.onDispose("resume");
        ${statement}
        using ${names.unique("suspending")} = ${flow}.onDispose("suspend");
      `,
    );
  }
}
