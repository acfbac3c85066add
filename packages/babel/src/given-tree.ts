import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import type { Parser } from "@lombok-ts/syntax";
import type { BabelApi } from "./api";

const ALONE = { configFile: false, babelrc: false, browserslistConfigFile: false };

/** A tree that the caller of `transformFromAst` brought. It may have been changed since it was parsed from `code`. */
export class GivenTree {
  /** The tree as text, with each node on its line. */
  readonly printed: string;
  readonly parser: Parser;

  constructor(
    private readonly api: BabelApi,
    ast: File,
    private readonly code: string | undefined,
  ) {
    this.printed = this.#print(ast);
    this.parser = ((text: string, parserOpts?: ParserOptions): File =>
      api.parseSync(text, { ...ALONE, parserOpts })) as Parser;
  }

  /** A text for the tree, and its parse. Only the caller's own code keeps the columns of a source map right. */
  source(options: ParserOptions): { text: string; ast: File } {
    const { code, printed } = this;
    try {
      const ast = code ? this.parser(code, options) : undefined;
      if (code && ast && this.#print(ast) === printed) return { text: code, ast };
    } catch {
      // The caller's parser knows syntax that Babel's does not.
    }
    return { text: printed, ast: this.parser(printed, options) };
  }

  #print(ast: File): string {
    return this.api.transformFromAstSync(ast, "", { ...ALONE, retainLines: true, compact: false })?.code ?? "";
  }
}
