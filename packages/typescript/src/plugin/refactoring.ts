// TypeScript's refactorings, and the one that replaces markers. One that would change generated code is not made in part.
import type { AsWritten, Replacement } from "@lombok-ts/checker";
import { asWritten, replacementAt } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type ts from "typescript";
import { checkedMove } from "./moving";
import type { Layer } from "./translator";
import { rangeOf, spanOf } from "./translator";

const REPLACE = "Replace markers with their code";
const KIND = "refactor.rewrite.delombok";

/** These need no generated member, and would move or rewrite some. */
const ON_WRITTEN_TEXT = new Set(["Move to a new file", "Move to file", "Generate 'get' and 'set' accessors"]);

type Selection = number | ts.TextRange;

export const refactoring: Layer = ({ inner, host, translator }) => {
  const replacement = (file: string, selection: Selection): Replacement | undefined => {
    const code = host.codeOf(file);
    return code && replacementAt(code, typeof selection === "number" ? selection : selection.pos, features);
  };

  const replaced = (fileName: string, selection: Selection): ts.RefactorEditInfo | undefined => {
    const edits = replacement(fileName, selection)?.edits();
    if (typeof edits === "string") return { edits: [], notApplicableReason: edits };
    const textChanges = edits?.map((edit) => ({ span: spanOf(edit), newText: edit.text }));
    return textChanges && { edits: [{ fileName, textChanges }] };
  };

  const toSource = (result: ts.RefactorEditInfo | undefined): ts.RefactorEditInfo | undefined => {
    if (!result) return undefined;
    const { changes, isComplete } = translator.changes(result.edits);
    if (!isComplete) {
      return { edits: [], notApplicableReason: "This would change code that lombok-ts generates. Make it by hand." };
    }
    const { renameFilename, renameLocation } = result;
    if (renameFilename === undefined || renameLocation === undefined) return { ...result, edits: changes };
    const changesIn = (all: readonly ts.FileTextChanges[]): readonly ts.TextChange[] =>
      all.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? [];
    const shown = (offset: number): number => translator.shown(renameFilename, { start: offset, length: 0 }).start;
    const moved = movedLocation(renameLocation, changesIn(result.edits), changesIn(changes), shown);
    return { ...result, edits: changes, renameLocation: moved };
  };

  /** A stand-in goes with its class, and leaves no trace here or in the other file. */
  const fromWritten = (result: ts.RefactorEditInfo, written: AsWritten): ts.RefactorEditInfo | undefined => {
    const { code } = written;
    const inSource = ({ span, newText }: ts.TextChange): ts.TextChange | [] => {
      const place = code.written(rangeOf(span));
      const isExportOfStandIn =
        span.length === 0 && newText === "export " && code.segmentAt(span.start).kind !== "source";
      return place && !isExportOfStandIn ? { span: spanOf(place), newText } : [];
    };
    const cleaned = ({ span, newText }: ts.TextChange): ts.TextChange => ({
      span,
      newText: written.withoutStandIns(newText),
    });
    const own = result.edits.filter(({ fileName }) => host.codeOf(fileName) === code);
    const mapped = own.map((each) => ({ ...each, textChanges: each.textChanges.flatMap(inSource) }));
    const elsewhere = result.edits.filter((each) => !own.includes(each));
    const others = toSource({
      edits: elsewhere.map((each) => ({ ...each, textChanges: each.textChanges.map(cleaned) })),
    });
    if (others?.notApplicableReason !== undefined) return others;
    const shown = (offset: number): number => code.shown({ start: offset, end: offset }).start;
    const renameLocation =
      result.renameLocation &&
      movedLocation(result.renameLocation, own[0]?.textChanges ?? [], mapped[0]?.textChanges ?? [], shown);
    return { ...result, edits: [...mapped, ...(others?.edits ?? [])], renameLocation };
  };

  return {
    getApplicableRefactors(file, selection, preferences, reason, kind, ...rest) {
      const at = translator.selection(file, selection);
      const others = inner.getApplicableRefactors(file, at, preferences, reason, kind, ...rest);
      const description = KIND.startsWith(kind ?? "") && replacement(file, selection)?.title;
      if (!description) return others;
      return [...others, { name: REPLACE, description, actions: [{ name: REPLACE, description, kind: KIND }] }];
    },
    getMoveToRefactoringFileSuggestions: (file, selection, ...rest) =>
      inner.getMoveToRefactoringFileSuggestions(file, translator.selection(file, selection), ...rest),
    getEditsForRefactor(file, format, selection, name, ...rest) {
      if (name === REPLACE) return replaced(file, selection);
      const full = host.codeOf(file);
      if (!full || !ON_WRITTEN_TEXT.has(name)) {
        return toSource(inner.getEditsForRefactor(file, format, translator.selection(file, selection), name, ...rest));
      }
      const written = asWritten(full);
      const [start, end] = typeof selection === "number" ? [selection, selection] : [selection.pos, selection.end];
      const isMove = name.startsWith("Move");
      const range = isMove ? written.select({ start, end }) : written.code.toVirtualRange({ start, end });
      const result = host.withCode(written.code, () => {
        const found = inner.getEditsForRefactor(file, format, { pos: range.start, end: range.end }, name, ...rest);
        return found && fromWritten(found, written);
      });
      return result && isMove ? checkedMove(result, full, written, host) : result;
    },
  };
};

/** Translates an offset into the checker's text after `virtual` is applied to one into the source after `written` is. */
function movedLocation(
  location: number,
  virtual: readonly ts.TextChange[],
  written: readonly ts.TextChange[],
  toSource: (offset: number) => number,
): number {
  let [growth, writtenGrowth] = [0, 0];
  for (const [index, { span, newText }] of virtual.entries()) {
    const inside = location - growth - span.start;
    if (inside < 0) break;
    const own = written[index] ?? { span, newText };
    const indent = (text: string): number => text.length - text.trimStart().length;
    if (inside < newText.length) return own.span.start + writtenGrowth + inside + indent(own.newText) - indent(newText);
    growth += newText.length - span.length;
    writtenGrowth += own.newText.length - own.span.length;
  }
  return toSource(location - growth) + writtenGrowth;
}
