import type { Node } from "@babel/types";
import type { Place, Range } from "@lombok-ts/syntax";
import { decoratorsOf, endOf, isFunction, startOf } from "@lombok-ts/syntax";
import type { Fragment, Target } from "../code/code";
import { NOT_COVERED, PURE, RUNNING, code, needs, quote } from "../code/code";
import { EVERYWHERE } from "../code/edits";
import type { ClassModel } from "./class";

/** Where generated code goes in and around the text of a class. */
export class ClassEdits {
  constructor(private readonly owner: ClassModel) {}

  /** Declares something in the scope of the class, just above it. */
  addBefore(declaration: Fragment, targets: readonly Target[] = EVERYWHERE): void {
    const range: Place = {
      start: this.owner.file.source.startWithComments(this.owner.statement),
      end: endOf(this.owner.statement),
    };
    if (this.owner.file.selection.isEmpty(declaration)) return;
    this.owner.file.edits.wrap(range, (statement) => code`${declaration}\n\n${statement}`, targets);
  }

  /**
   * A key for hidden state. It is made anew each time that the class is defined, because two classes from one factory
   * can be in one prototype chain.
   */
  ownSymbol(base: string, description: string): Fragment {
    const { file, node, isTopLevel } = this.owner;
    const value = code`${PURE}${file.names.global("Symbol")}(${quote(description)})`;
    const declaration = (name: string): Fragment => [NOT_COVERED, code`const ${name} = ${value};`];
    const { isDefinedOnce } = this;
    if (isTopLevel && isDefinedOnce) {
      return file.header.declare(base, declaration, `${base} ${description} ${startOf(node)}`);
    }
    const name = file.names.unique(base);
    if (isDefinedOnce) this.addBefore(declaration(name), RUNNING);
    else file.edits.wrap(node, (definition) => code`(((${name}) => ${definition})(${value}))`);
    return name;
  }

  /** Whether the class is defined once, and only while its statement runs, so that a variable above that is its own. */
  get isDefinedOnce(): boolean {
    const { file, node, statement } = this.owner;
    for (let inner: Node = node; inner !== statement;) {
      inner = file.tree.parentOf(inner) as Node;
      if (isFunction(inner) || /^(ClassBody|For\w*Statement|(Do)?WhileStatement)$/.test(inner.type)) return false;
    }
    return true;
  }

  /** Puts a field ahead of all others, so that their initializers can rely on it. */
  addFirst(field: Fragment, targets: readonly Target[]): void {
    const { source, edits } = this.owner.file;
    const start = startOf(this.owner.node.body);
    const gap = !source.text.slice(start + 1, source.skipSpace(start + 1)).includes("\n") && code`\n`;
    edits.insert(start + 1, this.#indented(code`${field}${gap}`), targets);
  }

  /** Adds a last type parameter. */
  addTypeParameter(declaration: Fragment): void {
    if (!declaration) return;
    const last = (this.owner.node.typeParameters as { params?: Node[] } | null | undefined)?.params?.at(-1);
    const addition = last ? code`«, ${declaration}»` : code`«<${declaration}>»`;
    this.owner.file.edits.insert(last ? endOf(last) : this.#nameEnd, addition, EVERYWHERE);
  }

  /** Adds ` extends …` to a class that has no superclass. */
  addHeritage(clause: Fragment): void {
    this.owner.file.edits.insert(
      this.owner.node.typeParameters ? endOf(this.owner.node.typeParameters) : this.#nameEnd,
      clause,
      EVERYWHERE,
    );
  }

  placeMembers(): void {
    const { source, edits, selection } = this.owner.file;
    // The checker lets no static initializer use an accessor that stands below it.
    const { members, staticCode } = this.owner;
    const [first, rest] = staticCode.length > 0 ? members.partitioned : [undefined, members.code];
    if (!selection.isEmpty(first)) this.addFirst(code`${first}${source.lineEnd}`, EVERYWHERE);
    if (selection.isEmpty(rest)) return;
    const { body } = this.owner.node;
    const last = body.body.at(-1);
    const isOpen = last && !/[;}]/.test(source.text.charAt(endOf(last) - 1));
    const isOpenField = last && last.type.endsWith("Property") && source.text.charAt(endOf(last) - 1) !== ";";
    if (last && (isOpen || isOpenField)) edits.insert(endOf(last), ";", EVERYWHERE);
    const closing = endOf(body) - 1;
    const end = source.skipSpaceBack(closing);
    const gap = end > startOf(body) + 1 && source.lineEnd;
    const closesOnOwnLine = source.text.slice(end, closing).includes("\n");
    const tail = !closesOnOwnLine && `${source.lineEnd}${source.indentAt(startOf(body))}`;
    edits.insert(end, code`${gap}${this.#indented(rest)}${tail}`, EVERYWHERE, startOf(body));
  }

  #indented(members: Fragment): Fragment {
    return code`${""}\n  ${members}`;
  }

  /** The word `class`. */
  get keyword(): Range {
    const afterDecorators = Math.max(startOf(this.owner.node), ...decoratorsOf(this.owner.node).map(endOf));
    const start = this.owner.file.source.findToken("class", afterDecorators);
    return { start, end: start + "class".length };
  }

  /** Where the name ends, or would stand. */
  get #nameEnd(): number {
    return endOf(this.owner.node.id ?? this.keyword);
  }

  /** A reference to an anonymous class, which gets the name if the reference is used. */
  giveName(name: string): Fragment {
    return needs(() => this.owner.file.edits.insert(this.#nameEnd, ` ${name}`, EVERYWHERE), name);
  }
}
