// Vitest measures coverage on the transformed text, so it has to be told which of that the user did not write.
import { endOf, parseFile, startOf, walk } from "@lombok-ts/syntax";
import type { Rewrite, Transformed } from "@lombok-ts/transform";
import { COVERAGE_HINT, isVerbatim, segmentAt } from "@lombok-ts/transform";

/** Vite's TypeScript step drops the plain hint. Minifiers keep this kind too, so it is only for tests. */
const LASTING_COVERAGE_HINT = "/* istanbul ignore next -- @preserve */";

/** Where the statements start that features put into the user's own functions, in order. */
function generatedStatements({ text, segments }: Transformed, filename: string): number[] {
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

/** Gives every generated statement a hint that lasts. */
export function withHints(transformed: Transformed, filename: string): Rewrite {
  const unhinted = generatedStatements(transformed, filename);
  return (text, { start, end }, isUsers) => {
    const count = unhinted.findIndex((offset) => offset >= end);
    const hinted = unhinted
      .splice(0, count < 0 ? unhinted.length : count)
      .reduceRight((rest, at) => `${rest.slice(0, at - start)}${COVERAGE_HINT} ${rest.slice(at - start)}`, text);
    return isUsers ? hinted : hinted.replaceAll(COVERAGE_HINT, LASTING_COVERAGE_HINT);
  };
}
