import type { Comment, File, Node, SourceLocation } from "@babel/types";
import type { Segment } from "@lombok-ts/core/pass";
import { endThrough, isVerbatim, startThrough } from "@lombok-ts/core/pass";
import { Lines, endOf, forEachChild, partitionPoint, startOf } from "@lombok-ts/syntax";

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

/** Finds the item that an offset falls in. A walk asks for offsets close to each other, so it starts at the last one. */
function cursorOver(starts: readonly number[]): (offset: number) => number {
  let index = 0;
  return (offset) => {
    if (offset < (starts[index] as number) || offset >= (starts[index + 1] ?? Infinity)) {
      index = Math.max(0, partitionPoint(starts, (start) => start <= offset) - 1);
    }
    return index;
  };
}

/** Gives a tree that was parsed from expanded text the positions of the user's file, for source maps and errors. */
export function relocate(ast: File, segments: readonly Segment[], original: string): void {
  const lineStarts = new Lines(original).starts;
  const lineAt = cursorOver(lineStarts);
  const indexAt = cursorOver(segments.map(({ start }) => start));
  const segmentAt = (offset: number): Segment => segments[indexAt(offset)] as Segment;
  // Nodes that start or end together share a position. Each sets it to the same value.
  const moveTo = (position: SourceLocation["start"], offset: number): void => {
    const line = lineAt(offset);
    position.line = line + 1;
    position.column = offset - (lineStarts[line] as number);
    position.index = offset;
  };
  const move = (node: Located, first: Segment, last: Segment): void => {
    const start = startThrough(first, node.start as number);
    const end = Math.max(start, endThrough(last, node.end as number));
    const { loc } = node;
    node.start = start;
    node.end = end;
    if (!loc) return;
    moveTo(loc.start, start);
    if (loc.end !== loc.start) moveTo(loc.end, end);
    if (!isVerbatim(first)) loc.identifierName = undefined;
  };
  const isAdded = (comment: Comment): boolean => segmentAt(comment.start as number).kind !== "source";

  const visit = (node: Node): void => {
    const first = segmentAt(startOf(node));
    const last = endOf(node) <= first.end ? first : segmentAt(endOf(node) - 1);
    const isUncounted =
      !isVerbatim(first) && (!isVerbatim(last) || node.type === "IfStatement") && UNCOUNTED.has(node.type);
    // A comment between two members belongs to both, and Babel would print a generated one at the end of the first.
    if (node.trailingComments) node.trailingComments = node.trailingComments.filter((comment) => !isAdded(comment));
    move(node, first, last);
    forEachChild(node, visit);
    if (!isUncounted) return;
    node.loc = undefined;
    // A log call is not untested just because its level check turned it down.
    if (node.type === "IfStatement" && node.consequent.type === "ExpressionStatement") node.consequent.loc = undefined;
  };
  visit(ast.program);

  for (const comment of ast.comments ?? []) {
    // Without a location, it is printed on a line of its own.
    if (isAdded(comment)) comment.loc = undefined;
    move(comment, segmentAt(comment.start as number), segmentAt((comment.end as number) - 1));
  }
}
