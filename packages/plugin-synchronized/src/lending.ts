// Lets callbacks act for the function that waits for them. They say so in their own bodies, so each stays the function
// that the user wrote.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import {
  code,
  endOf,
  functionLiteral,
  isAccess,
  isPrimitiveLiteral,
  isWrapper,
  keyName,
  operand,
  quote,
  some,
} from "@lombok-ts/core";
import type { Wait } from "./callbacks";
import { Callbacks } from "./callbacks";
import type { Access, Call } from "./calls";
import { isCall, isMarked, memberNamedBy } from "./calls";

export class Lending {
  readonly #callbacks: Callbacks;
  /** The variable of each expression that lends. */
  readonly #loans = new Map<Node, { readonly wait: Wait; readonly name: string }>();
  readonly #borrowers = new Map<FunctionNode, string[]>();

  constructor(private readonly file: FileModel) {
    this.#callbacks = new Callbacks(file);
  }

  /** The loans under which a function may run. */
  loansOf(callback: FunctionNode): readonly string[] {
    let names = this.#borrowers.get(callback);
    if (!names) {
      const taker = this.#markedTaker(callback);
      const through = taker === undefined ? "" : `.through(${quote(taker)})`;
      names = [...new Set(this.#callbacks.waitsFor(callback).map((wait) => this.#loanFor(wait) + through))];
      this.#borrowers.set(callback, names);
    }
    return names;
  }

  /** Declares the loans, and marks their expressions. It comes before the edits that go around the same ones. */
  generate(): void {
    const { edits, bodies, header } = this.file;
    const declared = new Map<FunctionNode, string[]>();
    for (const { wait, name } of this.#loans.values()) {
      const { value, how, end, owner } = wait;
      edits.wrap(value, (inner) => code`${name}.${how}(${operand(value, inner)})`);
      if (end) edits.wrap(end, (inner) => code`${name}.until(${inner})`);
      declared.set(owner, [...(declared.get(owner) ?? []), name]);
    }
    for (const [owner, names] of declared) {
      bodies.wrap(owner, (body) => [names.map((name) => code`const ${name} = ${header.runtime("lend")}();`), body]);
    }
  }

  /** For `promise.then(callback)`, where the callback is written elsewhere or nothing is seen to wait for it. */
  carry(call: Call & { callee: Access }, within: Node): void {
    const { edits, header, source } = this.file;
    const { callee } = call;
    const { object } = callee;
    const isServed = (argument: Node): boolean => {
      const callback = functionLiteral(argument);
      if (!callback) return isPrimitiveLiteral(argument);
      return this.loansOf(callback).length > 0 || !this.#callbacks.mayTakeLock(callback);
    };
    if (object.type === "Super" || call.arguments.every(isServed)) return;
    edits.wrap(object, (promise) => code`${header.runtime("carryNative")}(${operand(object, promise)})`);
    // The call's parentheses would otherwise end the optional chain before it reaches `then`.
    if (callee.type === "OptionalMemberExpression" && !callee.optional) {
      edits.insert(source.findToken(callee.computed ? "[" : ".", endOf(object)), callee.computed ? "?." : "?");
    }
    // What a test such as `if (hooks.finally)` has shown is not known of the result of a call.
    if (this.#isTested(callee, within)) edits.wrap(callee, (method) => code`${method}«!»`);
  }

  /** The marked method that the callback is handed to. It may hand it on, and the callback must not wait for it. */
  #markedTaker(callback: FunctionNode): string | undefined {
    const isPart = (node: Node): boolean =>
      isWrapper(node) || /^(Object(Expression|Property)|ArrayExpression)$/.test(node.type);
    const call = this.file.tree.enclosing(callback, (node) => !isPart(node));
    const member = isCall(call) ? memberNamedBy(call.callee, this.file)?.member : undefined;
    return member && isMarked(member) ? member.title : undefined;
  }

  #isTested(callee: Access, within: Node): boolean {
    const name = keyName(callee.property, callee.computed);
    return some(within, (node) => {
      const parent = this.file.tree.parentOf(node);
      const isCalled = isCall(parent) && parent.callee === node;
      return isAccess(node) && !isCalled && keyName(node.property, node.computed) === name;
    });
  }

  #loanFor(wait: Wait): string {
    const loan = this.#loans.get(wait.value) ?? { wait, name: this.file.names.unique("loan") };
    this.#loans.set(wait.value, loan);
    return loan.name;
  }
}
