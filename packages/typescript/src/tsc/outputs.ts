// What emitting needs on every version of TypeScript.
import type { EncodedSourceMap } from "@jridgewell/gen-mapping";
import { GenMapping, addMapping, allMappings, fromMap, toEncodedMap } from "@jridgewell/gen-mapping";
import type { VirtualCode } from "@lombok-ts/checker";
import { Lines, parseFile } from "@lombok-ts/syntax";
import type { Transformed } from "@lombok-ts/transform";
import { originalStart, transform } from "@lombok-ts/transform";

type Expanded = Pick<Transformed, "text" | "segments">;

const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

/** The text that the checker gets. TypeScript reports a syntax error best in the file as it was written. */
export function checkedText(code: VirtualCode): string {
  return code.syntaxError ? code.source : code.text;
}

export function isDeclarationOutput(path: string): boolean {
  return /\.d\.[cm]?ts(\.map)?$/.test(path);
}

/**
 * The text to emit JavaScript from. The checker's text still has the markers and lacks the locks and guards; this one
 * runs, and has the types that decorator metadata is made from.
 */
export function runningCode({ source, filename }: VirtualCode): Expanded {
  // What the parser can recover from is for TypeScript to report, and does not keep it from emitting.
  const parse = (text: string): ReturnType<typeof parseFile> => parseFile(text, filename, { errorRecovery: true });
  return transform({ text: source, filename, target: "delombok", parse }) as Transformed;
}

/** Makes the source map that an output file is, or ends with, point into the user's file. */
export function withOriginalPositions(path: string, output: string, source: string, expanded: Expanded): string {
  if (path.endsWith(".map")) return retarget(output, source, expanded);
  return output.replace(INLINE_MAP, (data) =>
    Buffer.from(retarget(Buffer.from(data, "base64").toString(), source, expanded)).toString("base64"),
  );
}

function retarget(json: string, source: string, { text, segments }: Expanded): string {
  const map = JSON.parse(json) as EncodedSourceMap;
  const [expandedLines, sourceLines] = [new Lines(text), new Lines(source)];
  const result = new GenMapping();
  for (const { generated, original } of allMappings(fromMap(json))) {
    if (!original) continue;
    const offset = (expandedLines.starts[original.line - 1] ?? text.length) + original.column;
    addMapping(result, {
      generated,
      source: "source",
      original: sourceLines.positionAt(originalStart(segments, offset)),
    });
  }
  const { mappings } = toEncodedMap(result);
  return JSON.stringify({ ...map, mappings, ...(map.sourcesContent && { sourcesContent: [source] }) });
}
