import type { Range } from "../ast/range";
import type { Segment } from "../code/segments";
import { originalEnd, originalStart } from "../code/segments";
import type { Diagnostic } from "../diagnostics";
import type { Expansion } from "../expand";
import { expandSource } from "../expand";
import type { FeatureSet } from "../feature";
import { PositionMap } from "./position-map";
import type { TolerantParse } from "./tolerant-parse";
import { isBalanced, parseTolerantly } from "./tolerant-parse";

type Content = Pick<Expansion, "text" | "segments" | "diagnostics" | "markers" | "configPaths">;

/** A file as the type checker must see it: with its markers, and with the members that they generate. */
export class VirtualCode extends PositionMap {
  readonly diagnostics: readonly Diagnostic[];
  readonly markers: readonly Range[];
  readonly configPaths: readonly string[];

  constructor(
    readonly filename: string,
    source: string,
    content: Content,
    /** Set if the build could not parse the file. The text then has the members of the part that does parse. */
    readonly syntaxError: Diagnostic | undefined,
  ) {
    super(source, content.text, content.segments);
    this.diagnostics = content.diagnostics;
    this.markers = content.markers;
    this.configPaths = content.configPaths;
  }

  /** Whether the build would refuse the file. */
  get hasErrors(): boolean {
    return this.syntaxError !== undefined || this.diagnostics.some(({ severity }) => severity === "error");
  }

  /** The declared names of what is generated: all, or those named after the source text at `offset`. */
  names(offset?: number): Segment[] {
    return this.segments.filter(
      ({ kind, origin }) =>
        kind === "name" && (offset === undefined || (origin.start <= offset && offset <= origin.end)),
    );
  }

  markerAt(offset: number): Range | undefined {
    return this.markers.find(({ start, end }) => start <= offset && offset < end);
  }

  /** Stands for the file, in a message about no particular part of it. */
  get firstMarker(): Range {
    return this.markers.toSorted((a, b) => a.start - b.start)[0] ?? { start: 0, end: 0 };
  }

  /** The place to show for a range: the user's own text, or else the field or marker that it was generated from. */
  shown(range: Range): Range {
    const written = this.written(range);
    if (written) return written;
    const segment = this.segmentAt(range.start);
    if (segment.kind === "copy" && range.end <= segment.end) {
      return { start: originalStart(this.segments, range.start), end: originalEnd(this.segments, range.end) };
    }
    // A declaration may start with a copy of the field's comment, but it belongs to the field.
    const { origin } = segment.kind === "copy" ? this.segmentAt(segment.end) : segment;
    // The imports and helpers at the top of the file have no one cause.
    return origin.start < origin.end ? origin : this.firstMarker;
  }
}

/** The checker's view of a file, which may be half typed. One without markers gives nothing. */
export function virtualCode(source: string, filename: string, features: FeatureSet): VirtualCode | undefined {
  let parsed: TolerantParse | undefined;
  const parse = (): NonNullable<TolerantParse["ast"]> => {
    parsed = parseTolerantly(source, filename);
    if (!parsed.ast) throw new SyntaxError(parsed.failure?.message);
    return parsed.ast;
  };
  const problem = (offset: number, message: string): Diagnostic => ({
    severity: "error",
    message: `lombok-ts cannot read this file: ${message}. Correct the syntax.`,
    filename,
    text: source,
    start: offset,
    end: Math.min(offset + 1, source.length),
  });
  try {
    const expansion = expandSource({ text: source, filename, target: "check", parse }, features);
    if (!expansion) return undefined;
    if (!parsed?.failure) {
      const isUnmarked = expansion.markers.length === 0 && expansion.diagnostics.length === 0;
      return isUnmarked ? undefined : new VirtualCode(filename, source, expansion, undefined);
    }
    // Complaints about markers may only be about what was skipped.
    const content = { ...expansion, text: contained(source, expansion, parsed.skipped), diagnostics: [] };
    return new VirtualCode(filename, source, content, problem(parsed.failure.offset, parsed.failure.message));
  } catch (error) {
    // The parser also recovers by itself, into trees that no feature was written for.
    const [recovered] = (parsed?.ast as { errors?: { pos: number; message: string }[] } | undefined)?.errors ?? [];
    const failure = parsed?.failure ?? (recovered && { offset: recovered.pos, message: recovered.message });
    if (!failure) throw error;
    const whole = { start: 0, end: source.length };
    const segments: Segment[] = [{ ...whole, kind: "source", origin: whole }];
    const content = { text: source, segments, diagnostics: [], markers: [], configPaths: [] };
    return new VirtualCode(filename, source, content, problem(failure.offset, failure.message));
  }
}

/** Keeps broken code, in which the user wants completions, from swallowing the generated code after it. */
function contained(source: string, expansion: Expansion, skipped: readonly Range[]): string {
  const map = new PositionMap(source, expansion.text, expansion.segments);
  let { text } = expansion;
  const overwrite = (offset: number, replacement: string): void => {
    text = text.slice(0, offset) + replacement + text.slice(offset + replacement.length);
  };
  for (const { start, end } of skipped) {
    const broken = source.slice(start, end);
    for (const { index, 0: token } of isBalanced(broken) ? [] : broken.matchAll(/[{}`]|\/\*/g)) {
      overwrite(map.toVirtual(start + index, "start"), ";".repeat(token.length));
    }
    const after = map.toVirtual(start + broken.trimEnd().length, "end");
    if (map.segmentAt(after).kind === "generated" && /\s/.test(text.charAt(after))) overwrite(after, ";");
  }
  return text;
}
