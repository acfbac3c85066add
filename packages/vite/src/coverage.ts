// Vitest measures coverage on the transformed text, so it has to be told which of that the user did not write.
import type { Expansion } from "@lombok-ts/core";
import { endOf, isVerbatim, parseFile, segmentAt, startOf, walk } from "@lombok-ts/core";

/** What core puts above generated declarations. Vite's TypeScript step drops it before Vitest could see it. */
export const COVERAGE_HINT = "/* istanbul ignore next */";
/** Minifiers keep this kind too, so it is only for tests. */
export const LASTING_COVERAGE_HINT = "/* istanbul ignore next -- @preserve */";

/** Where the statements start that features put into the user's own functions, in order. */
export function generatedStatements({ text, segments }: Expansion, filename: string): number[] {
  const isGenerated = (offset: number): boolean => !isVerbatim(segmentAt(segments, offset));
  const starts: number[] = [];
  let coveredTo = 0;
  walk(parseFile(text, filename).program, (node) => {
    const [start, end] = [startOf(node), endOf(node)];
    const isCounted = /^((If|Expression|Throw|Try|Return)Statement|VariableDeclaration)$/.test(node.type);
    if (!isCounted || start < coveredTo || !isGenerated(start)) return;
    // An `if` counts even around the user's code: a log call is not untested because its level check turned it down.
    const isGuard = node.type === "IfStatement" && node.consequent.type === "ExpressionStatement";
    if (!isGuard && holdsSource(start, end)) return;
    starts.push(start);
    coveredTo = end;
  });
  return starts.sort((a, b) => a - b);

  function holdsSource(start: number, end: number): boolean {
    for (let at = start; at < end; at = segmentAt(segments, at).end) {
      if (segmentAt(segments, at).kind === "source") return true;
    }
    return false;
  }
}
