// The fixes that messages offer for a mistyped name.
import { distance } from "fastest-levenshtein";

/** The candidate that `name` is most likely a slip for. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(4, Math.max(2, name.length / 3)) + 0.5;
  for (const candidate of candidates) {
    const apart = distance(name.toLowerCase(), candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** The fix for a name that is not among `candidates`. */
export function suggestion(name: string, candidates: readonly string[], otherwise = "Remove it."): string {
  const near = nearest(name, candidates);
  if (near !== undefined) return `Did you mean "${near}"?`;
  return candidates.length > 0 ? `Use ${either(candidates.map((candidate) => `"${candidate}"`))}.` : otherwise;
}

/** "a, b or c". */
export function either(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} or ${items.at(-1) ?? ""}`;
}
