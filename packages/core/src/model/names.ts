import type { Tree } from "@lombok-ts/syntax";
import { isBindable } from "../code/spelling";

/** Hands out names that neither hide nor are hidden by anything in the user's file. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #fieldNames = new Set<string>();
  readonly #locals = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  constructor(private readonly tree: Tree) {}

  /** Keeps a field's name free for the parameters that are named after it. */
  reserveForField(name: string): void {
    this.#fieldNames.add(name);
  }

  /** Takes a name that is part of the contract. Returns whether no other generated name has it. */
  claim(name: string): boolean {
    const isFree = !this.#taken.has(name);
    this.#taken.add(name);
    return isFree;
  }

  isGenerated(name: string): boolean {
    return this.#taken.has(name);
  }

  /** A name that nothing else in the file has or will get. */
  unique(base: string): string {
    for (let count = this.#counts.get(base) ?? 1; ; count++) {
      const name = count === 1 ? base : `${base}${count}`;
      const isUsed = this.#fieldNames.has(name) || this.tree.identifiersNamed(name).length > 0;
      if (isUsed || !isBindable(name) || !this.claim(name)) continue;
      this.#counts.set(base, count + 1);
      return name;
    }
  }

  /** A name for a local variable of generated code: the same one in every function that asks for it. */
  local(base: string): string {
    const name = this.#locals.get(base) ?? this.unique(base);
    this.#locals.set(base, name);
    return name;
  }

  /** A global value or type, reached in a way that the user's own bindings cannot hide. */
  global(name: string): string {
    if (!this.tree.declares(name)) return name;
    return name === "undefined" ? "void 0" : `globalThis.${name}`;
  }
}
