import type { File, Node } from "@babel/types";
import { Lines } from "../ast/lines";
import { endOf, startOf } from "../ast/range";
import { walk } from "../ast/walk";
import type { Segment } from "../code/segments";
import { isVerbatim, originalEnd, originalStart, segmentAt } from "../code/segments";

type Located = Pick<Node, "start" | "end" | "loc">;

/** Statements that features put into the user's functions. Without a location, coverage tools pass over them. */
const UNCOUNTED = new Set([
  "IfStatement",
  "TryStatement",
  "VariableDeclarator",
  "ExpressionStatement",
  "ThrowStatement",
  "ConditionalExpression",
  "LogicalExpression",
]);

/** Gives a tree that was parsed from expanded text the positions of the user's file, for source maps and errors. */
export function relocate(ast: File, segments: readonly Segment[], original: string): void {
  const lines = new Lines(original);
  const move = (node: Located, segment: Segment): void => {
    const start = originalStart(segments, startOf(node as Node));
    const end = Math.max(start, originalEnd(segments, endOf(node as Node)));
    node.start = start;
    node.end = end;
    if (!node.loc) return;
    node.loc.start = { ...lines.positionAt(start), index: start };
    node.loc.end = { ...lines.positionAt(end), index: end };
    if (!isVerbatim(segment)) node.loc.identifierName = undefined;
  };
  const guarded = new Set<Node>();
  walk(ast.program, (node) => {
    const segment = segmentAt(segments, startOf(node));
    const isGenerated = !isVerbatim(segment) && !isVerbatim(segmentAt(segments, endOf(node) - 1));
    const isUncounted =
      UNCOUNTED.has(node.type) && (isGenerated || (node.type === "IfStatement" && !isVerbatim(segment)));
    // A log call is not untested just because its level check turned it down.
    if (isUncounted && node.type === "IfStatement" && node.consequent.type === "ExpressionStatement") {
      guarded.add(node.consequent);
    }
    move(node, segment);
    if (isUncounted || guarded.has(node)) node.loc = undefined;
  });
  for (const comment of ast.comments ?? []) move(comment, segmentAt(segments, comment.start ?? 0));
}
