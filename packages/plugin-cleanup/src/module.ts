// Resources at the top level of a module that has exports. Those cannot stand in a `try`, so every declaration stays
// where it is, and each piece of code that can throw is guarded by itself.
import type { Node } from "@babel/types";
import type { FileModel, Fragment } from "@lombok-ts/core";
import {
  code,
  commas,
  endOf,
  functionLiteral,
  isImport,
  isPrimitiveLiteral,
  quote,
  startOf,
  unwrap,
} from "@lombok-ts/core";
import type { Resource } from "./read";
import type { Waiting } from "./waiting";

/** Whether, after its leading imports, the file has a statement that only the top level may hold. */
export function isModuleOnly({ tree }: FileModel): boolean {
  const { body } = tree.program;
  const rest = body.slice(body.findIndex((node) => !isImport(node)));
  return rest.some((node) => /Import|Export|TSModule|TSDeclare/.test(node.type) || ("declare" in node && node.declare));
}

export function closeAtEndOfModule(file: FileModel, resources: readonly Resource[], waiting: Waiting): void {
  const { tree, edits, header, names, source } = file;
  const [first] = resources as [Resource];
  const isAsync = waiting.at(first.call) !== undefined;
  const stack = header.declare("resources", (name) => code`const ${name} = new ${header.runtime("CleanupStack")}();`);
  const close = (error?: string): Fragment =>
    code`${isAsync ? code`await ${stack}.closeAsync` : code`${stack}.close`}(${error});`;
  const guard = (value: Node): void => {
    if (
      isPrimitiveLiteral(value) ||
      functionLiteral(value) ||
      /Declaration$|^ClassExpression$|^TSDeclare/.test(unwrap(value).type)
    ) {
      return;
    }
    edits.wrap(value, (inner) =>
      isAsync ? code`(await ${stack}.guardAsync(async () => [(${inner})]))[0]` : code`${stack}.guard(() => (${inner}))`,
    );
  };
  for (const { call, value, method } of resources) {
    edits.replace(call, code`${stack}.add(${commas([value, method !== undefined && quote(method)])})`);
  }
  const error = names.local("error");
  for (const statement of tree.program.body.filter((node) => startOf(node) >= startOf(first.declaration))) {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declaration?.type === "VariableDeclaration") {
      for (const { init } of declaration.declarations) if (init && startOf(init) >= endOf(first.call)) guard(init);
    } else if (statement.type === "ExportDefaultDeclaration") {
      guard(statement.declaration);
    } else if (statement.type.endsWith("Statement") && statement.type !== "EmptyStatement") {
      edits.wrap(
        statement,
        (inner) => code`
          try {
            ${inner}
          } catch (${error}) {
            ${close(error)}
            throw ${error};
          }
        `,
      );
    }
  }
  edits.insert(source.text.length, code`${source.lineEnd}${close()}${source.lineEnd}`, undefined, 0);
}
