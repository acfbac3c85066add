// Makes the code of a class carry its caller's hold across every await. The runtime's running.ts says why.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { ClassModel, FileModel, Fragment } from "@lombok-ts/core";
import { code, commas, isFunction, suspends, walk } from "@lombok-ts/core";
import { isChaining } from "./calls";
import { Lending } from "./lending";
import { isSentAway } from "./self-contained";
import { Suspensions } from "./suspensions";

export class Following {
  /** The code of the followed classes, outermost first, with the body of the class that it is in. */
  readonly #nodes = new Map<Node, Node>();
  /** The marked functions, whose flow is their hold. */
  readonly #holding = new Set<FunctionNode>();
  /** The functions in which another feature's code awaits. */
  readonly #awaitedIn = new Set<FunctionNode>();

  #lending: Lending | undefined;

  constructor(private readonly file: FileModel) {}

  hold(owner: FunctionNode): void {
    this.#holding.add(owner);
    this.file.bodies.madeAsync.add(owner);
    this.#announce(owner);
  }

  follow({ node: { body } }: ClassModel): void {
    walk(body, (node) => {
      if (this.#nodes.has(node) || (isFunction(node) && isSentAway(node, this.file))) return false;
      this.#nodes.set(node, body);
      if (isFunction(node) && node.async) this.#announce(node);
      return true;
    });
  }

  /** Comes once every class is followed, and before another feature puts an `await` around what is lent. */
  lend(): Lending {
    if (this.#lending) return this.#lending;
    const lending = (this.#lending = new Lending(this.file));
    for (const node of this.#nodes.keys()) if (isFunction(node)) lending.loansOf(node);
    lending.generate();
    return lending;
  }

  generate(): void {
    const lending = this.lend();
    for (const owner of [...this.#nodes.keys()].filter(isFunction)) {
      const loans = lending.loansOf(owner);
      const givesWay = owner.generator === true || this.#awaitedIn.has(owner) || suspends(owner.body);
      const isHolding = this.#holding.has(owner);
      if (!isHolding && loans.length === 0 && !(owner.async && givesWay)) continue;
      const flow = this.#flowOf(owner);
      if (givesWay) new Suspensions(this.file, owner, flow).generate();
      if (!isHolding) this.file.bodies.wrap(owner, (body) => this.#withFlow(flow, loans, body));
    }
    for (const [node, body] of this.#nodes) if (isChaining(node)) lending.carry(node, body);
  }

  #flowOf(owner: FunctionNode): string {
    return this.file.names.local(this.#holding.has(owner) ? "hold" : "flow");
  }

  /** Tells other features how to await in the function. */
  #announce(owner: FunctionNode): void {
    const flow = this.#flowOf(owner);
    this.file.bodies.suspensions.set(owner, {
      awaiting: (value) => {
        this.#awaitedIn.add(owner);
        return code`${flow}.resume(await ${flow}.suspend(${value}))`;
      },
      resumed: `${flow}.resume();`,
    });
  }

  #withFlow(flow: string, loans: readonly string[], body: Fragment): Fragment {
    return code`
      const ${flow} = ${this.file.header.runtime("follow")}(${commas(loans)});
      try {
        ${body}
      } finally {
        ${flow}.suspend();
      }
    `;
  }
}
