import type { ClassModel, Fragment, Marker, Selected, Shape } from "@lombok-ts/core";
import { code, isPrimitive, joined, shapeOfType } from "@lombok-ts/core";
import { directEqual } from "./flat-classes";

function comparer(owner: ClassModel, shape: Shape): Fragment {
  const { file } = owner;
  const holdsPrimitives = shape.kind === "array" && isPrimitive(shapeOfType(shape.elements[0], file.tree).kind);
  return holdsPrimitives
    ? file.header.runtime("equalItems")
    : (directEqual(owner, shape) ?? file.header.runtime("equal"));
}

function comparison(owner: ClassModel, selected: Selected, other: string): Fragment {
  const { file } = owner;
  const [mine, theirs] = [selected.valueIn("this"), selected.valueIn(other)];
  const { kind } = selected.shape;
  // In JavaScript an initializer says nothing about later values.
  if (!isPrimitive(kind) || !file.isTypeScript) return code`${comparer(owner, selected.shape)}(${mine}, ${theirs})`;
  return kind === "number"
    ? code`${file.header.runtime("equalNumbers")}(${mine}, ${theirs})`
    : code`${mine} === ${theirs}`;
}

/** Only a type predicate can override one, and TypeScript infers one for a method that has no return type. */
function overridesPredicate(owner: ClassModel): boolean {
  const written = owner.lineage
    .flatMap(({ methods }) => methods)
    .find(({ name, isStatic }) => name === "canEqual" && !isStatic);
  return written !== undefined && written.returnType?.type !== "TSBooleanKeyword";
}

export function addEquals(owner: ClassModel, marker: Marker, members: readonly Selected[], callsSuper: boolean): void {
  const other = owner.file.names.local("other");
  const comparisons = [
    callsSuper && `super.equals(${other})`,
    ...members.map((member) => comparison(owner, member, other)),
  ].filter(Boolean);
  const all = code`
    (
      ${joined(comparisons, code` &&\n`)}
    )
  `;
  owner.members.add(
    { name: "equals", marker, isOverride: callsSuper },
    code`
      (${other}«: unknown»)«: boolean» {
        if (${other} === this) return true;
        if (!(${other} instanceof ${owner.self}) || !${other}.canEqual(this)) return false;
        return ${comparisons.length > 1 ? all : (comparisons[0] ?? "true")};
      }
    `,
  );
  // A subclass that adds to equality overrides this, which keeps `equals` symmetric.
  owner.members.add(
    { name: "canEqual", marker, isQuiet: true },
    code`
      (${other}«: unknown»)«: ${overridesPredicate(owner) ? code`${other} is ${owner.type}` : "boolean"}» {
        return ${other} instanceof ${owner.self};
      }
    `,
  );
}
