// Abstract members: they can hold a target, and an inherited one is there to be implemented.
import type { TSDeclareMethod, TSType } from "@babel/types";
import type { ClassModel, Field, Shape } from "@lombok-ts/core";
import { Member, returnTypeOf, shapeOfType } from "@lombok-ts/core";

export class AbstractMethod extends Member {
  readonly kind: TSDeclareMethod["kind"];
  readonly returnType: TSType | undefined;
  readonly shape: Shape;
  readonly needsArguments: boolean;

  constructor(
    owner: ClassModel,
    override readonly node: TSDeclareMethod,
  ) {
    super(owner, node, node.key);
    this.kind = node.kind;
    this.returnType = returnTypeOf(node);
    this.shape = shapeOfType(this.returnType, owner.file.tree);
    this.needsArguments = node.params.some(
      (each) =>
        each.type !== "RestElement" &&
        !("optional" in each && each.optional) &&
        !("name" in each && each.name === "this"),
    );
  }
}

export function abstractMethodsOf(owner: ClassModel): AbstractMethod[] {
  return owner.node.body.body.flatMap((node) =>
    node.type === "TSDeclareMethod" && node.abstract ? new AbstractMethod(owner, node) : [],
  );
}

export interface Inherited {
  readonly isAbstract: boolean;
  /** A public one, which is neither optional nor an accessor. */
  readonly isAbstractMethod: boolean;
  /** What declares it, if it is a field. */
  readonly field: Field | undefined;
}

/** The instance members of the superclasses in this file, each as the nearest declares it. */
export function inheritedNames(owner: ClassModel): Map<string, Inherited> {
  const inherited = new Map<string, Inherited>();
  for (const ancestor of owner.lineage.slice(1).toReversed()) {
    const methods = abstractMethodsOf(ancestor);
    for (const name of ancestor.members.instanceNames.filter((each) => !each.startsWith("#"))) {
      const method = methods.find(({ declaredName }) => declaredName === name);
      const field = ancestor.fields.find(({ declaredName, isStatic }) => declaredName === name && !isStatic);
      inherited.set(name, {
        isAbstract: method !== undefined || (field !== undefined && "abstract" in field.node && !!field.node.abstract),
        isAbstractMethod: method?.kind === "method" && method.access === "public" && !method.node.optional,
        field,
      });
    }
  }
  return inherited;
}
