import type { Node } from "@babel/types";
import type { Place } from "../ast/range";
import { endOf, startOf } from "../ast/range";
import { isImport } from "../ast/syntax";
import type { Code, Fragment } from "../code/code";
import { NOT_COVERED, PURE, code, needs, paragraphs, quote } from "../code/code";
import { EVERYWHERE } from "../code/edits";
import type { ImportStyle } from "../markers/imports";
import { PACKAGE } from "../markers/imports";
import type { FileModel } from "./file";
import { camelCase } from "./spelling";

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

  constructor(
    private readonly file: FileModel,
    private readonly style: ImportStyle,
  ) {}

  /** An export of `lombok-ts/runtime`. */
  runtime(exported: string, kind: "value" | "type" = "value"): Code {
    const reference = this.import(this.file.localHelpers ?? `${PACKAGE}/runtime`, exported, kind);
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

  /** A module-level function, as a `const` so that calls need not check what it is. `rest` is given its name. */
  function(base: string, rest: (name: string) => Fragment, identity: string = base): Code {
    return this.declare(base, (name) => [NOT_COVERED, code`const ${name} = function ${rest(name)};`], identity);
  }

  /** A key for the hidden state of one member or class, which `identity` tells from others. */
  ownSymbol(base: string, description: string, identity: Place): Code {
    const symbol = this.file.names.global("Symbol");
    const declaration = (name: string): Fragment => [
      NOT_COVERED,
      code`const ${name} = ${PURE}${symbol}(${quote(description)});`,
    ];
    return this.declare(base, declaration, `${base} ${startOf(identity)}`);
  }

  /** The quick look at hidden state: `undefined` sends the caller on to the runtime. */
  hiddenValue(holder: Fragment, key: Fragment): Code {
    return code`«(»${holder}« as object as ${this.runtime("LazyOwner", "type")})»[${key}]`;
  }

  /** A key that is the same in every file and every copy of the package. */
  sharedSymbol(base: string, description: string): Code {
    const symbol = this.file.names.global("Symbol");
    return this.declare(base, (name) => [
      NOT_COVERED,
      code`const ${name} = ${PURE}${symbol}.for(${quote(description)});`,
    ]);
  }

  removeStatement(statement: Node): void {
    this.#removed.add(statement);
  }

  /** Writes it all after the file's own imports. */
  place(): void {
    const { tree, edits, source } = this.file;
    const { body } = tree.program;
    const firstOther = body.findIndex((node) => !isImport(node));
    const leading = firstOther < 0 ? body : body.slice(0, firstOther);
    const imports = [...this.#imports].flatMap(([module, names]) => this.#importLines(quote(module), names));
    const keepsModule = body.some((node) => /^(Import|Export)/.test(node.type) && !this.#removed.has(node));
    if (this.style === "import" && !keepsModule && imports.length === 0 && this.file.target !== "check") {
      imports.push("export {};");
    }
    const isEmpty = imports.length === 0 && this.#declarations.length === 0;
    for (const statement of this.#removed) {
      const isAlone = statement === body[0] && leading.length < 2 && isEmpty;
      const end = isAlone ? source.skipSpace(endOf(statement)) : this.#afterLine(statement);
      edits.remove(tree.parentOf(statement) === tree.program ? { start: startOf(statement), end } : statement);
    }
    if (isEmpty) return;
    const last = leading.at(-1);
    const offset = last ? this.#afterLine(last) : startOf(body[0] ?? tree.program);
    const gap = imports.length === 0 && source.lineEnd;
    edits.insert(offset, code`${gap}${paragraphs([imports, ...this.#declarations])}\n`, EVERYWHERE);
  }

  #afterLine(place: Place): number {
    const end = endOf(place);
    const rest = /[ \t]*\r?\n/y;
    rest.lastIndex = end;
    if (rest.test(this.file.source.text)) return rest.lastIndex;
    return end;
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
