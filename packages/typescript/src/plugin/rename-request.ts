// A rename that is told the new name, which the VS Code extension asks for in place of tsserver's own.
import type { FileEdit, RenamePlan } from "@lombok-ts/checker";
import type ts from "typescript";

/** VS Code passes on the requests whose names start with an underscore. The extension of any release sends this one. */
const COMMAND = "_lombok-ts.rename";

interface Arguments extends ts.server.protocol.FileLocationRequestArgs {
  /** Without it, the answer only says whether this request is needed. */
  readonly newName?: string;
}

/** No `place` where tsserver's own rename does the job. */
interface Answer {
  readonly place?: ts.server.protocol.TextSpan;
  readonly refusal?: string;
  readonly edits?: readonly (ts.server.protocol.FileSpan & { readonly newText: string })[];
}

/** What a project that has the plugin can tell. All positions are the user's. */
export interface Renamer {
  /** The name at a position, and one that can stand for the new name while that is not known. */
  nameAt(file: string, position: number): { readonly span: ts.TextSpan; readonly standIn: string } | undefined;
  plan(file: string, position: number, newName: string): RenamePlan;
  definitionsOf(file: string, position: number): readonly ts.DocumentSpan[];
  projectsWith(file: string, position: number): readonly ts.server.Project[];
}

const renamers = new WeakMap<ts.server.Project, Renamer>();

export function serveRenames({ project, session }: ts.server.PluginCreateInfo, renamer: Renamer): void {
  renamers.set(project, renamer);
  try {
    session?.addProtocolHandler(COMMAND, (request) => ({
      response: answer(project.projectService, request.arguments as Arguments),
      responseRequired: true,
    }));
  } catch {
    // Another project has added it.
  }
}

function answer(projects: ts.server.ProjectService, { file, line, offset, newName }: Arguments): Answer {
  const script = projects.getScriptInfo(file);
  const renamer = script?.isOrphan() === false ? renamers.get(script.getDefaultProject()) : undefined;
  const name = script && renamer?.nameAt(script.fileName, script.lineOffsetToPosition(line, offset));
  if (!script || !renamer || !name) return {};
  const { span, standIn } = name;
  const spanIn = (path: string, start: number, end: number): ts.server.protocol.TextSpan => {
    const text = projects.getScriptInfo(path) as ts.server.ScriptInfo;
    return { start: text.positionToLineOffset(start), end: text.positionToLineOffset(end) };
  };
  const plan = planEverywhere(renamer, script.fileName, span.start, newName ?? standIn);
  const place = spanIn(file, span.start, span.start + span.length);
  if ("refusal" in plan) return { place, refusal: plan.refusal };
  if (newName === undefined) return plan.edits.every(({ text }) => text.includes(standIn)) ? {} : { place };
  const edits = plan.edits.map(({ file, start, end, text }) => ({ file, ...spanIn(file, start, end), newText: text }));
  return { place, edits };
}

/** Each project works out the edits in its own files. Those that do not have the file start from the declaration. */
function planEverywhere(first: Renamer, file: string, position: number, newName: string): RenamePlan {
  const edits = new Map<string, FileEdit>();
  const planned = new Set<Renamer>();
  const declarations = first
    .definitionsOf(file, position)
    .map(({ fileName, textSpan }) => [fileName, textSpan.start] as const);
  for (const [name, start] of [[file, position] as const, ...declarations]) {
    // Renaming an imported name leaves its declaration alone.
    if (planned.size > 0 && !edits.has(`${start} ${name}`)) continue;
    for (const renamer of first.projectsWith(name, start).flatMap((project) => renamers.get(project) ?? [])) {
      if (planned.has(renamer)) continue;
      planned.add(renamer);
      const plan = renamer.plan(name, start, newName);
      if ("refusal" in plan) return plan;
      for (const edit of plan.edits) edits.set(`${edit.start} ${edit.file}`, edit);
    }
  }
  return { edits: [...edits.values()] };
}
