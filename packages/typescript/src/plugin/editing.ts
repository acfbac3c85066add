// Quick fixes and other edits. One that would change or copy generated code is not carried out in part.
import { importsInternals } from "@lombok-ts/checker";
import type ts from "typescript";
import type { Layer } from "./translator";
import { rangeOf } from "./translator";

function addsInternals({ changes }: ts.CodeAction): boolean {
  return changes.some(({ textChanges }) => textChanges.some(({ newText }) => importsInternals(newText)));
}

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
      const fixes = inner.getCodeFixesAtPosition(file, range.pos, range.end, ...rest);
      return translator.actions(fixes.filter((fix) => !addsInternals(fix)));
    },
    // "Fix all" also finds things to fix in generated code, which are no loss.
    getCombinedCodeFix(...args) {
      const fix = inner.getCombinedCodeFix(...args);
      return fix.changes.some(straddles)
        ? { changes: [] }
        : { ...fix, changes: translator.changes(fix.changes).changes };
    },
    getEditsForFileRename: (...args) => translator.changes(inner.getEditsForFileRename(...args)).changes,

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
