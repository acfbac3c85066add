// Follows a name through imports and re-exports to its declaration.
import type { ImportDeclaration, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import { keyName, unwrap } from "@lombok-ts/syntax";

export interface Declared {
  readonly file: FileModel;
  readonly node: Node;
}

/** The model of the file that `importer` means by a specifier. */
export type Importer = (importer: FileModel, specifier: string) => FileModel | undefined;

export class Declarations {
  readonly #seen = new Set<string>();

  constructor(
    private readonly imported: Importer,
    private readonly kind: "value" | "type",
  ) {}

  /** @param path The names of `a.b.c`, which stands at `place`. */
  find(file: FileModel, path: readonly string[], place: Node): Declared | undefined {
    const [name = "", ...rest] = path;
    const { tree } = file;
    const node = this.kind === "value" ? tree.valueNamed(name, place) : tree.typesNamed(name, place)[0];
    if (!node?.type.startsWith("Import")) {
      const value = node?.type === "VariableDeclarator" && node.init ? unwrap(node.init) : node;
      if (value?.type === "Identifier" && value !== node) {
        return this.#once(file, name) ? this.find(file, [value.name, ...rest], value) : undefined;
      }
      return value && rest.length === 0 ? { file, node: value } : undefined;
    }
    const { source } = tree.parentOf(node) as ImportDeclaration;
    const exported =
      node.type === "ImportSpecifier"
        ? [keyName(node.imported, false) ?? ""]
        : node.type === "ImportDefaultSpecifier"
          ? ["default"]
          : [];
    return this.#from(file, source.value, [...exported, ...rest]);
  }

  /** Modules may re-export each other in a circle. */
  #once(file: FileModel, name: string): boolean {
    const { size } = this.#seen;
    return this.#seen.add(`${file.filename} ${name}`).size > size;
  }

  #from(importer: FileModel, specifier: string, path: readonly string[]): Declared | undefined {
    const file = this.imported(importer, specifier);
    if (!file || !this.#once(file, `export ${path.join(".")}`)) return undefined;
    const { program } = file.tree;
    for (const statement of program.body) {
      const found = this.#exportedBy(file, statement, path);
      if (found) return found;
    }
    for (const statement of path[0] === "default" ? [] : program.body) {
      const found = statement.type === "ExportAllDeclaration" && this.#from(file, statement.source.value, path);
      if (found) return found;
    }
    return undefined;
  }

  #exportedBy(file: FileModel, statement: Node, path: readonly string[]): Declared | undefined {
    const [name = "", ...rest] = path;
    if (statement.type === "ExportDefaultDeclaration" && name === "default") {
      const node = unwrap(statement.declaration);
      return node.type === "Identifier" ? this.find(file, [node.name, ...rest], statement) : { file, node };
    }
    if (statement.type !== "ExportNamedDeclaration") return undefined;
    if (statement.declaration) {
      const { declaration } = statement;
      const declared = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
      const isIt = declared.some((each) => "id" in each && each.id && keyName(each.id, false) === name);
      return isIt ? this.find(file, path, statement) : undefined;
    }
    const specifier = statement.specifiers.find(({ exported }) => keyName(exported, false) === name);
    if (!specifier) return undefined;
    const local = specifier.type === "ExportSpecifier" ? [keyName(specifier.local, false) ?? "", ...rest] : rest;
    return statement.source ? this.#from(file, statement.source.value, local) : this.find(file, local, statement);
  }
}
