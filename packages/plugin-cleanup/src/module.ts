// Resources at the top level of a module that has exports. Those cannot stand in a `try`, so every declaration stays
// where it is, and takes its value from a `try` just above it. A function around the value would be shorter, but could
// not await the closing without awaiting the value, and would lose what the checker has narrowed.
import type { Node, VariableDeclaration, VariableDeclarator } from "@babel/types";
import type { FileModel, Fragment } from "@lombok-ts/core";
import {
  annotationOf,
  boundIdentifiers,
  code,
  commas,
  copy,
  endOf,
  isImport,
  operand,
  quote,
  some,
  source,
  startOf,
} from "@lombok-ts/core";
import type { Resource } from "./read";
import { canThrow, throwingPart } from "./throwing";
import type { Waiting } from "./waiting";

type Guard = (statements: Fragment) => Fragment;

/** Whether, after its leading imports, the file has a statement that only the top level may hold. */
export function isModuleOnly({ tree }: FileModel): boolean {
  const { body } = tree.program;
  const rest = body.slice(body.findIndex((node) => !isImport(node)));
  return rest.some((node) => /Import|Export|TSModule|TSDeclare/.test(node.type) || ("declare" in node && node.declare));
}

export function closeAtEndOfModule(file: FileModel, resources: readonly Resource[], waiting: Waiting): void {
  const { tree, edits, header, names } = file;
  const [first] = resources as [Resource];
  const isAsync = waiting.at(first.call) !== undefined;
  const stack = names.unique("resources");
  const close = (error?: string): Fragment =>
    code`${isAsync ? `await ${stack}.closeAsync` : `${stack}.close`}(${error});`;
  const error = names.local("error");
  const guard: Guard = (statements) => code`
    try {
      ${statements}
    } catch (${error}) {
      ${close(error)}
      throw ${error};
    }
  `;
  for (const { call, value, method } of resources) {
    edits.replace(call, code`${stack}.add(${commas([value, method !== undefined && quote(method)])})`);
  }
  const needsGuard = (declarator: VariableDeclarator): boolean =>
    startOf(declarator) >= startOf(first.declarator) &&
    (declarator.id.type !== "Identifier" || (declarator !== first.declarator && canThrow(declarator.init, file)));

  for (const statement of tree.program.body.filter((node) => startOf(node) >= startOf(first.declaration))) {
    const inner = ("declaration" in statement && statement.declaration) || statement;
    const exported = statement.type === "TSExportAssignment" ? statement.expression : inner;
    if (inner.type === "VariableDeclaration") {
      if (!inner.declare && inner.declarations.some(needsGuard)) {
        guardVariables(file, statement, inner, needsGuard, guard);
      }
    } else if (inner.type.endsWith("Statement")) {
      if (inner.type !== "EmptyStatement") edits.wrap(statement, guard);
    } else if (/Declaration$|^TSDeclare/.test(exported.type)) {
      warnIfUnguarded(file, exported);
    } else if (canThrow(exported, file)) {
      const value = names.unique("exported");
      const evaluation = guard(code`var ${value} = ${operand(exported, source(exported))};`);
      edits.replace(statement, [evaluation, `export ${exported === inner ? "default" : "="} ${value};`]);
    }
  }
  const opening = { start: file.source.startWithComments(first.declaration), end: endOf(first.declaration) };
  edits.wrap(opening, (declaration) => [code`const ${stack} = new ${header.runtime("CleanupStack")}();`, declaration]);
  const { text, lineEnd } = file.source;
  edits.insert(text.length, code`${lineEnd}${close()}${lineEnd}`, undefined, 0);
}

function guardVariables(
  file: FileModel,
  statement: Node,
  { kind, declarations }: VariableDeclaration,
  needsGuard: (declarator: VariableDeclarator) => boolean,
  guard: Guard,
): void {
  const head = `${statement.type === "ExportNamedDeclaration" ? "export " : ""}${kind}`;
  const declare = (declarator: VariableDeclarator): Fragment => {
    const { id, init } = declarator;
    if (!init || !needsGuard(declarator)) return code`${head} ${source(declarator)};`;
    const bound = boundIdentifiers(id).map(({ name }) => name);
    const annotation = annotationOf(id);
    const type = annotation && code`«: ${copy(annotation)}»`;
    const value = file.names.unique(id.type === "Identifier" ? `${id.name}Value` : "values");
    const evaluation = (name: string): Fragment => code`var ${name}${type} = ${operand(init, source(init))};`;
    if (id.type === "Identifier" && (kind !== "const" || annotation) && init.type !== "ClassExpression") {
      return [guard(evaluation(value)), code`${head} ${source(id)} = ${value};`];
    }
    // A twin inside the `try` gets the very type that the one outside had.
    const list = bound.join(", ");
    const twin = (declared: Fragment): Fragment => code`
      ${kind === "const" ? "const" : "let"} ${declared};
      var ${value} = { ${list} }${kind === "const" && code`« as const»`};
    `;
    const outside = `${head} { ${list} } = ${value};`;
    const mentionsItself = some(init, (node) => node.type === "Identifier" && bound.includes(node.name));
    if (kind === "const" || !mentionsItself) return [guard(twin(source(declarator))), outside];
    // A function in the initializer must not see the twin, which would miss later assignments.
    const whole = file.names.unique("whole");
    return [guard(evaluation(whole)), guard(twin(code`${source(id)} = ${whole}`)), outside];
  };
  file.edits.replace(statement, declarations.map(declare));
}

function warnIfUnguarded(file: FileModel, declaration: Node): void {
  const part = throwingPart(declaration, file);
  if (!part) return;
  file.reporter.warn(
    part,
    "If this throws, the resource of cleanup() above stays open, because a module with exports cannot have this declaration in a try. Move the declaration above cleanup(), or the resource into a block or a function.",
  );
}
