import type { File } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import type { Expansion, FeatureSet, Segment } from "@lombok-ts/core/pass";
import { expandSource, startThrough } from "@lombok-ts/core/pass";
import type { Diagnostic, Range, SyntaxFault } from "@lombok-ts/syntax";
import { endOf, startOf, syntaxFault } from "@lombok-ts/syntax";
import { PositionMap } from "./position-map";
import type { Repair } from "./tolerant-parse";
import { attemptParse, isBalanced, repair } from "./tolerant-parse";

type Content = Pick<Expansion, "text" | "segments" | "diagnostics" | "markers" | "configPaths"> &
  Partial<Pick<Expansion, "model">>;

/** A repair only overwrites, and what is missing may belong at the very end. */
const ROOM_FOR_BRACES = "\n".repeat(16);

/** A file as the type checker must see it: with its markers, and with the members that they generate. */
export class VirtualCode extends PositionMap {
  readonly diagnostics: readonly Diagnostic[];
  readonly markers: readonly Range[];
  readonly configPaths: readonly string[];
  /** Nothing while the file has a syntax error. */
  readonly model: FileModel | undefined;
  /** The same, or that of the part which parses. */
  readonly partialModel: FileModel | undefined;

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
    this.partialModel = content.model;
    this.model = syntaxError ? undefined : content.model;
  }

  withoutModel(): VirtualCode {
    const { filename, source, text, diagnostics, configPaths, syntaxError } = this;
    // A range may be a node or an edit, which holds on to the rest.
    const bare = ({ start, end }: Range): Range => ({ start, end });
    const segments = this.segments.map(({ kind, start, end, origin }) => ({ kind, start, end, origin: bare(origin) }));
    const markers = this.markers.map(bare);
    return new VirtualCode(filename, source, { text, segments, diagnostics, markers, configPaths }, syntaxError);
  }

  /** Whether the build would refuse the file. */
  get hasErrors(): boolean {
    return this.syntaxError !== undefined || this.diagnostics.some(({ severity }) => severity === "error");
  }

  /** What lombok-ts has to say. Where TypeScript has found the syntax error too, its message is enough. */
  ownDiagnostics(typescriptCodes: () => readonly number[]): readonly Diagnostic[] {
    const isSyntactic = (code: number): boolean => code < 2000;
    return this.syntaxError && !typescriptCodes().some(isSyntactic) ? [this.syntaxError] : this.diagnostics;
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

  /** Whether a marker gives its value to the variable whose name ends at `offset`. The code that runs then uses it. */
  isUsedByMarker(offset: number): boolean {
    const assignment = /\s*(:[^=;\n]*)?=\s*/y;
    assignment.lastIndex = offset;
    return (
      assignment.test(this.source) && this.source[assignment.lastIndex] !== "@" && !!this.markerAt(assignment.lastIndex)
    );
  }

  /** Whether a range is in an import, and has a name that a marker uses. */
  importsMarkerAt({ start, end }: Range): boolean {
    const body = this.model?.tree.program.body ?? [];
    if (!body.some((node) => node.type === "ImportDeclaration" && startOf(node) <= start && end <= endOf(node))) {
      return false;
    }
    const names = new Set(this.source.slice(start, end).match(/[\w$]+/g));
    return this.markers.some((marker) =>
      names.has(/[\w$]+/.exec(this.source.slice(marker.start, marker.end))?.[0] ?? ""),
    );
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
      return { start: startThrough(segment, range.start), end: startThrough(segment, range.end) };
    }
    // A declaration may start with a copy of the field's comment, but it belongs to the field.
    const { origin } = segment.kind === "copy" ? this.segmentAt(segment.end) : segment;
    // The imports and helpers at the top of the file have no one cause.
    return origin.start < origin.end ? origin : this.firstMarker;
  }
}

/** The checker's view of a file, which may be half typed. One without markers gives nothing. */
export function virtualCode(source: string, filename: string, features: FeatureSet): VirtualCode | undefined {
  let failure: SyntaxFault | undefined;
  const parse = (): File => {
    const result = attemptParse(source, filename);
    // The parser also recovers by itself, into trees that no feature was written for.
    const [recovered] = result.ast ? (result.ast as File & { errors: Error[] }).errors : [];
    failure = result.ast ? recovered && syntaxFault(recovered) : result;
    if (!result.ast) throw new SyntaxError(result.cause);
    return result.ast;
  };
  try {
    const expansion = expandSource({ text: source, filename, target: "check", parse }, features);
    const isMarked = expansion && (expansion.markers.length > 0 || expansion.diagnostics.length > 0);
    return isMarked ? new VirtualCode(filename, source, expansion, undefined) : undefined;
  } catch (error) {
    if (!failure) throw error;
    const { offset, cause } = failure;
    return new VirtualCode(filename, source, repairedContent(source, filename, features, failure), {
      severity: "error",
      message: `lombok-ts cannot read this file: ${cause}. Correct the syntax.`,
      filename,
      text: source,
      start: offset,
      end: Math.min(offset + 1, source.length),
    });
  }
}

/** The members of the part that parses, around the text as it is typed. Failing that, the text alone. */
function repairedContent(source: string, filename: string, features: FeatureSet, failure: SyntaxFault): Content {
  const whole = { start: 0, end: source.length };
  const segments: Segment[] = [{ ...whole, kind: "source", origin: whole }];
  const plain = { text: source, segments, diagnostics: [], markers: [], configPaths: [] };
  const padded = source + ROOM_FOR_BRACES;
  const repaired = repair(padded, filename, failure);
  // Without the head of a class, TypeScript would make less of the text than it does by itself.
  const isHead = ({ start, end }: Range): boolean =>
    /\bclass\b/.test(padded.slice(start, end)) && !isBalanced(padded.slice(start, end));
  if (!repaired || repaired.skipped.some(isHead)) return plain;
  let expansion;
  try {
    expansion = expandSource({ text: repaired.text, filename, target: "check", parse: () => repaired.ast }, features);
  } catch {
    // The syntax error is reported, and with it goes whatever a feature could not make sense of.
    return plain;
  }
  if (!expansion) return plain;
  const typed = contained(padded, repaired);
  const pieces = expansion.segments.map(({ kind, origin, start, end }) =>
    kind === "source" ? typed.slice(origin.start, origin.end) : expansion.text.slice(start, end),
  );
  // Complaints about markers may only be about what was skipped.
  const clipped = expansion.segments.flatMap((segment) => within(segment, source.length));
  return { ...expansion, text: pieces.join(""), segments: clipped, diagnostics: [] };
}

/** What stands beyond the end of the source is not the user's text. */
function within(segment: Segment, length: number): Segment[] {
  const { kind, start, end, origin } = segment;
  if (origin.end <= length) return [segment];
  const beyond: Segment = { kind: "generated", start, end, origin: { start: length, end: length } };
  if (kind !== "source" || origin.start >= length) return [beyond];
  const cut = start + length - origin.start;
  return [
    { kind, start, end: cut, origin: { start: origin.start, end: length } },
    { ...beyond, start: cut },
  ];
}

/** Keeps broken code, in which the user wants completions, from swallowing the members after it. */
function contained(source: string, { skipped, text: repaired }: Repair): string {
  return skipped.reduce((text, { start, end }) => {
    if (repaired.slice(start, end) === "}") return `${text.slice(0, start)}}${text.slice(end)}`;
    const broken = text.slice(start, end);
    if (isBalanced(broken)) return text;
    return text.slice(0, start) + broken.replace(/[{}`]|\/\*/g, (token) => ";".repeat(token.length)) + text.slice(end);
  }, source);
}
