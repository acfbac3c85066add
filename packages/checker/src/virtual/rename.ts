// What else must change when a name does. No rule of any feature is repeated here: the file is expanded again with the
// new name, and the two results are compared.
import type { FeatureSet, Segment } from "@lombok-ts/core/pass";
import type { Range } from "@lombok-ts/syntax";
import type { TextEdit } from "./position-map";
import { applyEdits } from "./position-map";
import type { VirtualCode } from "./virtual-code";
import { virtualCode } from "./virtual-code";

export interface FileEdit extends TextEdit {
  readonly file: string;
}

/** Asks TypeScript for the edits that rename what is at an offset. Both are in terms of the checker's text. */
export interface RenameQuery {
  readonly file: string;
  readonly offset: number;
  readonly newName: string;
}

/** The edits to the sources, or why the rename would break the code. */
export type RenamePlan = { readonly edits: readonly FileEdit[] } | { readonly refusal: string };

interface Derived {
  readonly segment: Segment;
  readonly newName: string;
}

/** Yields its questions, so that they can be answered at once or over a connection. */
export function* planRename(
  first: RenameQuery,
  codeOf: (file: string) => VirtualCode | undefined,
  features: FeatureSet,
): Generator<RenameQuery, RenamePlan, readonly FileEdit[]> {
  const edits = new Map<string, FileEdit>();
  const add = (edit: FileEdit): unknown => edits.set(`${edit.start} ${edit.file}`, edit);
  const reached = new Map<Segment, VirtualCode>();
  const followed = new Set<Segment>();
  const queries = [first];
  for (const query of queries) {
    const touched = new Map<string, { code: VirtualCode; oldName: string }>();
    for (const found of yield query) {
      const code = codeOf(found.file);
      const edit = code ? code.toSourceEdit(found) : found;
      if (edit) add({ ...edit, file: found.file });
      if (!code) continue;
      const oldName = code.text.slice(found.start, found.end);
      touched.set(found.file, { code, oldName });
      if (edit) continue;
      const segment = code.segmentAt(found.start);
      if (segment.kind === "name") reached.set(segment, code);
      // Code that a marker generates from a list of names.
      const marker = segment.kind === "generated" && code.markerAt(segment.origin.start);
      const listed = marker ? mentions(code.source, marker, oldName, query.newName, /\[[^\]]*$/) : [];
      for (const each of listed) add({ ...each, file: found.file });
    }
    for (const [file, { code, oldName }] of touched) {
      const own = [...edits.values()].filter((edit) => edit.file === file);
      const result = expandRenamed(code, own, oldName, query.newName, features);
      if (typeof result === "string") return { refusal: result };
      for (const edit of result.edits) add({ ...edit, file });
      for (const { segment, newName } of result.derived) {
        if (!followed.has(segment)) queries.push({ file, offset: segment.start, newName });
        followed.add(segment);
      }
    }
  }
  for (const [segment, code] of reached) {
    if (followed.has(segment)) continue;
    const cause = code.source.slice(segment.origin.start, segment.origin.end);
    const fix = cause.startsWith("@") ? "Its name is up to that marker." : "Rename that instead.";
    return { refusal: `${textOf(code, segment)} is generated from ${cause} in ${code.filename}. ${fix}` };
  }
  return { edits: [...edits.values()] };
}

function textOf(code: VirtualCode, { start, end }: Range): string {
  return code.text.slice(start, end);
}

/** Renames the strings in a range that hold just the name, where the text before them fits `context`. */
function mentions(source: string, range: Range, oldName: string, newName: string, context = /$/): TextEdit[] {
  const text = source.slice(range.start, range.end);
  return [...text.matchAll(/(["'`])(.*?)\1/g)].flatMap(({ index, 2: content = "" }) => {
    const isBare = `#${content}` === oldName;
    if ((content !== oldName && !isBare) || !context.test(text.slice(0, index))) return [];
    const start = range.start + index + 1;
    return { start, end: start + content.length, text: isBare ? newName.replace(/^#/, "") : newName };
  });
}

/** Applies the edits, and renames the field in any marker option that then fails for naming it. */
function expandRenamed(
  code: VirtualCode,
  given: readonly TextEdit[],
  oldName: string,
  newName: string,
  features: FeatureSet,
): { edits: TextEdit[]; derived: Derived[] } | string {
  if (code.hasErrors) return `${code.filename} has errors, so its generated names are not known. Correct them first.`;
  const edits = [...given];
  for (;;) {
    const renamed = virtualCode(applyEdits(code.source, edits), code.filename, features);
    if (!renamed) return { edits, derived: [] };
    const error = renamed.syntaxError ?? renamed.diagnostics.find(({ severity }) => severity === "error");
    if (!error) {
      const derived = pairNames(code, renamed, edits);
      return typeof derived === "string" ? derived : { edits, derived };
    }
    const place = { start: offsetBefore(edits, error.start), end: offsetBefore(edits, error.end) };
    const more = mentions(code.source, place, oldName, newName).filter(
      ({ start }) => !edits.some((edit) => edit.start === start),
    );
    if (more.length === 0) return `After this rename the build would fail: ${error.message}`;
    edits.push(...more);
  }
}

/** Where an offset of the edited text was before the edits. */
function offsetBefore(edits: readonly TextEdit[], offset: number): number {
  let growth = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    if (offset <= start + growth) break;
    growth += text.length - (end - start);
  }
  return offset - growth;
}

function pairNames(before: VirtualCode, after: VirtualCode, edits: readonly TextEdit[]): Derived[] | string {
  const derived: Derived[] = [];
  const [oldNames, newNames] = [before.names(), after.names()];
  const causes = newNames.map(({ origin }) => offsetBefore(edits, origin.start));
  for (const cause of new Set(oldNames.map(({ origin }) => origin.start))) {
    const segments = oldNames.filter(({ origin }) => origin.start === cause);
    let names = newNames.filter((_, index) => causes[index] === cause).map((each) => textOf(after, each));
    // A member that gave way to a written one of its name is generated once the names differ.
    if (names.length > segments.length) {
      names = nearestTo(
        segments.map((each) => textOf(before, each)),
        names,
      );
    }
    if (names.length < segments.length) {
      return `After this rename, a member that is generated now would not be. Choose a name that the class does not use.`;
    }
    segments.forEach((segment, index) => {
      const newName = names[index] as string;
      if (newName !== textOf(before, segment)) derived.push({ segment, newName });
    });
  }
  return derived;
}

/** Leaves out of `longer` the names whose start, such as `get`, shows that they have no counterpart. */
function nearestTo(names: readonly string[], longer: readonly string[]): string[] {
  const verb = (name: string | undefined): string | undefined => /^\p{Ll}+(?=\p{Lu})/u.exec(name ?? "")?.[0];
  const kept: string[] = [];
  longer.forEach((name, index) => {
    const isNeeded = longer.length - index === names.length - kept.length;
    if (kept.length < names.length && (isNeeded || verb(name) === verb(names[kept.length]))) kept.push(name);
  });
  return kept;
}
