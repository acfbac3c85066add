import type { Node } from "@babel/types";
import { walk } from "@lombok-ts/syntax";
import { camelCase, isBindable } from "../code/spelling";
import type { ClassModel } from "./class";
import type { Field } from "./field";

/** Hands out the names that generated code needs inside one class. */
export class ClassNames {
  readonly #variables = new Map<Field, string>();
  readonly #inherited: string[] = [];
  readonly #privateNames = new Set<string>();
  #unavailableNames: Set<string> | undefined;

  constructor(private readonly owner: ClassModel) {}

  /** A parameter name for a field that hides nothing the class or its initializers use. */
  variableFor(field: Field): string {
    let name = this.#variables.get(field);
    if (name === undefined) {
      this.#variables.set(field, (name = this.#freeName(camelCase(field.baseName))));
    }
    return name;
  }

  /** The same for a parameter of the superclass's constructor that the class's own repeats. */
  inheritedParameter(base: string, index: number): string {
    return (this.#inherited[index] ??= this.#freeName(base));
  }

  #freeName(base: string): string {
    const unavailable = (this.#unavailableNames ??= this.#namesInUse());
    let name = base;
    while (!isBindable(name) || unavailable.has(name) || this.owner.file.names.isGenerated(name)) name += "_";
    unavailable.add(name);
    this.owner.file.names.reserveForField(name);
    return name;
  }

  /** A `#name` that is new in this class, and hides none of an enclosing class. */
  privateName(base: string): string {
    let name = `#${base}`;
    while (this.owner.file.tree.privateNames.has(name) || this.#privateNames.has(name)) name += "_";
    this.#privateNames.add(name);
    return name;
  }

  #namesInUse(): Set<string> {
    const names = new Set([this.owner.name, this.owner.superclass?.name.split(".")[0] ?? this.owner.name]);
    const { tree } = this.owner.file;
    const collect = (root: Node): void =>
      walk(root, (node) => {
        if (node.type !== "Identifier") return;
        const parent = tree.parentOf(node) as { property?: Node; key?: Node; computed?: boolean; type: string };
        const isProperty = (parent.property === node || parent.key === node) && !parent.computed;
        if (!isProperty && parent.type !== "PrivateName") names.add(node.name);
      });
    for (const { initializer, isStatic, isComputed, node } of this.owner.fields) {
      if (initializer && !isStatic) collect(initializer);
      if (isComputed && "key" in node) collect(node.key);
    }
    return names;
  }
}
