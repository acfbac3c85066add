// The last steps of moving code out of a file with markers.
import { existsSync } from "node:fs";
import { parse, resolve } from "node:path";
import type { AsWritten, VirtualCode } from "@lombok-ts/checker";
import { applyEdits, objectionToMove } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type ts from "typescript";
import type { VirtualHost } from "./host";
import { rangeOf } from "./translator";

/** TypeScript names a new file after the first moved name that is still in use, which may be a builder's. */
function namedAfterClass(edits: readonly ts.FileTextChanges[], written: AsWritten): ts.FileTextChanges[] {
  const created = edits.find(({ isNewFile }) => isNewFile);
  const { dir, name, ext } = parse(created?.fileName ?? "");
  const owner = written.ownerOf(name);
  const better = `${dir}/${owner}${ext}`;
  if (owner === undefined || existsSync(better)) return [...edits];
  const specifier = new RegExp(`(?<=/)${name.replaceAll("$", "\\$")}(?=(\\.\\w+)?["'])`, "g");
  return edits.map((each) =>
    each === created
      ? { ...each, fileName: better }
      : {
          ...each,
          textChanges: each.textChanges.map(({ span, newText }) => ({
            span,
            newText: newText.replace(specifier, () => owner),
          })),
        },
  );
}

/** Refuses a move after which a class would not be the same. */
export function checkedMove(
  result: ts.RefactorEditInfo,
  before: VirtualCode,
  written: AsWritten,
  host: VirtualHost,
): ts.RefactorEditInfo {
  const edits = namedAfterClass(result.edits, written);
  const texts = new Map<string, string>();
  for (const { fileName, textChanges, isNewFile } of edits) {
    const isParty =
      resolve(fileName) === before.filename || textChanges.some(({ newText }) => /\bclass\b/.test(newText));
    const changes = textChanges.map(({ span, newText }) => ({ ...rangeOf(span), text: newText }));
    if (isParty) {
      texts.set(resolve(fileName), applyEdits(isNewFile ? "" : (host.textOf(fileName) ?? ""), changes.toReversed()));
    }
  }
  const objection = objectionToMove(before, texts, features);
  return objection === undefined ? { ...result, edits } : { edits: [], notApplicableReason: objection };
}
