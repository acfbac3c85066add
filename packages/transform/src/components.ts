// The script blocks of Vue and Svelte files. Each is transformed as a module of its own.
import type { Segment } from "@lombok-ts/core/pass";
import type { Diagnostic, Range } from "@lombok-ts/syntax";
import { BuildError } from "@lombok-ts/syntax";
import type { Job, Transformed } from "./transform";

/** A comment is matched so that a block inside it is not. An attribute such as `generic` may hold a `>`. */
const BLOCK = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^'">])*)?>)([^]*?)<\/script\s*>/g;
const LANGUAGE = /\slang\s*=\s*["']?(tsx?|jsx|typescript)\b/;
/** Keeps a file a module, which a block is anyway. `<script setup>` refuses it. */
const EMPTY_EXPORT = /^export \{\};$/m;

export function isComponent(filename: string): boolean {
  return /\.(vue|svelte)$/.test(filename);
}

function shifted<Place extends Range>(place: Place, by: number): Place {
  return { ...place, start: place.start + by, end: place.end + by };
}

type Transform = (job: Job) => Transformed | undefined;

/** With its diagnostics at their places in the whole file. */
function transformBlock(job: Job, block: Range, tag: string, transform: Transform): Transformed | undefined {
  const filename = `${job.filename}.${LANGUAGE.exec(tag)?.[1]?.replace("typescript", "ts") ?? "js"}`;
  const inFile = (each: Diagnostic): Diagnostic =>
    each.filename === filename ? { ...shifted(each, block.start), filename: job.filename, text: job.text } : each;
  try {
    const result = transform({ ...job, filename, text: job.text.slice(block.start, block.end) });
    return result && { ...result, diagnostics: result.diagnostics.map(inFile) };
  } catch (error) {
    throw error instanceof BuildError ? new BuildError([inFile(error.diagnostics[0])]) : error;
  }
}

export function transformComponent(job: Job, transform: Transform): Transformed | undefined {
  let text = "";
  let doneTo = 0;
  const segments: Segment[] = [];
  const results: Transformed[] = [];
  const append = (piece: string, kind: Segment["kind"], origin: Range): void => {
    if (piece !== "") segments.push({ kind, origin, start: text.length, end: (text += piece).length });
  };
  const keepUpTo = (end: number): void => append(job.text.slice(doneTo, end), "source", { start: doneTo, end });
  for (const { index, 1: tag, 2: script = "" } of job.text.matchAll(BLOCK)) {
    if (tag === undefined) continue;
    const block = shifted({ start: 0, end: script.length }, index + tag.length);
    const result = transformBlock(job, block, tag, transform);
    if (!result) continue;
    keepUpTo(block.start);
    for (const { kind, origin, start, end } of result.segments) {
      const piece = result.text.slice(start, end);
      append(kind === "generated" ? piece.replace(EMPTY_EXPORT, "") : piece, kind, shifted(origin, block.start));
    }
    doneTo = block.end;
    results.push(result);
  }
  if (!results[0]) return undefined;
  keepUpTo(job.text.length);
  return {
    text,
    segments,
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    runtimeNames: new Set(results.flatMap(({ runtimeNames }) => [...runtimeNames])),
    configPaths: results[0].configPaths,
    hasErrors: results.some(({ hasErrors }) => hasErrors),
  };
}
