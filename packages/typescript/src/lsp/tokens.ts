import type { View } from "./view";

/** Tokens come as five numbers each, of which the first two are the distance from the token before. */
export function tokensFor(data: readonly number[], view: View): number[] {
  const result: number[] = [];
  let [at, last] = [
    { line: 0, character: 0 },
    { line: 0, character: 0 },
  ];
  for (let index = 0; index < data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...kind] = data.slice(index, index + 5);
    at = { line: at.line + lines, character: characters + (lines === 0 ? at.character : 0) };
    const start = view.written({ start: at, end: { ...at, character: at.character + length } })?.start;
    if (!start) continue;
    result.push(
      start.line - last.line,
      start.character - (start.line === last.line ? last.character : 0),
      length,
      ...kind,
    );
    last = start;
  }
  return result;
}
