// The superclasses that the build cannot see: those of other files, and those that a mixin makes.
import type { Node } from "@babel/types";
import type { ClassModel, FileModel } from "@lombok-ts/core";
import { boundIdentifiers, dottedNames, isFunction, unwrap } from "@lombok-ts/syntax";
import type { Importer } from "./declarations";
import { Declarations } from "./declarations";

/** A call of a function that holds a class which extends one of its parameters. */
interface Mixing {
  readonly mixin: ClassModel;
  /** The argument that it extends. */
  readonly base: Node;
}

export function mixingOf(file: FileModel, call: Node, imported: Importer): Mixing | undefined {
  const path = call.type === "CallExpression" ? dottedNames(call.callee) : undefined;
  const found = path && new Declarations(imported, "value").find(file, path, call);
  if (!found || !isFunction(found.node) || call.type !== "CallExpression") return undefined;
  const parameters = found.node.params.map((parameter) => boundIdentifiers(parameter)[0]);
  for (const mixin of found.file.classes) {
    const superClass = mixin.node.superClass && unwrap(mixin.node.superClass);
    const declared = superClass?.type === "Identifier" && found.file.tree.valueNamed(superClass.name, superClass);
    const base = declared ? call.arguments[parameters.findIndex((each) => each === declared)] : undefined;
    if (base) return { mixin, base };
  }
  return undefined;
}

/** The class that an expression stands for and its superclasses, nearest first, as far as they can be followed. */
export function classesOf(file: FileModel, expression: Node, imported: Importer, seen = new Set<Node>()): ClassModel[] {
  const value = unwrap(expression);
  if (seen.has(value)) return [];
  seen.add(value);
  const mixing = mixingOf(file, value, imported);
  if (mixing) return [mixing.mixin, ...classesOf(file, mixing.base, imported, seen)];
  if (value.type === "ClassDeclaration" || value.type === "ClassExpression") {
    const found = file.classOf(value);
    return [...found.lineage, ...unseenAncestors(found, imported, seen)];
  }
  const path = dottedNames(value);
  const declared = path && new Declarations(imported, "value").find(file, path, value);
  return declared ? classesOf(declared.file, declared.node, imported, seen) : [];
}

/** Those beyond the ones that its own file shows. */
export function unseenAncestors(
  owner: ClassModel,
  imported: Importer,
  seen = new Set<Node>([owner.node]),
): ClassModel[] {
  const { file, node } = owner.lineage.at(-1) as ClassModel;
  return node.superClass ? classesOf(file, node.superClass, imported, seen) : [];
}
