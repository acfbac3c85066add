// Quick fixes and refactorings. One that would change or copy generated code is not carried out in part.
import type ts from "typescript";
import type { Layer } from "./translator";
import { rangeOf } from "./translator";

export const editing: Layer = ({ inner, host, translator }) => {
  /** Whether a change takes in both the user's text and generated code, and so can be neither made nor left out. */
  const straddles = ({ fileName, textChanges }: ts.FileTextChanges): boolean => {
    const code = host.codeOf(fileName);
    return textChanges.some(
      ({ span }) =>
        span.length > 0 && code?.written(rangeOf(span)) && !code.toSourceEdit({ ...rangeOf(span), text: "" }),
    );
  };

  return {
    getCodeFixesAtPosition(file, start, end, ...rest) {
      const range = translator.range(file, { pos: start, end });
      return translator.actions(inner.getCodeFixesAtPosition(file, range.pos, range.end, ...rest));
    },
    // "Fix all" also finds things to fix in generated code, which are no loss.
    getCombinedCodeFix(...args) {
      const fix = inner.getCombinedCodeFix(...args);
      return fix.changes.some(straddles)
        ? { changes: [] }
        : { ...fix, changes: translator.changes(fix.changes).changes };
    },
    getEditsForFileRename: (...args) => translator.changes(inner.getEditsForFileRename(...args)).changes,

    getApplicableRefactors: (file, selection, ...rest) =>
      inner.getApplicableRefactors(file, translator.selection(file, selection), ...rest),
    getMoveToRefactoringFileSuggestions: (file, selection, ...rest) =>
      inner.getMoveToRefactoringFileSuggestions(file, translator.selection(file, selection), ...rest),
    getEditsForRefactor(file, format, selection, ...rest) {
      const result = inner.getEditsForRefactor(file, format, translator.selection(file, selection), ...rest);
      if (!result) return undefined;
      const { changes, isComplete } = translator.changes(result.edits);
      if (!isComplete) {
        return { edits: [], notApplicableReason: "This would change code that lombok-ts generates. Make it by hand." };
      }
      const { renameFilename, renameLocation } = result;
      if (renameFilename === undefined || renameLocation === undefined) return { ...result, edits: changes };
      const changesIn = (all: readonly ts.FileTextChanges[]): readonly ts.TextChange[] =>
        all.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? [];
      const toSource = (offset: number): number => translator.shown(renameFilename, { start: offset, length: 0 }).start;
      const moved = movedLocation(renameLocation, changesIn(result.edits), changesIn(changes), toSource);
      return { ...result, edits: changes, renameLocation: moved };
    },

    preparePasteEditsForFile: (file, ranges) =>
      inner.preparePasteEditsForFile(
        file,
        ranges.map((range) => translator.range(file, range)),
      ),
    getPasteEdits(args, format) {
      // To find the imports that pasted code needs, TypeScript writes the text it checks into the editor's buffer.
      if (host.codeOf(args.targetFile)) return { edits: [], fixId: {} };
      const from = args.copiedFrom;
      const copiedFrom = from && { ...from, range: from.range.map((range) => translator.range(from.file, range)) };
      const result = inner.getPasteEdits({ ...args, copiedFrom }, format);
      return result && { ...result, edits: translator.changes(result.edits).changes };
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
  let growth = 0;
  for (const [index, { span, newText }] of virtual.entries()) {
    const inside = location - growth - span.start;
    if (inside < 0) break;
    if (inside < newText.length) return (written[index]?.span.start ?? 0) + growth + inside;
    growth += newText.length - span.length;
  }
  return toSource(location - growth) + growth;
}
