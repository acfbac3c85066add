import type { Code, Fragment, Target } from "./code";
import { tokensOf } from "./template";

/** Decides which parts of generated code one output has. */
export class Selection {
  readonly #provided = new Set<() => void>();

  constructor(
    readonly target: Target,
    readonly keepsTypes: boolean,
  ) {}

  keeps(fragment: Code): boolean {
    if (fragment.kind === "only") return fragment.targets.includes(this.target);
    return fragment.kind !== "types" || this.keepsTypes;
  }

  isEmpty(fragment: Fragment): boolean {
    if (typeof fragment !== "object") return fragment === undefined || fragment === false || fragment === "";
    if (isLines(fragment)) return fragment.every((line) => this.isEmpty(line));
    if (!this.keeps(fragment)) return true;
    if (fragment.kind === "join") return this.isEmpty(fragment.items);
    if (fragment.kind !== "template") return "content" in fragment && this.isEmpty(fragment.content);
    return tokensOf(fragment.strings).every(
      (token) =>
        (token.typesOnly && !this.keepsTypes) ||
        token.kind === "line" ||
        (token.kind === "value" && this.isEmpty(fragment.values[token.index])),
    );
  }

  /** Has everything declared that the kept parts of `fragment` need. */
  provideFor(fragment: Fragment): void {
    if (typeof fragment !== "object") return;
    if (isLines(fragment)) {
      for (const line of fragment) this.provideFor(line);
    } else if (fragment.kind === "join") {
      this.provideFor(fragment.items);
    } else if (fragment.kind === "template") {
      for (const token of tokensOf(fragment.strings)) {
        if (token.kind === "value" && (this.keepsTypes || !token.typesOnly)) {
          this.provideFor(fragment.values[token.index]);
        }
      }
    } else if ("content" in fragment && this.keeps(fragment)) {
      if (fragment.kind === "needs" && !this.#provided.has(fragment.provide)) {
        this.#provided.add(fragment.provide);
        fragment.provide();
      }
      this.provideFor(fragment.content);
    }
  }
}

export function isLines(fragment: Fragment): fragment is readonly Fragment[] {
  return Array.isArray(fragment);
}
