import type { CallExpression, Node, VariableDeclaration, VariableDeclarator } from "@babel/types";
import type { FileModel, Fragment, Marker } from "@lombok-ts/core";
import { Misuse, code, copy, isWrapper, literalValue, operand, source, typeArgumentsOf } from "@lombok-ts/core";

/** One `const x = cleanup(…)`. */
export interface Resource {
  readonly call: CallExpression;
  /** The first argument, fit to stand in place of the call. */
  readonly value: Fragment;
  readonly method: string | undefined;
  readonly declarator: VariableDeclarator;
  readonly declaration: VariableDeclaration;
  /** At whose end it closes: a block, a module, a `switch` or a `for`. */
  readonly scope: Node;
}

const SCOPES = new Set(["BlockStatement", "StaticBlock", "Program", "ForStatement"]);
const FORM = "Write it as a declaration of its own: const resource = cleanup(open());";

export function readResource(file: FileModel, marker: Marker): Resource {
  const { tree } = file;
  const call = marker.node as CallExpression;
  const [argument, name, extra] = call.arguments;
  if (!argument || argument.type === "SpreadElement" || extra) {
    throw new Misuse(
      extra ?? call,
      `cleanup() takes a resource, and perhaps the name of the method that closes it. ${FORM}`,
    );
  }
  const method = name && literalValue(name, tree);
  if (name && typeof method !== "string") {
    throw new Misuse(
      name,
      `cleanup() reads the method's name at build time. Write a string, or name a const of this file that holds one.`,
    );
  }
  const declarator = tree.enclosing(call, (parent) => !isWrapper(parent));
  if (declarator?.type !== "VariableDeclarator") {
    const fix = declarator?.type === "AwaitExpression" ? "Await the resource inside it: cleanup(await open())." : FORM;
    throw new Misuse(
      call,
      `cleanup() must be the whole initializer of a variable, so that it has a block to close at. ${fix}`,
    );
  }
  const declaration = tree.parentOf(declarator) as VariableDeclaration;
  if (declaration.kind.includes("using")) {
    throw new Misuse(call, `"using" and cleanup() would both close this resource. Keep one.`);
  }
  const parent = tree.parentOf(declaration) as Node;
  if (parent.type === "ExportNamedDeclaration") {
    throw new Misuse(
      call,
      "This resource would be closed before any importer could use it. Remove the export, or cleanup().",
    );
  }
  const scope = parent.type === "SwitchCase" ? (tree.parentOf(parent) as Node) : parent;
  if (
    !(SCOPES.has(parent.type) && (parent.type !== "ForStatement" || parent.init === declaration)) &&
    scope === parent
  ) {
    throw new Misuse(call, "cleanup() has no block to close at here. Move it into a function or a block.");
  }
  const [type] = typeArgumentsOf(call)?.params ?? [];
  const plain = operand(argument, source(argument));
  const typed = type ? code`«(»${plain}«) as ${copy(type)}»` : plain;
  const value = tree.parentOf(call) === declarator ? typed : code`(${typed})`;
  return { call, value, method: method as string | undefined, declarator, declaration, scope };
}
