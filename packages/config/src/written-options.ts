import { dirname } from "node:path";
import type { Node } from "@babel/types";
import type { Diagnostic } from "@lombok-ts/syntax";
import {
  Misuse,
  Tree,
  constantValue,
  endOf,
  keyName,
  literalValue,
  parseFile,
  some,
  startOf,
  walk,
} from "@lombok-ts/syntax";
import type { InlineOptions, LombokOptions, OptionValue } from "./options";

const BABEL_ENTRY = /^(module:)?lombok-ts\/(preset|plugin-[\w-]+)$/;
const BUNDLER_ENTRY = /^lombok-ts\/(vite|esbuild)$/;

export interface BuildFile {
  readonly options: readonly InlineOptions[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The options written in one Babel, bundler or test runner config. Nothing if it does not use lombok-ts. */
export function readBuildFile(filename: string, text: string): BuildFile | undefined {
  if (!/lombok-ts\/(preset|plugin-|vite|esbuild)/.test(text)) return undefined;
  const isJson = !/\.[cm]?[jt]s$/.test(filename);
  const shift = isJson ? 1 : 0;
  const options: InlineOptions[] = [];
  try {
    const tree = new Tree(parseFile(isJson ? `(${text}\n)` : text, filename).program);
    walk(tree.program, (node) => {
      const written = writtenOptions(node, tree);
      if (written) options.push({ values: objectOf(written, tree), origin: filename, directory: dirname(filename) });
    });
    return { options, diagnostics: [] };
  } catch (error) {
    // A file that does not parse stops the build too, which says why.
    if (!(error instanceof Misuse)) return undefined;
    const [start, end] = [startOf(error.range) - shift, endOf(error.range) - shift];
    return { options, diagnostics: [{ severity: "error", message: error.message, filename, text, start, end }] };
  }
}

function writtenOptions(node: Node, tree: Tree): Node | null | undefined {
  if (node.type === "CallExpression") return refersTo(node.callee, BUNDLER_ENTRY, tree) ? node.arguments[0] : undefined;
  if (node.type !== "ArrayExpression" || !node.elements[0] || !refersTo(node.elements[0], BABEL_ENTRY, tree)) {
    return undefined;
  }
  // The list of presets may also start with ours. It is the value of a property, where a pair is an item of a list.
  const parent = tree.parentOf(node);
  const second = node.elements[1] && constantValue(node.elements[1], tree);
  return parent?.type === "ArrayExpression" || second?.type === "ObjectExpression" ? node.elements[1] : undefined;
}

/** Whether an expression is an entry of the package: its name, a `require` of it, or a variable that holds it. */
function refersTo(node: Node, entry: RegExp, tree: Tree): boolean {
  const isName = (each: Node): boolean => each.type === "StringLiteral" && entry.test(each.value);
  if (node.type === "MemberExpression") return refersTo(node.object, entry, tree);
  if (node.type === "CallExpression") return node.arguments.some(isName);
  if (node.type !== "Identifier") return isName(node);
  const declaration = tree.valueNamed(node.name, node);
  if (declaration?.type.startsWith("Import")) return some(tree.parentOf(declaration) as Node, isName);
  const value = declaration?.type === "VariableDeclarator" ? declaration.init : undefined;
  return Boolean(
    value &&
    value.type !== "Identifier" &&
    (isName(value) || some(value, isName, ({ type }) => /^(Call|Member|Await)Expression$/.test(type))),
  );
}

function unreadable(node: Node): Misuse {
  const cause =
    "The type checker and other tools read these options without running this file, and cannot tell this value.";
  return new Misuse(node, `${cause} Write a literal, or move the setting to lombok.config.`);
}

function objectOf(expression: Node, tree: Tree, depth = 0): LombokOptions {
  const node = constantValue(expression, tree);
  if (node.type !== "ObjectExpression" || depth > 8) throw unreadable(expression);
  const entries = node.properties.flatMap((property): [string, OptionValue][] => {
    if (property.type === "SpreadElement") return Object.entries(objectOf(property.argument, tree, depth + 1));
    const key = keyName(property.key, property.computed);
    if (property.type !== "ObjectProperty" || key === undefined) throw unreadable(property);
    return [[key, valueOf(property.value, tree, depth + 1)]];
  });
  return Object.fromEntries(entries);
}

function valueOf(expression: Node, tree: Tree, depth: number): OptionValue {
  const literal = (each: Node | null): string | boolean => {
    const value = each ? literalValue(each, tree) : undefined;
    if (value === undefined) throw unreadable(each ?? expression);
    return typeof value === "number" ? String(value) : value;
  };
  const node = constantValue(expression, tree);
  if (node.type === "ObjectExpression") return objectOf(node, tree, depth);
  return node.type === "ArrayExpression" ? node.elements.map((item) => String(literal(item))) : literal(expression);
}
