// Resources of a block, a `switch` or a `for`.
import type { Node } from "@babel/types";
import type { FileModel, Fragment, Range } from "@lombok-ts/core";
import { boundIdentifiers, causedBy, code, endOf, isImport, source, startOf } from "@lombok-ts/core";
import { closing, guarded } from "./closing";
import type { Resource } from "./read";
import type { Waiting } from "./waiting";

export function closeAtEndOfScope(
  file: FileModel,
  scope: Node,
  resources: readonly Resource[],
  waiting: Waiting,
): void {
  const statements =
    scope.type === "BlockStatement" || scope.type === "StaticBlock" || scope.type === "Program"
      ? scope.body
      : undefined;
  if (!statements) {
    const statement = file.tree.withLabels(scope);
    const around = aroundWhole(file, resources, waiting);
    return file.edits.wrap(
      statement,
      (inner) => code`
        {
          ${around(inner)}
        }
      `,
    );
  }
  const end = file.source.skipSpaceBack(scope.type === "Program" ? file.source.text.length : endOf(scope) - 1);
  if (resources.every((resource) => canSplit(file, statements, resource))) {
    for (const resource of resources.toReversed()) wrapRest(file, resource, end, waiting);
  } else {
    const first = statements.find((node) => !isImport(node)) as Node;
    file.edits.wrap({ start: file.source.startWithComments(first), end }, aroundWhole(file, resources, waiting));
  }
}

function declaredNames(statement: Node): string[] {
  if (statement.type !== "VariableDeclaration") {
    return "id" in statement && statement.id?.type === "Identifier" ? [statement.id.name] : [];
  }
  return statement.declarations.flatMap(({ id }) => boundIdentifiers(id)).map(({ name }) => name);
}

/** Whether the statements after a resource can go into a block of their own without anything losing sight of them. */
function canSplit(
  { tree }: FileModel,
  statements: readonly Node[],
  { declaration, declarator, scope }: Resource,
): boolean {
  if (declaration.kind !== "const" || declaration.declarations.length > 1 || declarator.id.type !== "Identifier") {
    return false;
  }
  const above: Range = { start: startOf(scope), end: endOf(declaration) };
  const isUsedAbove = (name: string): boolean =>
    tree.identifiersNamed(name).some((use) => startOf(use) >= above.start && startOf(use) < above.end);
  return !statements
    .slice(statements.indexOf(declaration) + 1)
    .flatMap(declaredNames)
    .some(isUsedAbove);
}

function wrapRest(file: FileModel, resource: Resource, end: number, waiting: Waiting): void {
  const { edits } = file;
  const { call, declaration, declarator } = resource;
  const variable = boundIdentifiers(declarator.id)[0]?.name ?? "";
  const wait = waiting.at(call);
  const start = file.source.skipSpace(file.source.endWithComments(declaration));
  edits.replace(call, resource.value);
  if (start < end) {
    // The edit takes in the declaration, so that what another feature puts around a lone statement stays in the `try`.
    const opening = source({ start: startOf(declaration), end: start });
    const rest = guarded(file, resource, variable, wait, source({ start, end }));
    edits.replace({ start: startOf(declaration), end }, code`${opening}${rest}`);
  } else {
    edits.wrap({ start: startOf(declaration), end }, (last) => [
      last,
      causedBy(call, closing(file, resource, variable, wait)),
    ]);
  }
}

/** Keeps every declaration in one block: the resources are noted as they open, and one that never did is skipped. */
function aroundWhole(file: FileModel, resources: readonly Resource[], waiting: Waiting): (inner: Fragment) => Fragment {
  const noted = resources.map((resource) => ({ resource, variable: file.names.unique("resource") }));
  for (const { resource, variable } of noted) {
    file.edits.replace(resource.call, code`(${variable} = ${resource.value})`);
  }
  return (inner) => [
    `let ${noted.map(({ variable }) => variable).join(", ")};`,
    noted.reduceRight(
      (body, { resource, variable }) => guarded(file, resource, variable, waiting.at(resource.call), body),
      inner,
    ),
  ];
}
