// Diagnostics, completion, hover and the other things that the editor shows about code.
import type { VirtualCode } from "@lombok-ts/checker";
import { fieldNamesAt } from "@lombok-ts/checker";
import { features } from "@lombok-ts/preset";
import type { Diagnostic } from "@lombok-ts/syntax";
import { Lines } from "@lombok-ts/syntax";
import type ts from "typescript";
import { ClassicDiagnostics, inUsersWords } from "../classic-diagnostics";
import { shownInSource } from "../own-diagnostics";
import { runtimeTest } from "./auto-imports";
import type { Layer } from "./translator";
import { rangeOf, spanOf } from "./translator";

export const reading: Layer = ({ typescript, service, inner, host, translator }) => {
  const diagnostics = new ClassicDiagnostics(
    (filename, text) => typescript.createSourceFile(filename, text, typescript.ScriptTarget.Latest),
    (file) => host.codeOf(file.fileName),
  );
  const toSource = <Found extends ts.Diagnostic>(found: readonly Found[]): Found[] => [
    ...typescript.sortAndDeduplicateDiagnostics(found.flatMap((each) => diagnostics.toSource(each))),
  ];
  const explained = (diagnostic: ts.Diagnostic): ts.Diagnostic =>
    inUsersWords(diagnostic, inner.getProgram() as ts.Program, typescript.forEachChild);
  const own = (file: string, code: VirtualCode): readonly Diagnostic[] =>
    shownInSource(code, () => service.getSyntacticDiagnostics(file).map((each) => each.code));

  /** A helper or hidden member that exists only for other generated code. */
  const isInternal = ({ symbol }: ts.CompletionEntry): boolean =>
    symbol?.declarations?.every((declaration) => {
      const name = typescript.getNameOfDeclaration(declaration);
      const code = name && name.pos >= 0 && host.codeOf(declaration.getSourceFile().fileName);
      return code && code.segmentAt(name.getStart()).kind === "generated";
    }) === true && symbol.declarations.length > 0;

  const withLinks = (parts: ts.SymbolDisplayPart[] | undefined): ts.SymbolDisplayPart[] | undefined =>
    parts?.map((part) => {
      const { target } = part as Partial<ts.JSDocLinkDisplayPart>;
      return target ? { ...part, target: translator.target(target) } : part;
    });
  const documented = <Item extends Pick<ts.QuickInfo, "documentation" | "tags">>(item: Item): Item => ({
    ...item,
    documentation: withLinks(item.documentation),
    tags: item.tags?.map((tag) => ({ ...tag, text: withLinks(tag.text) })),
  });

  const lines = new WeakMap<VirtualCode, Lines>();
  const regional = inner as unknown as {
    getRegionSemanticDiagnostics(file: string, ranges: unknown): { diagnostics: ts.Diagnostic[] } | undefined;
  };

  return {
    getSemanticDiagnostics(file) {
      const code = host.codeOf(file);
      const found = [...(code ? own(file, code) : []), ...host.verifier.verify(file)];
      const ours = found.map((each) => ({ ...diagnostics.own(each), source: "lombok-ts" }));
      const theirs = inner.getSemanticDiagnostics(file).map(explained);
      return [...ours, ...toSource(theirs)];
    },
    getSuggestionDiagnostics: (file) => toSource(inner.getSuggestionDiagnostics(file)),
    // A first look at the visible part of a large file. Without an answer, the editor waits for the whole.
    getRegionSemanticDiagnostics: (file: string, ranges: unknown) => {
      const found = host.codeOf(file) ? undefined : regional.getRegionSemanticDiagnostics(file, ranges);
      return found && { ...found, diagnostics: toSource(found.diagnostics.map(explained)) };
    },

    getCompletionsAtPosition(file, position, options, ...rest) {
      const code = host.codeOf(file);
      const fields = code && fieldNamesAt(code, position, features);
      if (fields) {
        const [kind, replacementSpan] = [typescript.ScriptElementKind.string, spanOf(fields.range)];
        const entries = fields.names.map((name, index) => ({
          name,
          kind,
          replacementSpan,
          sortText: String(index).padStart(4, "0"),
        }));
        return { isGlobalCompletion: false, isMemberCompletion: false, isNewIdentifierLocation: false, entries };
      }
      const at = translator.position(file, position);
      const list = inner.getCompletionsAtPosition(file, at, { ...options, includeSymbol: true }, ...rest);
      if (!list) return undefined;
      const isFromRuntime = runtimeTest(inner.getProgram() as ts.Program);
      const entries = list.entries
        .filter((entry) => !isInternal(entry) && !isFromRuntime(entry))
        .map((entry) => ({
          ...entry,
          symbol: options?.includeSymbol ? entry.symbol : undefined,
          replacementSpan: entry.replacementSpan && translator.written(file, entry.replacementSpan),
        }));
      return { ...list, entries, optionalReplacementSpan: translator.written(file, list.optionalReplacementSpan) };
    },
    getCompletionEntryDetails(file, position, ...rest) {
      const details = inner.getCompletionEntryDetails(file, translator.position(file, position), ...rest);
      const codeActions = details?.codeActions && translator.actions(details.codeActions);
      return details && documented({ ...details, codeActions });
    },
    getCompletionEntrySymbol: (file, position, ...rest) =>
      inner.getCompletionEntrySymbol(file, translator.position(file, position), ...rest),

    getQuickInfoAtPosition(file, position, ...rest) {
      const info = inner.getQuickInfoAtPosition(file, translator.position(file, position), ...rest);
      const textSpan = translator.written(file, info?.textSpan);
      return info && textSpan && documented({ ...info, textSpan });
    },
    getSignatureHelpItems(file, position, options) {
      const help = inner.getSignatureHelpItems(file, translator.position(file, position), options);
      if (!help) return undefined;
      // In the parentheses that generated code puts around an initializer, there is no call of the user's.
      const opening = translator.written(file, { start: help.applicableSpan.start - 1, length: 1 });
      const applicableSpan = translator.written(file, help.applicableSpan);
      return opening && applicableSpan && { ...help, applicableSpan, items: help.items.map(documented) };
    },

    provideInlayHints: (file, span, preferences) =>
      inner.provideInlayHints(file, translator.span(file, span), preferences).flatMap((hint) => {
        const place = translator.written(file, { start: hint.position, length: 0 });
        const displayParts = hint.displayParts?.map((part) =>
          part.file && part.span ? { ...part, span: translator.shown(part.file, part.span) } : part,
        );
        return place ? { ...hint, position: place.start, displayParts } : [];
      }),
    getEncodedSemanticClassifications(file, span, format) {
      const result = inner.getEncodedSemanticClassifications(file, translator.span(file, span), format);
      const code = host.codeOf(file);
      if (!code) return result;
      const spans: number[] = [];
      for (let index = 0; index < result.spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = result.spans.slice(index, index + 3);
        const place = code.written(rangeOf({ start, length }));
        if (place) spans.push(place.start, place.end - place.start, kind);
      }
      return { ...result, spans };
    },
    // tsserver turns the offsets in some answers into lines with this.
    toLineColumnOffset(file, position) {
      const code = host.codeOf(file);
      if (!code) return inner.toLineColumnOffset?.(file, position) ?? { line: 0, character: position };
      if (!lines.has(code)) lines.set(code, new Lines(code.source));
      const { line, column } = (lines.get(code) as Lines).positionAt(position);
      return { line: line - 1, character: column };
    },
    // Compile on save would write the markers out.
    getEmitOutput: (file, ...rest) =>
      host.codeOf(file) ? { outputFiles: [], emitSkipped: true, diagnostics: [] } : inner.getEmitOutput(file, ...rest),
  };
};
