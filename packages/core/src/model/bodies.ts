import type { BlockStatement, Function as FunctionNode } from "@babel/types";
import type { Source } from "@lombok-ts/syntax";
import { endOf, startOf } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, source } from "../code/code";
import type { Edits } from "../code/edits";

export type BodyWrapper = (statements: Fragment) => Fragment;

/** How generated code must wait in a function whose suspensions another feature follows. */
export interface Suspensions {
  /** Takes the place of `await operand`. */
  awaiting(operand: Fragment): Fragment;
  /** The statement that must open a `catch` or `finally` block. */
  readonly resumed: Fragment;
}

/** What features do to the user's functions and blocks. */
export class Bodies {
  /** The functions that a feature turns into `async` ones. */
  readonly madeAsync = new Set<FunctionNode>();
  readonly suspensions = new Map<FunctionNode, Suspensions>();
  readonly #wrappers = new Map<FunctionNode | BlockStatement, BodyWrapper[]>();

  constructor(
    private readonly text: Source,
    private readonly edits: Edits,
  ) {}

  isAsync(owner: FunctionNode): boolean {
    return owner.async === true || this.madeAsync.has(owner);
  }

  /** Puts statements around those of a function or block, outside any that were put there before. */
  wrap(owner: FunctionNode | BlockStatement, wrapper: BodyWrapper): void {
    const key = owner.type !== "BlockStatement" && owner.body.type === "BlockStatement" ? owner.body : owner;
    this.#wrappers.set(key, [...(this.#wrappers.get(key) ?? []), wrapper]);
  }

  place(): void {
    for (const [owner, wrappers] of this.#wrappers) {
      const block = (directives: Fragment, statements: Fragment): Fragment => code`
        {
          ${directives}
          ${wrappers.reduce((inner, wrapper) => wrapper(inner), statements)}
        }
      `;
      if (owner.type === "BlockStatement") {
        const afterDirectives = endOf(owner.directives.at(-1) ?? { start: 0, end: startOf(owner) + 1 });
        const statements = this.text.trim(afterDirectives, endOf(owner) - 1);
        this.edits.replace(
          owner,
          block(owner.directives.map(source), statements.start < statements.end && source(statements)),
        );
      } else {
        const range = this.text.lastOperand(owner.body, owner);
        this.edits.wrap(range, (value) => block(undefined, code`return ${value};`));
      }
    }
  }
}
