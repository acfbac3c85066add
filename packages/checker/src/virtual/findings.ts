// Which of TypeScript's findings about virtual code the user gets to see, and where.
import type { Range } from "@lombok-ts/syntax";
import { isTypeScriptFile } from "@lombok-ts/syntax";
import type { VirtualCode } from "./virtual-code";

/** The numbers under which lombok-ts's own diagnostics appear among TypeScript's. */
export const DIAGNOSTIC_CODES = { error: 990001, warning: 990002 } as const;

/** True of a decorator that runs, but a marker is compiled away: it may stand anywhere, and needs no `tslib`. */
const ABOUT_DECORATORS = new Set([1206, 1207, 1249, 2343, 2354, 2807]);

/** About style, in code that nobody reads: unused names, `override`, unreachable code, index signatures. */
const ABOUT_STYLE = new Set([
  2578, 4111, 4113, 4114, 4115, 4116, 4117, 4119, 4120, 4121, 6133, 6138, 6192, 6196, 6198, 6205, 7027,
]);

const NEVER_READ = 6133;
/** Of a name, and of a whole import. TypeScript does not look at a marker where no decorator may stand. */
const UNUSED = new Set([NEVER_READ, 6192]);

export interface Finding extends Range {
  readonly code: number;
  /** A hint that only editors show. */
  readonly isSuggestion?: boolean;
}

export interface Placement extends Range {
  /** To put before the message. Empty for the user's own code. */
  readonly prefix: string;
}

/** Where in the source to report a finding; nothing if it is noise. */
export function placeFinding(virtual: VirtualCode, finding: Finding): Placement | undefined {
  const written = virtual.written(finding);
  if (written) {
    if (finding.code === NEVER_READ && virtual.isUsedByMarker(written.end)) return undefined;
    if (UNUSED.has(finding.code) && virtual.importsMarkerAt(written)) return undefined;
    const marker = virtual.markerAt(written.start);
    const isExplained = marker !== undefined && hasOwnError(virtual, marker);
    return isExplained || (marker && ABOUT_DECORATORS.has(finding.code)) ? undefined : { ...written, prefix: "" };
  }
  // What is wrong with a copy is reported for the original, and after an error of ours the code is incomplete.
  const segment = virtual.segmentAt(finding.start);
  const isCopy = segment.kind === "copy" && finding.end <= segment.end;
  if (isCopy || virtual.hasErrors || finding.isSuggestion || ABOUT_STYLE.has(finding.code)) return undefined;
  // In a JavaScript file, generated code has no types to be right or wrong about.
  if (!isTypeScriptFile(virtual.filename)) return undefined;
  const { start, end } = virtual.shown(finding);
  const advice = virtual.model?.reporter.advice.get(start);
  if (advice !== undefined) return { start, end, prefix: `${advice} ` };
  const cause = /^[^\s(]*/.exec(virtual.source.slice(start, end))?.[0];
  return { start, end, prefix: `In the code generated for ${cause || "this file"}: ` };
}

function hasOwnError({ diagnostics, filename }: VirtualCode, marker: Range): boolean {
  return diagnostics.some(
    (each) =>
      each.severity === "error" && each.filename === filename && marker.start <= each.start && each.start < marker.end,
  );
}
