import type { Range } from "@lombok-ts/syntax";
import type ts from "typescript";
import type { VirtualHost } from "./host";

/** Gives the methods of the language service that it changes. */
export type Layer = (context: {
  readonly typescript: typeof ts;
  readonly info: ts.server.PluginCreateInfo;
  /** With the layers so far. */
  readonly service: ts.LanguageService;
  /** TypeScript's own, which knows only virtual positions. */
  readonly inner: ts.LanguageService;
  readonly host: VirtualHost;
  readonly translator: Translator;
}) => Partial<ts.LanguageService>;

export const rangeOf = ({ start, length }: ts.TextSpan): Range => ({ start, end: start + length });
export const spanOf = ({ start, end }: Range): ts.TextSpan => ({ start, length: end - start });

export function withoutRepeats<Item extends ts.DocumentSpan>(items: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ fileName, textSpan }) => seen.size < seen.add(`${textSpan.start} ${fileName}`).size);
}

/** The position maps of a project, in the language service's terms. A file without markers maps to itself. */
export class Translator {
  constructor(private readonly host: VirtualHost) {}

  position(file: string, position: number): number {
    return this.host.codeOf(file)?.toVirtual(position) ?? position;
  }

  range(file: string, { pos, end }: ts.TextRange): ts.TextRange {
    const range = this.host.codeOf(file)?.toVirtualRange({ start: pos, end });
    return range ? { pos: range.start, end: range.end } : { pos, end };
  }

  selection(file: string, selection: number | ts.TextRange): number | ts.TextRange {
    return typeof selection === "number" ? this.position(file, selection) : this.range(file, selection);
  }

  span(file: string, span: ts.TextSpan): ts.TextSpan {
    const code = this.host.codeOf(file);
    return code ? spanOf(code.toVirtualRange(rangeOf(span))) : span;
  }

  /** Nothing for generated code. */
  written(file: string, span: ts.TextSpan | undefined): ts.TextSpan | undefined {
    const code = this.host.codeOf(file);
    if (!code || !span) return span;
    const range = code.written(rangeOf(span));
    return range && spanOf(range);
  }

  /** For generated code, the field or marker that it comes from. */
  shown(file: string, span: ts.TextSpan): ts.TextSpan {
    const code = this.host.codeOf(file);
    return code ? spanOf(code.shown(rangeOf(span))) : span;
  }

  /** A place to jump to. */
  target<Item extends ts.DocumentSpan>(item: Item): Item {
    const { fileName, textSpan, contextSpan } = item;
    return { ...item, textSpan: this.shown(fileName, textSpan), contextSpan: this.written(fileName, contextSpan) };
  }

  /** Whether a span is the user's text, or the declared name of something generated. */
  isVisible(file: string, span: ts.TextSpan): boolean {
    return this.written(file, span) !== undefined || this.host.codeOf(file)?.segmentAt(span.start).kind === "name";
  }

  /** The changes to the user's text. Those to generated code are left out, and then the result is not complete. */
  changes(all: readonly ts.FileTextChanges[]): { changes: ts.FileTextChanges[]; isComplete: boolean } {
    let isComplete = true;
    const changes = all.map((file) => {
      const code = file.isNewFile ? undefined : this.host.codeOf(file.fileName);
      if (!code) return file;
      const textChanges = file.textChanges.flatMap(({ span, newText }) => {
        const edit = code.toSourceEdit({ ...rangeOf(span), text: newText });
        isComplete &&= edit !== undefined;
        return edit ? { span: spanOf(edit), newText: edit.text } : [];
      });
      return { ...file, textChanges };
    });
    return { changes: changes.filter((file) => file.isNewFile ?? file.textChanges.length > 0), isComplete };
  }

  /** The actions that can be carried out in full. */
  actions<Action extends ts.CodeAction>(actions: readonly Action[]): Action[] {
    return actions.flatMap((action) => {
      const { changes, isComplete } = this.changes(action.changes);
      return isComplete ? { ...action, changes } : [];
    });
  }
}
