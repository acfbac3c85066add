// tsserver's rename never learns the new name: it lists places, and the editor writes the name there, with a prefix and
// a suffix at most. That cannot make `getTitle` of `title`. Such a rename is refused, and offered as a refactoring once
// the new name has been typed over the field's declaration.
import type { FileEdit, RenamePlan } from "@lombok-ts/checker";
import { planRename } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type ts from "typescript";
import { serveRenames } from "./rename-request";
import type { TypedRename } from "./rename-tracker";
import type { Layer } from "./translator";
import { rangeOf, spanOf } from "./translator";

const REFACTORING = "Rename with generated members";
const KIND = "refactor.rewrite.lombok";

/** Each project that has the plugin works out the edits in its own files. */
const planners = new WeakMap<ts.server.Project, (file: string, rename: TypedRename) => RenamePlan>();

/** Stands for the unknown new name. It is the old one with two more letters, so that plurals and prefixes stay. */
function standInFor(name: string): string {
  return name.replace(/^[#_$]*/, (lead) => lead + (/^\p{Lu}/u.test(name.slice(lead.length)) ? "Zq" : "zq"));
}

export const renaming: Layer = ({ info, service, inner, host, translator }) => {
  type Search = [inStrings: boolean, inComments: boolean, preferences: ts.UserPreferences];

  const plan = (file: string, position: number, newName: string, ...search: Search): RenamePlan => {
    const first = { file, offset: translator.position(file, position), newName };
    const steps = planRename(first, (name) => host.codeOf(name), features);
    for (let step = steps.next([]); ;) {
      if (step.done) return step.value;
      const query = step.value;
      const options: Search = query === first ? search : [false, false, search[2]];
      const found = (inner.findRenameLocations(query.file, query.offset, ...options) ?? []).map(
        ({ fileName, textSpan, prefixText = "", suffixText = "" }): FileEdit => ({
          file: fileName,
          ...rangeOf(textSpan),
          text: prefixText + query.newName + suffixText,
        }),
      );
      step = steps.next(found);
    }
  };

  const textAt = (file: string, { start, length }: ts.TextSpan): string =>
    inner
      .getProgram()
      ?.getSourceFile(file)
      ?.text.slice(start, start + length) ?? "";

  /** The places for the editor to write the new name in, or why there are none. */
  const locations = (file: string, position: number, ...search: Search): ts.RenameLocation[] | string => {
    const info = inner.getRenameInfo(file, translator.position(file, position), search[2]);
    const oldName = info.canRename ? textAt(file, info.triggerSpan) : "";
    const standIn = standInFor(oldName);
    const result = plan(file, position, standIn, ...search);
    if ("refusal" in result) return result.refusal;
    const respelled = result.edits.find(({ text }) => !text.includes(standIn));
    if (respelled) {
      const { file: name, start, end } = respelled;
      const member = (host.codeOf(name)?.source ?? inner.getProgram()?.getSourceFile(name)?.text)?.slice(start, end);
      return (
        `${member} would have to be renamed too, which this command cannot do. Type the new name over the declaration ` +
        `of ${oldName}, then choose the refactoring "${REFACTORING}" there.`
      );
    }
    return result.edits.map((edit) => {
      const [prefixText, suffixText] = edit.text.split(standIn);
      return {
        fileName: edit.file,
        textSpan: spanOf(edit),
        ...(prefixText && { prefixText }),
        ...(suffixText && { suffixText }),
      };
    });
  };

  const typedRenameAt = (file: string, selection: number | ts.TextRange): TypedRename | undefined => {
    const code = host.codeOf(file);
    return code && host.renames.at(code, typeof selection === "number" ? selection : selection.pos);
  };

  const preferencesFor = (file: string): ts.UserPreferences =>
    host.project.projectService.getPreferences(file as ts.server.NormalizedPath);

  serveRenames(info, {
    nameAt(file, position) {
      const name = inner.getRenameInfo(file, translator.position(file, position), preferencesFor(file));
      if (!name.canRename || name.fileToRename !== undefined) return undefined;
      return { span: translator.shown(file, name.triggerSpan), standIn: standInFor(textAt(file, name.triggerSpan)) };
    },
    plan: (file, position, newName) => plan(file, position, newName, false, false, preferencesFor(file)),
    definitionsOf: (file, position) => service.getDefinitionAtPosition(file, position) ?? [],
    projectsWith(file, position) {
      host.loadOwnerOf(file, position);
      return host.projectsWith(file);
    },
  });

  planners.set(host.project, (file, { before, place, newName }) =>
    host.withCode(before, () =>
      plan(file, place.start, newName, false, false, { providePrefixAndSuffixTextForRename: true }),
    ),
  );

  const finish = (file: string, rename: TypedRename): ts.RefactorEditInfo => {
    const { place, oldName, newName } = rename;
    const edits = new Map<string, FileEdit>();
    for (const project of host.projectsWith(file)) {
      const result = planners.get(project)?.(file, rename);
      if (result && "refusal" in result) return { edits: [], notApplicableReason: result.refusal };
      for (const edit of result?.edits ?? []) edits.set(`${edit.start} ${edit.file}`, edit);
    }
    const byFile = new Map<string, ts.TextChange[]>();
    for (const edit of [...edits.values()].sort((a, b) => a.start - b.start)) {
      if (edit.file === file && edit.start === place.start) continue;
      const shift = edit.file === file && edit.start > place.start ? newName.length - oldName.length : 0;
      const change = { span: { start: edit.start + shift, length: edit.end - edit.start }, newText: edit.text };
      byFile.set(edit.file, [...(byFile.get(edit.file) ?? []), change]);
    }
    return { edits: [...byFile].map(([fileName, textChanges]) => ({ fileName, textChanges })) };
  };

  return {
    getRenameInfo(file, position, preferences) {
      const info = inner.getRenameInfo(file, translator.position(file, position), preferences);
      if (!info.canRename) return info;
      const found = info.fileToRename ? [] : locations(file, position, false, false, preferences as ts.UserPreferences);
      if (typeof found === "string") return { canRename: false, localizedErrorMessage: found };
      return { ...info, triggerSpan: translator.shown(file, info.triggerSpan) };
    },
    findRenameLocations(file, position, inStrings, inComments, preferences) {
      const given =
        typeof preferences === "object" ? preferences : { providePrefixAndSuffixTextForRename: preferences };
      const found = locations(file, position, inStrings, inComments, given);
      // Only one project is asked whether to rename. If another refuses, the edits of the first must not be made alone.
      if (typeof found === "string") throw new Error(found);
      return found;
    },
    getApplicableRefactors(file, selection, preferences, reason, kind, ...rest) {
      const others = service.getApplicableRefactors(file, selection, preferences, reason, kind, ...rest);
      const rename = KIND.startsWith(kind ?? "") && typedRenameAt(file, selection);
      if (!rename) return others;
      const description = `${REFACTORING}: ${rename.oldName} to ${rename.newName}`;
      return [{ name: REFACTORING, description, actions: [{ name: REFACTORING, description, kind: KIND }] }, ...others];
    },
    getEditsForRefactor(file, format, selection, name, ...rest) {
      if (name !== REFACTORING) return service.getEditsForRefactor(file, format, selection, name, ...rest);
      const rename = typedRenameAt(file, selection);
      return rename && finish(file, rename);
    },
  };
};
