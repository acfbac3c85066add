/** A template, cut into what the renderer acts on. `depth` counts levels of indentation. */
export type Token =
  | { readonly kind: "text"; readonly text: string; readonly typesOnly: boolean }
  | { readonly kind: "value"; readonly index: number; readonly depth: number; readonly typesOnly: boolean }
  | { readonly kind: "line"; readonly depth: number; readonly blank: boolean; readonly typesOnly: boolean };

const VALUE = "\0";
const tokenized = new WeakMap<TemplateStringsArray, Token[]>();

export function tokensOf(strings: TemplateStringsArray): readonly Token[] {
  let tokens = tokenized.get(strings);
  if (!tokens) tokenized.set(strings, (tokens = tokenize(strings.join(VALUE))));
  return tokens;
}

function tokenize(template: string): Token[] {
  // A template that opens with a line break is a block: its first line sets the margin, and its ends are trimmed.
  const margin = /^\n( +)/.exec(template)?.[1]?.length ?? 0;
  const body = margin > 0 ? template.trim() : template;
  const tokens: Token[] = [];
  let typesOnly = false;
  let depth = 0;
  let index = 0;
  for (const piece of body.split(/([«»\0]|\n[\n ]*)/)) {
    if (piece === "«" || piece === "»") {
      typesOnly = piece === "«";
    } else if (piece === VALUE) {
      tokens.push({ kind: "value", index: index++, depth, typesOnly });
    } else if (piece.startsWith("\n")) {
      const lastBreak = piece.lastIndexOf("\n");
      depth = Math.max(0, (piece.length - lastBreak - 1 - margin) >> 1);
      tokens.push({ kind: "line", depth, blank: lastBreak > 0, typesOnly });
    } else if (piece !== "") {
      tokens.push({ kind: "text", text: piece, typesOnly });
    }
  }
  return tokens;
}
