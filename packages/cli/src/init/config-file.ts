// Edits a config file, JSON or code, by inserting text: all that the user wrote stays as it is.
import type { ArrayExpression, Node, ObjectExpression, Program } from "@babel/types";
import { Tree, constantValue, endOf, keyName, parseFile, startOf } from "@lombok-ts/syntax";

/** The file is of a form in which an edit might not have its effect, or might undo one of the user's. */
export class Unsafe extends Error {}

type Container = ObjectExpression | ArrayExpression;

/** The functions that give back the config which they get. */
const DEFINING = /^define\w*$/;

export class ConfigFile {
  readonly isJson: boolean;
  readonly #lineBreak: string;
  #tree!: Tree;

  constructor(
    readonly name: string,
    public text: string,
  ) {
    this.isJson = !/\.[cm]?[jt]s$/.test(name);
    this.#lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
    this.#parse();
  }

  /** The node at a path of keys from the config's object. */
  get(path: readonly string[]): Node | undefined {
    let node: Node | undefined = this.#root();
    for (const key of path) node = node && this.#property(node, key);
    return node;
  }

  /** The properties of the object at a path, by their keys. */
  entries(path: readonly string[]): [string, Node][] {
    const object = this.get(path);
    return (object?.type === "ObjectExpression" ? object.properties : []).flatMap((each): [string, Node][] => {
      const key = each.type === "ObjectProperty" ? keyName(each.key, each.computed) : undefined;
      return key !== undefined && each.type === "ObjectProperty" ? [[key, each.value]] : [];
    });
  }

  string(path: readonly string[]): string | undefined {
    const node = this.get(path);
    return node?.type === "StringLiteral" ? node.value : undefined;
  }

  textOf(node: Node): string {
    return this.text.slice(this.#at(startOf(node)), this.#at(endOf(node)));
  }

  replace(node: Node, text: string): void {
    this.#splice(this.#at(startOf(node)), this.#at(endOf(node)), text);
  }

  /** Adds a property that is not there, with the objects on the way to it. */
  add(path: readonly string[], value: string): void {
    const [key = ""] = path.slice(-1);
    const above = path.slice(0, -1);
    if (!this.get(above)) this.add(above, "{}");
    const object = this.get(above);
    // A spread may bring a property of the same name.
    if (object?.type !== "ObjectExpression" || object.properties.some(({ type }) => type === "SpreadElement")) {
      throw new Unsafe();
    }
    if (this.#property(object, key)) throw new Unsafe();
    this.#insert(object, `${this.key(key)}: ${value}`);
  }

  /** Adds an item to a list, which need not be there yet. */
  include(path: readonly string[], item: string): void {
    const list = this.get(path);
    if (!list) return this.add(path, `[${item}]`);
    if (list.type !== "ArrayExpression") throw new Unsafe();
    this.#insert(list, item);
  }

  /** Imports a module's default export, and returns its name. */
  import(wanted: string, module: string): string {
    const name = this.#tree.identifiersNamed(wanted).length > 0 ? `${wanted}Plugin` : wanted;
    const { body, directives, interpreter } = this.#tree.program;
    const isModule = body.some(({ type }) => /^(Import|ExportDefault)/.test(type));
    const last = body.findLast(({ type }) => type === "ImportDeclaration") ?? directives.at(-1) ?? interpreter;
    const semicolon = /;\s*$/m.test(this.text) ? ";" : "";
    const specifier = this.quote(module);
    const line = `${isModule ? `import ${name} from ${specifier}` : `const ${name} = require(${specifier})`}${semicolon}`;
    const at = last ? this.#endOfLine(endOf(last)) : this.#endOfPragmas();
    this.#splice(at, at, last ? `\n${line}` : `${line}\n`);
    return name;
  }

  quote(text: string): string {
    const hasSingleQuotes = !this.isJson && /(from |require\(|: )'/.test(this.text);
    return hasSingleQuotes ? `'${JSON.stringify(text).slice(1, -1)}'` : JSON.stringify(text);
  }

  key(name: string): string {
    return this.isJson || !/^\w+$/.test(name) ? this.quote(name) : name;
  }

  #parse(): void {
    try {
      const code = this.isJson ? `(${this.text}\n)` : this.text;
      this.#tree = new Tree(parseFile(code, this.isJson ? "config.js" : this.name).program);
    } catch (error) {
      throw error instanceof SyntaxError ? new Unsafe() : error;
    }
  }

  #at(offset: number): number {
    return this.isJson ? offset - 1 : offset;
  }

  #splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text.replace(/\r?\n/g, this.#lineBreak) + this.text.slice(end);
    this.#parse();
  }

  /** Past a comment that ends the line. Where code follows on it, the offset itself. */
  #endOfLine(offset: number): number {
    return offset + (/^[ \t]*(\/\/.*)?(?=\r?\n|$)/.exec(this.text.slice(offset))?.[0].length ?? 0);
  }

  /** Such as `/// <reference>` and `// @ts-check`, which count only above all code. */
  #endOfPragmas(): number {
    return /^(\/\/.*\r?\n)*/.exec(this.text)?.[0].length ?? 0;
  }

  #root(): ObjectExpression {
    const node = this.#resolved(exportOf(this.#tree.program, this.isJson));
    if (node?.type !== "ObjectExpression") throw new Unsafe();
    return node;
  }

  /** Sees through constants, type assertions, `defineConfig` and a function that only returns an object. */
  #resolved(written: Node | undefined): Node | undefined {
    const node = written && constantValue(written, this.#tree);
    if (node?.type === "CallExpression" && node.callee.type === "Identifier" && DEFINING.test(node.callee.name)) {
      return this.#resolved(node.arguments[0]);
    }
    return node?.type === "ArrowFunctionExpression" ? this.#resolved(node.body) : node;
  }

  #property(object: Node, key: string): Node | undefined {
    if (object.type !== "ObjectExpression") throw new Unsafe();
    const index = object.properties.findLastIndex((each) => "key" in each && keyName(each.key, each.computed) === key);
    const property = object.properties[index];
    if (!property) return undefined;
    const isCovered = object.properties.slice(index).some(({ type }) => type === "SpreadElement");
    if (property.type !== "ObjectProperty" || isCovered) throw new Unsafe();
    return constantValue(property.value, this.#tree);
  }

  /** As the first item, where it needs no look at the commas and comments of the others. */
  #insert(container: Container, item: string): void {
    const [first] = container.type === "ObjectExpression" ? container.properties : container.elements;
    const [open, close] = [this.#at(startOf(container)) + 1, this.#at(endOf(container)) - 1];
    const indentAt = (offset: number): string =>
      /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
    const outer = indentAt(open - 1);
    const inner = first
      ? indentAt(this.#at(startOf(first)))
      : outer + (/^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? "  ");
    const isBroken = this.text.slice(open, first ? this.#at(startOf(first)) : close).includes("\n");
    const comma = first || !this.isJson ? "," : "";
    if (isBroken) return this.#splice(this.#endOfLine(open), this.#endOfLine(open), `\n${inner}${item}${comma}`);
    if (first) return this.#splice(this.#at(startOf(first)), this.#at(startOf(first)), `${item}, `);
    this.#splice(open, open, container.type === "ArrayExpression" ? item : `\n${inner}${item}${comma}\n${outer}`);
  }
}

function exportOf({ body }: Program, isJson: boolean): Node | undefined {
  for (const node of body) {
    if (node.type === "ExportDefaultDeclaration") return node.declaration;
    if (node.type !== "ExpressionStatement") continue;
    if (isJson) return node.expression;
    const { expression } = node;
    const target = expression.type === "AssignmentExpression" ? expression.left : undefined;
    const isExports = target?.type === "MemberExpression" && keyName(target.property, target.computed) === "exports";
    if (isExports && "right" in expression) return expression.right;
  }
  return undefined;
}
