import type { ClassMethod, ClassPrivateMethod, Node, TSDeclareMethod, TSType } from "@babel/types";
import { keyName, returnTypeOf } from "@lombok-ts/syntax";
import type { ClassModel } from "./class";
import { Member } from "./member";
import type { Parameter } from "./parameter";
import { parametersOf } from "./parameter";
import type { Shape } from "./shape";
import { shapeOfType } from "./shape";

/** A method, getter, setter or constructor that has a body. */
export class Method extends Member {
  readonly kind: "constructor" | "method" | "get" | "set";
  readonly parameters: readonly Parameter[];
  readonly returnType: TSType | undefined;

  constructor(
    owner: ClassModel,
    override readonly node: ClassMethod | ClassPrivateMethod,
  ) {
    super(owner, node, node.key);
    this.kind = node.kind;
    this.parameters = parametersOf(owner.file, node);
    this.returnType = returnTypeOf(node);
  }

  /** Of what it returns. */
  get shape(): Shape {
    return shapeOfType(this.returnType, this.owner.file.tree);
  }

  /** If so, callers cannot see the parameters of this, the implementation. */
  get isOverloaded(): boolean {
    return this.overloads.length > 0;
  }

  get overloads(): TSDeclareMethod[] {
    const { node: own, owner } = this;
    const spelling = ({ key, computed }: { key: Node; computed?: boolean | null }): string =>
      keyName(key, computed) ?? `[${owner.file.source.slice(key)}]`;
    return owner.node.body.body.filter(
      (node): node is TSDeclareMethod =>
        node.type === "TSDeclareMethod" && !node.static === !own.static && spelling(node) === spelling(own),
    );
  }

  get needsArguments(): boolean {
    return this.parameters.some(({ isOptional, defaultValue, isRest }) => !isOptional && !defaultValue && !isRest);
  }
}
