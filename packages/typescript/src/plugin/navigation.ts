// Definitions, references and call hierarchies. A generated member stands at its field or marker.
import type ts from "typescript";
import type { Layer } from "./translator";
import { rangeOf, withoutRepeats } from "./translator";

export const navigation: Layer = ({ inner, host, translator }) => {
  const targets = <Item extends ts.DocumentSpan>(items: readonly Item[] | undefined): Item[] | undefined =>
    items && withoutRepeats(items.map((item) => translator.target(item)));
  const uses = <Item extends ts.DocumentSpan>(items: readonly Item[]): Item[] =>
    targets(items.filter(({ fileName, textSpan }) => translator.isVisible(fileName, textSpan))) ?? [];

  /** A field is also used wherever a member that is named after it is. */
  const usesOfDerived = ({ fileName, textSpan }: ts.DocumentSpan): ts.ReferenceEntry[] => {
    const code = host.codeOf(fileName);
    const place = code?.written(rangeOf(textSpan));
    const names = code && place ? code.names(place.start) : [];
    return names.flatMap(({ start }) => inner.getReferencesAtPosition(fileName, start) ?? []);
  };
  const findReferences = (file: string, position: number): ts.ReferencedSymbol[] | undefined =>
    inner.findReferences(file, translator.position(file, position))?.map(({ definition, references }) => ({
      definition: translator.target(definition),
      references: uses([...references, ...usesOfDerived(definition)]),
    }));

  const callItem = (item: ts.CallHierarchyItem): ts.CallHierarchyItem => {
    const selectionSpan = translator.shown(item.file, item.selectionSpan);
    return { ...item, selectionSpan, span: translator.written(item.file, item.span) ?? selectionSpan };
  };
  const callSpans = (file: string, spans: readonly ts.TextSpan[]): ts.TextSpan[] =>
    spans.flatMap((span) => translator.written(file, span) ?? []);

  return {
    getDefinitionAtPosition: (file, position, ...rest) =>
      targets(inner.getDefinitionAtPosition(file, translator.position(file, position), ...rest)),
    getDefinitionAndBoundSpan(file, position) {
      const result = inner.getDefinitionAndBoundSpan(file, translator.position(file, position));
      return result && { textSpan: translator.shown(file, result.textSpan), definitions: targets(result.definitions) };
    },
    getTypeDefinitionAtPosition: (file, position) =>
      targets(inner.getTypeDefinitionAtPosition(file, translator.position(file, position))),
    getImplementationAtPosition: (file, position) =>
      targets(inner.getImplementationAtPosition(file, translator.position(file, position))),
    findReferences,
    getReferencesAtPosition: (file, position) =>
      findReferences(file, position)?.flatMap(({ references }) => references),
    getFileReferences: (file) => uses(inner.getFileReferences(file)),
    getDocumentHighlights: (file, position, files) =>
      inner
        .getDocumentHighlights(file, translator.position(file, position), files)
        ?.map(({ fileName, highlightSpans }) => ({
          fileName,
          highlightSpans: highlightSpans.flatMap((each) => {
            const textSpan = translator.written(fileName, each.textSpan);
            return textSpan ? { ...each, textSpan, contextSpan: translator.written(fileName, each.contextSpan) } : [];
          }),
        })),
    getNavigateToItems: (...args) =>
      inner.getNavigateToItems(...args).flatMap((item) => {
        const { fileName, name } = item;
        const { start, end } = rangeOf(item.textSpan);
        const written = translator.written(fileName, item.textSpan);
        if (written) return { ...item, textSpan: written };
        const code = host.codeOf(fileName);
        const own = code?.names().find((each) => start <= each.start && each.end <= end);
        if (!own || code?.text.slice(own.start, own.end) !== name) return [];
        return { ...item, textSpan: translator.shown(fileName, { start: own.start, length: name.length }) };
      }),
    prepareCallHierarchy(file, position) {
      const items = inner.prepareCallHierarchy(file, translator.position(file, position));
      return Array.isArray(items) ? items.map(callItem) : items && callItem(items);
    },
    provideCallHierarchyIncomingCalls: (file, position) =>
      inner
        .provideCallHierarchyIncomingCalls(file, translator.position(file, position))
        .map(({ from, fromSpans }) => ({ from: callItem(from), fromSpans: callSpans(from.file, fromSpans) }))
        .filter(({ fromSpans }) => fromSpans.length > 0),
    provideCallHierarchyOutgoingCalls: (file, position) =>
      inner
        .provideCallHierarchyOutgoingCalls(file, translator.position(file, position))
        .map(({ to, fromSpans }) => ({ to: callItem(to), fromSpans: callSpans(file, fromSpans) }))
        .filter(({ fromSpans }) => fromSpans.length > 0),
  };
};
