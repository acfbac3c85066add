// Bundlers keep an unused class that has a static block or a computed key. Where those are ours, and change only the
// class itself, a build defines it in a call that is marked as pure.
import { decoratorsOf, dottedNames, endOf, functionLiteral, isPrimitiveLiteral } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { PURE, code, only } from "../code/code";
import type { ClassModel } from "./class";
import type { Field } from "./field";

/** What goes before and after the declaration of a class. */
export function pureDefinition(name: string): readonly [opening: Fragment, closing: Fragment] {
  return [only(["build"], code`let ${name} = ${PURE}(() => `), only(["build"], ")();")];
}

export function makeDroppable(owner: ClassModel): void {
  if (!isPlainDeclaration(owner) || runsUsersCode(owner)) return;
  const [opening, closing] = pureDefinition(owner.name);
  const { edits } = owner.file;
  edits.wrap(owner.edits.keyword, (keyword) => code`${opening}${keyword}`, ["build"]);
  edits.wrap({ start: endOf(owner.node) - 1, end: endOf(owner.node) }, (brace) => code`${brace}${closing}`, ["build"]);
}

/** Whether a variable can take its place. One does not merge with an interface or a namespace. */
function isPlainDeclaration({ node, statement, name, isAbstract, isTopLevel, file: { tree } }: ClassModel): boolean {
  return (
    node.type === "ClassDeclaration" &&
    !isAbstract &&
    statement.type !== "ExportDefaultDeclaration" &&
    isTopLevel &&
    tree.typesNamed(name, statement).length === 1
  );
}

/** Whether defining the class might do something that the program relies on. */
function runsUsersCode({ node, written, fields, methods, allMarkers, file }: ClassModel): boolean {
  const parameters = methods
    .flatMap((method) => method.parameters)
    .flatMap((each) => (each.id ? [each.node, each.id] : each.node));
  const decorators = [node, ...node.body.body, ...parameters].flatMap(decoratorsOf);
  const isInert = ({ isStatic, isLazy, initializer }: Field): boolean =>
    !isStatic || isLazy || !initializer || isPrimitiveLiteral(initializer) || !!functionLiteral(initializer);
  return (
    decorators.some((decorator) => !file.isMarker(decorator)) ||
    allMarkers.some((marker) => marker.takesDecorators) ||
    (!!node.superClass && !dottedNames(node.superClass)) ||
    node.body.body.some(({ type }) => type === "StaticBlock") ||
    written.some(({ isComputed }) => isComputed) ||
    !fields.every(isInert)
  );
}
