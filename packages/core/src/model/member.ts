import type { Node } from "@babel/types";
import type { Range } from "@lombok-ts/syntax";
import { decoratorsOf, endOf, keyName, rangeOf, startOf } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { code, copy } from "../code/code";
import { memberAccess } from "../code/spelling";
import type { Access } from "../markers/marker";
import { Marked } from "../markers/marker";
import type { ClassModel } from "./class";

interface Modifiers {
  readonly computed?: boolean | null;
  readonly static?: boolean | null;
  readonly override?: boolean | null;
  readonly accessibility?: Access | null;
}

/** What fields and methods that the user wrote have in common. */
export abstract class Member extends Marked {
  /** As declared, with any `#`; for a computed member, the text of its key in brackets. */
  readonly declaredName: string;
  /** Without `#`. */
  readonly name: string;
  /** Whether its name is known only at run time. */
  readonly isComputed: boolean;
  readonly isPrivateName: boolean;
  /** A feature may make it so in `describe`. */
  isStatic: boolean;
  readonly isOverride: boolean;
  readonly access: Access;
  /** The name as written, with any brackets. */
  readonly key: Range;

  constructor(
    readonly owner: ClassModel,
    readonly node: Node,
    private readonly keyNode: Node,
  ) {
    super(owner.file.markersOn(node));
    const { source } = owner.file;
    const modifiers = node as Modifiers;
    const name = keyName(keyNode, modifiers.computed);
    this.isComputed = name === undefined;
    this.isPrivateName = keyNode.type === "PrivateName";
    this.declaredName = name ?? `[${source.slice(keyNode)}]`;
    this.name = this.isPrivateName ? this.declaredName.slice(1) : this.declaredName;
    this.isStatic = modifiers.static === true;
    this.isOverride = modifiers.override === true;
    this.access = this.isPrivateName ? "private" : (modifiers.accessibility ?? "public");
    if (modifiers.computed) {
      this.key = { start: source.findToken("[", this.headStart), end: source.findToken("]", endOf(keyNode)) + 1 };
    } else if (keyNode.type === "Identifier" && node.type === "TSParameterProperty") {
      // A parameter's node takes in its type, and may take in its decorators.
      const start = source.text.lastIndexOf(
        keyNode.name,
        startOf(keyNode.typeAnnotation ?? { start: endOf(keyNode), end: 0 }) - 1,
      );
      this.key = { start, end: start + keyNode.name.length };
    } else {
      this.key = rangeOf(keyNode);
    }
  }

  /** Where the modifiers start, after any decorators. */
  get headStart(): number {
    const last = decoratorsOf(this.node).at(-1);
    return last ? this.owner.file.source.nextToken(endOf(last)) : startOf(this.node);
  }

  get doc(): Range | undefined {
    return this.owner.file.source.docOf(this.node, this.key);
  }

  /** Whether a decorator that is not a marker stands on it. */
  get isDecorated(): boolean {
    return decoratorsOf(this.node).some((decorator) => !this.owner.file.isMarker(decorator));
  }

  /** `Class.member`, for messages. */
  get title(): string {
    return `${this.owner.name}${this.isComputed ? "" : "."}${this.declaredName}`;
  }

  /** The member of `receiver`: by default of `this`, or of the class if it is static. */
  on(receiver: Fragment = this.isStatic ? this.owner.self : "this"): Fragment {
    if (this.isComputed) return code`${receiver}[${copy(this.keyNode)}]`;
    return code`${receiver}${this.isPrivateName ? `.${this.declaredName}` : memberAccess(this.name)}`;
  }
}
