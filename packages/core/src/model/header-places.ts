// Where in a file the imports and declarations of generated code go.
import type { Node } from "@babel/types";
import type { Place } from "@lombok-ts/syntax";
import { endOf, isFunction, isImport, some, startOf } from "@lombok-ts/syntax";
import type { ImportStyle } from "../markers/imports";
import type { FileModel } from "./file";

/** A comment that is about the line below it, and so must stay above that line. */
const ABOUT_NEXT_LINE = /^[ \t]*\/[/*][ \t]*(@ts-(ignore|expect-error)|[\w-]+-next-line|prettier-ignore).*\n$/;

/** Whether the node is in a function that can be called before the file has run, as happens in an import cycle. */
export function isHoisted({ tree }: FileModel, node: Node): boolean {
  const { body } = tree.program;
  const statement = body.find((each) => startOf(each) <= startOf(node) && startOf(node) < endOf(each));
  const declared = statement && "declaration" in statement ? statement.declaration : statement;
  return declared?.type === "FunctionDeclaration";
}

export function isSideEffectImport(node: Node): boolean {
  return node.type === "ImportDeclaration" && node.specifiers.length === 0 && node.importKind !== "type";
}

/**
 * The statements that open the file by loading other modules. A `require` runs where it stands, so for that style they
 * reach at least to the one that loads the markers.
 */
export function openingOf({ tree }: FileModel, style: ImportStyle, removed: ReadonlySet<Node>): Node[] {
  const { body } = tree.program;
  const requires = (node: Node): boolean =>
    node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "require";
  const defines = (node: Node): boolean => isFunction(node) || node.type === "ClassBody";
  const loads = (node: Node): boolean =>
    isImport(node) || (style !== "import" && some(node, requires) && !some(node, defines));
  let count = style === "import" ? 0 : body.findIndex((node) => removed.has(node)) + 1;
  if (body.slice(0, count).some((node) => some(node, defines))) count = 0;
  while (count < body.length && loads(body[count] as Node)) count++;
  return body.slice(0, count);
}

/** The imports further down that must run before a library, because one of them is there for its side effect. */
export function lateImports({ tree }: FileModel, opening: readonly Node[]): Node[] {
  const late = tree.program.body.slice(opening.length).filter(({ type }) => type === "ImportDeclaration");
  return late.slice(0, late.findLastIndex(isSideEffectImport) + 1);
}

/** Above the first statement, and below the comments that are about the whole file. */
export function topOf({ tree, source }: FileModel): number {
  const start = startOf(tree.program.body[0] ?? tree.program);
  const lineAbove = start < 2 ? 0 : source.text.lastIndexOf("\n", start - 2) + 1;
  return ABOUT_NEXT_LINE.test(source.text.slice(lineAbove, start)) ? lineAbove : start;
}

/** The start of the next line, unless more code follows on this one. */
export function afterLine({ source }: FileModel, end: number): number {
  const rest = /[ \t]*\r?\n/y;
  rest.lastIndex = end;
  return rest.test(source.text) ? rest.lastIndex : end;
}

/** Below a statement and the comments on its line, or else at the top. */
export function below(file: FileModel, statement: Place | undefined): number {
  return statement ? afterLine(file, file.source.endWithComments(statement)) : topOf(file);
}
