import type { Node } from "@babel/types";
import { endOf, startOf } from "@lombok-ts/syntax";
import type { Code, Fragment } from "../code/code";
import { NOT_COVERED, PURE, code, copy, needs, paragraphs, quote } from "../code/code";
import { EVERYWHERE } from "../code/edits";
import { camelCase } from "../code/spelling";
import type { ImportStyle } from "../markers/imports";
import { PACKAGE } from "../markers/imports";
import type { FileModel } from "./file";
import { afterLine, below, isHoisted, isSideEffectImport, lateImports, openingOf, topOf } from "./header-places";
import { keepStatementsApart } from "./statement-ends";

interface Imported {
  /** `default` and `*` mean what they do in an import statement. */
  readonly exported: string;
  readonly local: string;
  readonly isType: boolean;
}

/** The imports and module-level declarations that generated code needs. Only those that the output uses appear. */
export class Header {
  /** What the output takes from the runtime. `*` means all of it. */
  readonly runtimeNames = new Set<string>();
  readonly #references = new Map<string, Code>();
  readonly #imports = new Map<string, Imported[]>();
  readonly #declarations: Fragment[] = [];
  readonly #removed = new Set<Node>();
  #mayRunEarly = false;

  constructor(
    private readonly file: FileModel,
    private readonly style: ImportStyle,
  ) {}

  /** An export of `lombok-ts/runtime`. */
  runtime(exported: string, kind: "value" | "type" = "value"): Code {
    const reference = this.import(this.#runtimeModule, exported, kind);
    return needs(() => this.runtimeNames.add(exported), reference);
  }

  import(module: string, exported: string, kind: "value" | "type" = "value"): Code {
    const isWhole = exported === "default" || exported === "*";
    const isType = kind === "type";
    // Without import statements, a type can only be named in place, and a typed value only through its module.
    if (this.style !== "import" && isType) return code`import(${quote(module)}).${exported}`;
    if (this.style !== "import" && this.file.isTypeScript && !isWhole) {
      return code`${this.import(module, "*")}.${exported}`;
    }
    return this.#reference(`${kind} ${exported} ${module}`, isWhole ? camelCase(module) : exported, (local) => {
      this.#imports.set(module, [...(this.#imports.get(module) ?? []), { exported, local, isType }]);
    });
  }

  /** A module-level declaration, made once for each `identity`. Returns its name. */
  declare(base: string, make: (name: string) => Fragment, identity: string = base): Code {
    return this.#reference(identity, base, (name) => {
      const declaration = make(name);
      this.file.selection.provideFor(declaration);
      this.#declarations.push(declaration);
    });
  }

  /** A module-level function, if possible as a `const`, so that calls need not check what it is. `rest` is given its name. */
  function(base: string, rest: (name: string) => Fragment, identity: string = base): Code {
    const declaration = (name: string): Fragment =>
      this.#mayRunEarly ? code`function ${name}${rest(name)}` : code`const ${name} = function ${rest(name)};`;
    return this.declare(base, (name) => [NOT_COVERED, declaration(name)], identity);
  }

  /** A key that is the same in every file and every copy of the package. `user` is the code that it is for. */
  sharedSymbol(base: string, description: string, user?: Node): Code {
    const value = code`${this.file.names.global("Symbol")}.for(${quote(description)})`;
    const declared = this.declare(base, (name) => [NOT_COVERED, code`const ${name} = ${PURE}${value};`]);
    return user && isHoisted(this.file, user) ? value : declared;
  }

  /** Notes where the markers are, which decides how soon generated code can run. */
  serve(markers: Iterable<Node>): void {
    this.#mayRunEarly = [...markers].some((marker) => isHoisted(this.file, marker));
  }

  removeStatement(statement: Node): void {
    this.#removed.add(statement);
  }

  /** Writes it all after the file's own imports, but for the imports that have to be ready sooner. The last edit. */
  place(): void {
    const { tree, source, target } = this.file;
    const { body } = tree.program;
    const opening = openingOf(this.file, this.style, this.#removed);
    const needsLibrary = [...this.#imports.keys()].some((module) => module !== this.#runtimeModule);
    const moved = needsLibrary && target !== "check" ? this.#unedited(lateImports(this.file, opening)) : [];
    const end = below(this.file, opening.at(-1));
    const lines = new Map<number, Fragment[]>([[end, moved.map(copy)]]);
    for (const [module, names] of this.#imports) {
      const offset =
        (moved.length > 0 && module !== this.#runtimeModule ? end : this.#earlyPlace(module, opening)) ?? end;
      lines.set(offset, [...(lines.get(offset) ?? []), ...this.#importLines(quote(module), names)]);
    }
    const imports = lines.get(end) ?? [];
    const keepsModule = body.some((node) => /^(Import|Export)/.test(node.type) && !this.#removed.has(node));
    if (this.style === "import" && !keepsModule && this.#imports.size === 0 && target !== "check") {
      imports.push("export {};");
    }
    const isEmpty = this.#imports.size === 0 && imports.length === 0 && this.#declarations.length === 0;
    for (const statement of [...this.#removed, ...moved]) {
      this.#remove(statement, statement === body[0] && opening.length < 2 && isEmpty);
    }
    for (const [offset, early] of lines) if (offset !== end) this.#insert(offset, early);
    if (imports.length > 0 || this.#declarations.length > 0) {
      this.#insert(end, code`${imports.length === 0 && source.lineEnd}${paragraphs([imports, ...this.#declarations])}`);
    }
    keepStatementsApart(this.file);
  }

  get #runtimeModule(): string {
    return this.file.localHelpers ?? `${PACKAGE}/runtime`;
  }

  /**
   * An import cycle can call a hoisted function as soon as the file's first module of the project has loaded. The runtime
   * goes before all, and a library before that module, though never before an import that is there for its side effect.
   */
  #earlyPlace(module: string, opening: readonly Node[]): number | undefined {
    const kept = opening.filter((node) => !this.#removed.has(node));
    if (!this.#mayRunEarly || kept.length === 0) return undefined;
    if (module === this.#runtimeModule) return topOf(this.file);
    if (module.startsWith(".") || this.style !== "import") return undefined;
    const settled = opening.findLastIndex(isSideEffectImport);
    const first = opening.findIndex(
      (node, index) => index > settled && node.type === "ImportDeclaration" && /^[.#~/]|^@\//.test(node.source.value),
    );
    return first < 0 ? undefined : below(this.file, opening[first - 1]);
  }

  #unedited(statements: readonly Node[]): Node[] {
    const isEdited = (node: Node): boolean =>
      this.#removed.has(node) ||
      this.file.edits.list.some(({ start }) => startOf(node) <= start && start < endOf(node));
    return statements.filter((node) => !isEdited(node));
  }

  #remove(statement: Node, takesBlankLines: boolean): void {
    const { tree, edits, source } = this.file;
    const start = startOf(statement);
    // After other code on its line, the line break may be all that ends a statement.
    const startsLine = start === 0 || source.text[start - 1] === "\n";
    if (tree.parentOf(statement) !== tree.program || !startsLine) return edits.remove(statement);
    const end = takesBlankLines ? source.skipSpace(endOf(statement)) : afterLine(this.file, endOf(statement));
    edits.remove({ start, end });
  }

  #insert(offset: number, lines: Fragment): void {
    const { edits, source } = this.file;
    const followsCode = offset > 0 && !/[\n;]/.test(source.text.charAt(offset - 1)) && offset !== topOf(this.file);
    edits.insert(offset, code`${followsCode && source.lineEnd}${lines}\n`, EVERYWHERE);
  }

  #reference(identity: string, base: string, provide: (name: string) => void): Code {
    let reference = this.#references.get(identity);
    if (!reference) {
      const name = this.file.names.unique(base);
      this.#references.set(identity, (reference = needs(() => provide(name), name)));
    }
    return reference;
  }

  #importLines(module: string, names: readonly Imported[]): string[] {
    const isWhole = ({ exported }: Imported): boolean => exported === "default" || exported === "*";
    const lines = names.filter(isWhole).map(({ exported, local }) => {
      if (this.style === "import") return `import ${exported === "*" ? "* as " : ""}${local} from ${module};`;
      return `${this.style === "require" ? "const" : "import"} ${local} = require(${module});`;
    });
    for (const isType of [false, true]) {
      const list = names
        .filter((name) => !isWhole(name) && name.isType === isType)
        .map(({ exported, local }) =>
          exported === local ? local : `${exported}${this.style === "import" ? " as" : ":"} ${local}`,
        )
        .sort()
        .join(", ");
      if (list === "") continue;
      if (this.style === "import") lines.push(`import ${isType ? "type " : ""}{ ${list} } from ${module};`);
      else lines.push(`const { ${list} } = require(${module});`);
    }
    return lines;
  }
}
