// Most of a marked file is often as the user wrote it. Those statements and members are blanked out of the expanded
// text, and the nodes from the first parse take their places, which saves parsing and relocating them.
import type { Comment, File, Node } from "@babel/types";
import type { Rendered } from "@lombok-ts/core/pass";
import type { Range } from "@lombok-ts/syntax";
import { endOf, forEachChild, partitionPoint, rangeOf, startOf } from "@lombok-ts/syntax";

/** Below this many characters, a run costs less to parse again than to keep track of. */
const MIN_LENGTH = 80;

/** Neighbouring statements or members that no edit touches, and where they stand in the expanded text. */
interface Run extends Range {
  readonly nodes: readonly Node[];
}

/** The node that was parsed in place of a run, and what holds it. */
interface Gap {
  readonly run: Run;
  readonly placeholder: Node;
  readonly parent: Node;
  readonly key: string;
}

export class Untouched {
  readonly #runs: Run[] = [];
  readonly #gaps: Gap[] = [];

  constructor(
    private readonly original: File,
    private readonly expanded: Rendered,
  ) {
    const seen = new Set<Node>();
    for (const { kind, start, origin } of expanded.segments) {
      if (kind !== "source" || origin.end - origin.start < MIN_LENGTH) continue;
      for (const nodes of runsWithin(original.program, origin)) {
        const [from, to] = [startOf(nodes[0] as Node), endOf(nodes.at(-1) as Node)];
        // Code that is written out twice needs a second set of nodes.
        if (to - from < MIN_LENGTH || nodes.some((node) => seen.has(node))) continue;
        for (const node of nodes) seen.add(node);
        this.#runs.push({ nodes, start: start + from - origin.start, end: start + to - origin.start });
      }
    }
    this.#runs.sort((a, b) => a.start - b.start);
  }

  /** The expanded text with `_;`, which is both a statement and a member, stretched over each run. */
  get outline(): string {
    const { text } = this.expanded;
    const pieces = this.#runs.map(
      ({ start, end }, index) => `${text.slice(this.#runs[index - 1]?.end ?? 0, start)}${"_".padEnd(end - start - 1)};`,
    );
    return pieces.join("") + text.slice(this.#runs.at(-1)?.end ?? 0);
  }

  /** Finds the placeholders in the parsed outline, while it has its own positions. Returns whether all are there. */
  findIn(outline: File): boolean {
    const visit = (parent: Node): void =>
      forEachChild(parent, (node, key) => {
        const run = this.#runs[partitionPoint(this.#runs, ({ start }) => start < startOf(node))];
        if (!run || run.end > endOf(node)) return;
        if (run.start !== startOf(node) || run.end !== endOf(node)) return visit(node);
        const fits = run.nodes.length === 1 || Array.isArray(parent[key as keyof Node]);
        if (fits) this.#gaps.push({ run, placeholder: node, parent, key });
      });
    if (this.#runs.length > 0) visit(outline.program);
    return this.#gaps.length === this.#runs.length;
  }

  /** Puts the original nodes into the outline, once that has the positions of the user's file. */
  restoreIn(outline: File): void {
    const comments = this.original.comments ?? [];
    const inner: Comment[][] = [];
    for (const { run, placeholder, parent, key } of this.#gaps) {
      const [first, last] = [run.nodes[0], run.nodes.at(-1)] as [Node, Node];
      // A comment between two nodes is one object that both hold, so those at the edges are the outline's.
      first.leadingComments = placeholder.leadingComments;
      last.trailingComments = placeholder.trailingComments;
      const holder = parent as unknown as Record<string, Node | Node[]>;
      const held = holder[key];
      holder[key] = Array.isArray(held) ? held.flatMap((node) => (node === placeholder ? run.nodes : node)) : first;
      const indexAt = (offset: number): number => partitionPoint(comments, ({ start }) => (start as number) < offset);
      inner.push(comments.slice(indexAt(startOf(first)), indexAt(endOf(last))));
    }
    if (inner.length === 0) return;
    outline.comments = [outline.comments ?? [], ...inner].flat().sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
  }
}

/** The longest runs of statements or members that lie wholly in `range`. */
function runsWithin(root: Node, range: Range): Node[][] {
  const runs: Node[][] = [];
  const visit = (parent: Node): void => {
    const list: unknown = "body" in parent && parent.body;
    if (!Array.isArray(list) || parent.type === "TSInterfaceBody") return forEachChild(parent, visitIfOverlapping);
    let run: Node[] | undefined;
    const nodes = list as Node[];
    for (let at = partitionPoint(nodes, (node) => endOf(node) <= range.start); at < nodes.length; at++) {
      const node = nodes[at] as Node;
      const { start, end } = rangeOf(node);
      if (start >= range.end) break;
      if (start < range.start || end > range.end || declaresPrivateName(node)) {
        run = undefined;
        visit(node);
      } else if (run) {
        run.push(node);
      } else {
        runs.push((run = [node]));
      }
    }
  };
  const visitIfOverlapping = (node: Node): void => {
    if (startOf(node) < range.end && endOf(node) > range.start) visit(node);
  };
  visit(root);
  return runs;
}

/** The parser refuses a use of a private name whose declaration it has not seen. */
function declaresPrivateName(node: Node): boolean {
  return "key" in node && node.key.type === "PrivateName";
}
