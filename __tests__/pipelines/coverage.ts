import { basename } from "node:path";

/** The statements, functions and branches that a report in Istanbul's format has as never run. */
export function missedIn(report) {
  return Object.values(report).flatMap(({ path, s, f, b, statementMap, fnMap, branchMap }) =>
    [
      ["statement", s, statementMap],
      ["function", f, fnMap],
      ["branch", b, branchMap],
    ].flatMap(([kind, counts, places]) =>
      Object.keys(counts)
        .filter((id) => [counts[id]].flat().includes(0))
        .map((id) => `${kind} at ${basename(path)}:${(places[id].loc ?? places[id]).start.line}`),
    ),
  );
}
