import type { Node } from "@babel/types";
import type { Place, Range } from "@lombok-ts/syntax";
import { Misuse, dottedNames, either } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, causedBy, code, copy, namedAfter, only, paragraphs, types } from "../code/code";
import { memberKey } from "../code/spelling";
import type { Access, Marker } from "../markers/marker";
import type { FileModel } from "./file";

/** What a generated member is named after. */
export interface Origin {
  readonly key: Range;
  readonly name: string;
  /** With the `#`, for a field that has one. */
  readonly declaredName?: string;
  readonly doc?: Range | undefined;
}

/** All of a generated member but what follows its name. */
export interface MemberHead {
  readonly name: string;
  readonly marker: Marker;
  readonly origin?: Origin;
  readonly access?: Access;
  readonly isStatic?: boolean;
  /** For a superclass in another file. What those in this file declare is known. */
  readonly isOverride?: boolean;
  readonly keyword?: "get" | "set" | "readonly";
  /** Expressions to put on it as decorators. */
  readonly decorators?: readonly Node[];
  /** What follows the name in each overload signature. */
  readonly overloads?: readonly Fragment[];
  /** For a message about a clash: what it is, if it has no `origin`, and the option that would give it another name. */
  readonly role?: string;
  readonly renamedBy?: string;
  /** Whether to give way to a written member without a warning. Always so for an implied marker. */
  readonly isQuiet?: boolean;
}

/**
 * An overload that fits any inherited static of the same name, and that no call can choose. Statics are inherited, so
 * without it the checker demands that a subclass's `builder()` or `of()` can stand in for its parent's.
 */
export const UNRELATED_OVERLOAD: Fragment = "(this: never, ...inherited: never[]): never";

const OVERRIDE = code`«override »`;

export function decorator(expression: Node): Fragment {
  const callee = expression.type === "CallExpression" ? expression.callee : expression;
  return only(RUNNING, dottedNames(callee) ? code`@${copy(expression)}` : code`@(${copy(expression)})`);
}

export function memberIdentity(name: string, isStatic: boolean | undefined): string {
  return isStatic ? `static ${name}` : ` ${name}`;
}

/** Where each of the two comes from, then the fix. */
function describeClash(first: MemberHead, second: MemberHead): string {
  const isOneMarker = first.marker.label === second.marker.label;
  const source = ({ marker, origin, role }: MemberHead): string => {
    const purpose = origin ? `one for "${origin.declaredName ?? origin.name}"` : (role ?? "one");
    return isOneMarker && (origin ?? role) ? purpose : `${purpose} from ${marker.label}`;
  };
  const options = [...new Set([first, second].flatMap(({ renamedBy }) => renamedBy ?? []))];
  const field = second.origin ?? first.origin;
  const otherwise = field ? `Rename "${field.declaredName ?? field.name}"` : "Remove one of the markers";
  return `${source(first)}, and ${source(second)}. ${options.length > 0 ? `${otherwise}, or set ${either(options)}` : otherwise}.`;
}

/** The members generated for one class. Never replaces a written member, and never has two of one name. */
export class Members {
  /** Set by a feature that adds a static block or a computed key which affects nothing but the class. */
  lookImpure = false;
  readonly #list: Fragment[] = [];
  readonly #staticAccessors = new Set<Fragment>();
  readonly #generated = new Map<string, MemberHead>();
  readonly #overridable = new Set<string>();

  /**
   * @param parent Gives those of the superclass, if this file has it.
   * @param written The identities of the members that the user wrote.
   */
  constructor(
    private readonly file: FileModel,
    private readonly className: string,
    private readonly parent: () => Members | undefined,
    private readonly written: ReadonlySet<string> = new Set(),
  ) {}

  get code(): Fragment {
    return paragraphs(this.#list);
  }

  /** The static accessors and fields, and all else. */
  get partitioned(): [Fragment, Fragment] {
    const rest = this.#list.filter((member) => !this.#staticAccessors.has(member));
    return [paragraphs([...this.#staticAccessors]), paragraphs(rest)];
  }

  isWritten(name: string, isStatic?: boolean): boolean {
    return this.written.has(memberIdentity(name, isStatic));
  }

  has(name: string, isStatic?: boolean): boolean {
    return this.isWritten(name, isStatic) || this.#generated.has(memberIdentity(name, isStatic));
  }

  /** The `override` modifier for a member that is being generated, if it is sure to override one. */
  override(name: string, isStatic?: boolean): Fragment {
    if (name === "constructor" || name.startsWith("#")) return undefined;
    const identity = memberIdentity(name, isStatic);
    this.#overridable.add(identity);
    for (let above = this.parent(); above; above = above.parent()) {
      // To the checker, every class has the `toString` of Object.
      if (identity === " toString" || above.written.has(identity) || above.#overridable.has(identity)) return OVERRIDE;
    }
    return undefined;
  }

  /** The names of the instance members so far, written and generated. */
  get instanceNames(): string[] {
    return [...this.written, ...this.#generated.keys()].filter((id) => id.startsWith(" ")).map((id) => id.slice(1));
  }

  /** The public instance methods that have been generated so far. */
  get generatedMethods(): MemberHead[] {
    const isMethod = ({ isStatic, keyword, name }: MemberHead): boolean =>
      !isStatic && !keyword && name !== "constructor";
    return [...this.#generated.values()].filter((head) => isMethod(head) && (head.access ?? "public") === "public");
  }

  /** Adds a member; `rest` follows its name. Returns whether it was added. */
  add(head: MemberHead, rest: Fragment): boolean {
    if (!this.reserve(head)) return false;
    const { access = "public", origin, marker, keyword } = head;
    const place = origin?.key ?? marker.node;
    const override = this.override(head.name, head.isStatic) ?? (head.isOverride && OVERRIDE);
    const start = code`${access !== "public" && code`«${access} »`}${head.isStatic && "static "}${override}`;
    const word = keyword === "readonly" ? code`«readonly »` : keyword && `${keyword} `;
    const signature = code`${start}${word}${namedAfter(place, memberKey(head.name))}`;
    const doc = origin?.doc && copy(origin.doc);
    const overloads = (head.overloads ?? []).map((overload) => types([doc, code`${signature}${overload};`]));
    const shownDoc = overloads.length === 0 ? doc : only(["build"], doc);
    this.addPlain(place, [
      ...overloads,
      NOT_COVERED,
      shownDoc,
      (head.decorators ?? []).map(decorator),
      code`${signature}${rest}`,
    ]);
    if (head.isStatic && keyword) this.#staticAccessors.add(this.#list.at(-1));
    return true;
  }

  /** Takes a name under the rules of `add`, for a member that is written some other way. */
  reserve(head: MemberHead): boolean {
    const { name, marker, isStatic } = head;
    if (head.access === "none") return false;
    if (this.isWritten(name, isStatic)) {
      if (!head.isQuiet && !marker.impliedBy) {
        const message = `${marker.label} does not generate ${name}, because ${this.className} already declares it.`;
        this.file.reporter.warn(marker.node, `${message} Remove the marker or the member.`);
      }
      return false;
    }
    const other = this.#generated.get(memberIdentity(name, isStatic));
    const isPair = other && [other.keyword, head.keyword].sort().join() === "get,set";
    if (other && !isPair) {
      const place = head.origin?.key ?? other.origin?.key ?? marker.node;
      throw new Misuse(place, `${this.className} would get two members named ${name}: ${describeClash(other, head)}`);
    }
    this.#generated.set(memberIdentity(name, isStatic), isPair ? { ...head, keyword: "readonly" } : head);
    return true;
  }

  /** Adds a member whose name cannot clash: a symbol, a static block. */
  addPlain(origin: Place, member: Fragment): void {
    this.#list.push(causedBy(origin, member));
  }

  /** The same for a static field, which must stand above any static code of the user's. */
  addStaticField(origin: Place, member: Fragment): void {
    this.addPlain(origin, member);
    this.#staticAccessors.add(this.#list.at(-1));
  }

  /** Adds a member that other generated code turned out to need. */
  addLate(member: Fragment): void {
    this.#list.push(member);
    this.file.selection.provideFor(member);
  }
}
