// Delombok for one class, as an action of the editor.
import type { ClassModel } from "@lombok-ts/core";
import type { FeatureSet } from "@lombok-ts/core/pass";
import { expandSource } from "@lombok-ts/core/pass";
import type { Range } from "@lombok-ts/syntax";
import { endOf, rangeOf, startOf } from "@lombok-ts/syntax";
import type { TextEdit } from "./virtual/position-map";
import type { VirtualCode } from "./virtual/virtual-code";
import { virtualCode } from "./virtual/virtual-code";

export interface Replacement {
  readonly title: string;
  /** The changes to the source, or why there can be none. */
  edits(): readonly TextEdit[] | string;
}

/** The action for a cursor on a marker or in the head of a marked class. */
export function replacementAt(code: VirtualCode, offset: number, features: FeatureSet): Replacement | undefined {
  if (code.hasErrors) return undefined;
  const isAt = ({ statement, node, allMarkers }: ClassModel): boolean =>
    allMarkers.length > 0 &&
    startOf(statement) <= offset &&
    (offset <= startOf(node.body) || (offset < endOf(node) && code.markerAt(offset) !== undefined));
  const owner = code.model?.classes.findLast(isAt);
  if (!owner) return undefined;
  const family = familyOf(owner);
  const names = family.filter(({ allMarkers }) => allMarkers.length > 0).map(({ name }) => name);
  return {
    title: `Replace the markers of ${names.join(", ").replace(/, ([^,]*)$/, " and $1")} with their code`,
    edits: () =>
      editsFor(
        code,
        family.map(({ statement }) => rangeOf(statement)),
        features,
      ),
  };
}

/** The classes of a file that are generated with regard to each other: a hierarchy, and its hand-written builders. */
function familyOf(owner: ClassModel): ClassModel[] {
  const family = new Set([owner]);
  const { classes } = owner.file;
  for (const { lineage, descendants, filledIn, statement, allMarkers } of family) {
    const within = classes.filter(({ node }) => startOf(statement) <= startOf(node) && endOf(node) <= endOf(statement));
    const hierarchy =
      allMarkers.length > 0 ? [...lineage, ...descendants].filter((each) => each.allMarkers.length > 0) : [];
    for (const relative of [...hierarchy, ...filledIn, ...within]) family.add(relative);
    for (const other of classes) if (other.filledIn.some((each) => family.has(each))) family.add(other);
  }
  return classes.filter((each) => family.has(each));
}

function editsFor(code: VirtualCode, within: readonly Range[], features: FeatureSet): TextEdit[] | string {
  const { source, filename } = code;
  const expansion = expandSource({ text: source, filename, target: "delombok", within }, features);
  if (!expansion) return [];
  const after = virtualCode(expansion.text, filename, features);
  const diagnostics = [...expansion.diagnostics, ...(after?.ownDiagnostics(() => []) ?? [])];
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) return `Without these markers the build would fail: ${error.message}`;
  // Text that stays in its order is left alone, so that the cursor and breakpoints keep their places.
  const edits: TextEdit[] = [];
  let [read, written] = [0, 0];
  const kept = expansion.segments.filter(({ kind }) => kind === "source");
  const last = { start: expansion.text.length, end: expansion.text.length };
  for (const { origin, start, end } of [...kept, { ...last, origin: { start: source.length, end: source.length } }]) {
    if (origin.start < read) continue;
    const text = expansion.text.slice(written, start);
    if (text !== source.slice(read, origin.start)) edits.push({ start: read, end: origin.start, text });
    [read, written] = [origin.end, end];
  }
  return edits;
}
