import type { Class, Function as FunctionNode, Identifier, Node, Program } from "@babel/types";
import { typeParameterName } from "./compat";
import type { Range } from "./range";
import { endOf, rangeOf, startOf } from "./range";
import { boundIdentifiers, isFunction } from "./syntax";
import { forEachChild } from "./walk";

const BLOCKS = new Set([
  "BlockStatement",
  "SwitchStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "CatchClause",
  "ClassDeclaration",
  "ClassExpression",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
  "TSFunctionType",
  "TSMethodSignature",
  "TSDeclareMethod",
  "TSDeclareFunction",
]);
const PROPERTY_KEYS = new Set(["property", "key"]);
const NEVER_VARIABLES = new Set(["label", "imported", "exported", "qualifier", "meta"]);
const TYPES_ONLY = new Set(["TSInterfaceDeclaration", "TSTypeAliasDeclaration", "TSTypeParameter"]);
const VALUES_ONLY = new Set(["VariableDeclarator", "FunctionDeclaration", "FunctionExpression", "Identifier"]);

/**
 * Parents, scopes and uses of names, from one walk over a file.
 *
 * Babel's own scope tracker is not used: it knows no types, throws on the duplicates that half-typed code has, and
 * would make the checker and the Vite plugin load a traverser.
 */
export class Tree {
  readonly classes: Class[] = [];
  /** Strings and templates that span lines, whose indentation is part of their value. */
  readonly multilineLiterals: Range[] = [];
  readonly privateNames = new Set<string>();
  readonly #parents = new Map<Node, Node>();
  readonly #scopes = new Map<Node, Map<string, Node[]>>();
  readonly #declared = new Set<string>();
  readonly #identifiers = new Map<string, Identifier[]>();

  constructor(readonly program: Program) {
    this.#visit(program, program, program);
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The nearest ancestor that `test` accepts. */
  enclosing<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined;
  enclosing(node: Node, test: (node: Node) => boolean): Node | undefined;
  enclosing(node: Node, test: (node: Node) => boolean): Node | undefined {
    let parent = this.parentOf(node);
    while (parent && !test(parent)) parent = this.parentOf(parent);
    return parent;
  }

  /** The function in whose body the node runs. A computed key runs outside its method. */
  enclosingFunction(node: Node): FunctionNode | undefined {
    const owner = this.enclosing(
      node,
      (parent) =>
        (isFunction(parent) && startOf(node) >= startOf(parent.body)) ||
        parent.type === "StaticBlock" ||
        (/^Class\w*Property$/.test(parent.type) && "key" in parent && startOf(node) >= endOf(parent.key)),
    );
    return owner && isFunction(owner) ? owner : undefined;
  }

  /** A statement together with the labels before it. */
  withLabels(statement: Node): Node {
    const parent = this.parentOf(statement);
    return parent?.type === "LabeledStatement" ? this.withLabels(parent) : statement;
  }

  /** Every identifier of that name that is not a property name or a label, declarations included. */
  identifiersNamed(name: string): readonly Identifier[] {
    return this.#identifiers.get(name) ?? [];
  }

  /** Whether any scope of the file declares the name. */
  declares(name: string): boolean {
    return this.#declared.has(name);
  }

  /** What declares the value called `name` at `place`. A parameter is declared by its identifier. */
  valueNamed(name: string, place: Node): Node | undefined {
    return this.#lookUp(name, place, TYPES_ONLY)[0];
  }

  /** What declares the type called `name` at `place`: several nodes where declarations merge. */
  typesNamed(name: string, place: Node): Node[] {
    return this.#lookUp(name, place, VALUES_ONLY);
  }

  #lookUp(name: string, place: Node, ignored: ReadonlySet<string>): Node[] {
    if (!this.#declared.has(name)) return [];
    for (let scope: Node | undefined = place; scope; scope = this.parentOf(scope)) {
      const found = this.#scopes.get(scope)?.get(name);
      const wanted = found?.filter((node) => !ignored.has(node.type));
      if (wanted?.length) return wanted;
    }
    return [];
  }

  #visit(node: Node, block: Node, body: Node): void {
    const holdsVars = isFunction(node) || node.type === "StaticBlock" || node.type === "TSModuleBlock";
    const innerBody = holdsVars ? node : body;
    const innerBlock = holdsVars || BLOCKS.has(node.type) ? node : block;
    this.#note(node, block, body);
    forEachChild(node, (child, key) => {
      this.#parents.set(child, node);
      if (child.type === "Identifier" && isVariable(node, key)) append(this.#identifiers, child.name, child);
      this.#visit(child, innerBlock, innerBody);
    });
  }

  #note(node: Node, block: Node, body: Node): void {
    if (isFunction(node)) {
      for (const id of node.params.flatMap(boundIdentifiers)) this.#declare(node, id.name, id);
    }
    switch (node.type) {
      case "VariableDeclaration":
        for (const declarator of node.declarations) {
          for (const id of boundIdentifiers(declarator.id)) {
            this.#declare(node.kind === "var" ? body : block, id.name, declarator);
          }
        }
        break;
      case "CatchClause":
        for (const id of boundIdentifiers(node.param ?? null)) this.#declare(node, id.name, id);
        break;
      case "ImportSpecifier":
      case "ImportDefaultSpecifier":
      case "ImportNamespaceSpecifier":
        this.#declare(block, node.local.name, node);
        break;
      case "ClassDeclaration":
      case "ClassExpression":
        this.classes.push(node);
        if (node.id) this.#declare(node.type === "ClassExpression" ? node : block, node.id.name, node);
        break;
      case "FunctionExpression":
        if (node.id) this.#declare(node, node.id.name, node);
        break;
      case "FunctionDeclaration":
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
      case "TSEnumDeclaration":
      case "TSModuleDeclaration":
      case "TSImportEqualsDeclaration":
        if (node.id?.type === "Identifier") this.#declare(block, node.id.name, node);
        break;
      case "TSTypeParameter":
        this.#declare(block, typeParameterName(node), node);
        break;
      case "PrivateName":
        this.privateNames.add(`#${node.id.name}`);
        break;
      case "TemplateLiteral":
      case "StringLiteral":
        if (node.loc?.start.line !== node.loc?.end.line) this.multilineLiterals.push(rangeOf(node));
        break;
    }
  }

  #declare(scope: Node, name: string, node: Node): void {
    let names = this.#scopes.get(scope);
    if (!names) this.#scopes.set(scope, (names = new Map<string, Node[]>()));
    append(names, name, node);
    this.#declared.add(name);
  }
}

function isVariable(parent: Node, key: string): boolean {
  if (PROPERTY_KEYS.has(key)) return (parent as { computed?: boolean }).computed === true;
  if (parent.type === "TSQualifiedName") return key === "left";
  return !NEVER_VARIABLES.has(key) && parent.type !== "PrivateName" && parent.type !== "TSEnumMember";
}

function append<Value>(lists: Map<string, Value[]>, name: string, value: Value): void {
  const list = lists.get(name);
  if (list) list.push(value);
  else lists.set(name, [value]);
}
