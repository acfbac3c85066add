import type { ClassModel, FileModel, Fragment, Marker, Selected, Shape } from "@lombok-ts/core";
import { code, isPrimitive, joined, shapeOfType } from "@lombok-ts/core";
import { directEqual } from "./flat-classes";

/** For lists of primitives. In the file itself, where the engine sees only this file's kinds of array. */
function equalItems({ header, names }: FileModel): Fragment {
  const [array, equal] = [names.global("Array"), header.runtime("equal")];
  return header.function(
    "equalItems",
    () => code`
      (a«: unknown», b«: unknown»)«: boolean» {
        if (!${array}.isArray(a) || !${array}.isArray(b) || "equals" in a || "equals" in b) return ${equal}(a, b);
        if (a.length !== b.length) return false;
        for (let index = 0; index < a.length; index++) if (a[index] !== b[index] && !${equal}(a[index], b[index])) return false;
        return true;
      }
    `,
  );
}

function comparer(owner: ClassModel, shape: Shape): Fragment {
  const { file } = owner;
  const holdsPrimitives = shape.kind === "array" && isPrimitive(shapeOfType(shape.elements[0], file.tree).kind);
  return holdsPrimitives ? equalItems(file) : (directEqual(owner, shape) ?? file.header.runtime("equal"));
}

function comparison(owner: ClassModel, selected: Selected, other: string): Fragment {
  const { file } = owner;
  const [mine, theirs] = [selected.valueIn("this"), selected.valueIn(other)];
  const { kind } = selected.shape;
  // In JavaScript an initializer says nothing about later values.
  if (!isPrimitive(kind) || !file.isTypeScript) return code`${comparer(owner, selected.shape)}(${mine}, ${theirs})`;
  // Object.is adds NaN to what === accepts.
  return kind === "number"
    ? code`(${mine} === ${theirs} || ${file.names.global("Object")}.is(${mine}, ${theirs}))`
    : code`${mine} === ${theirs}`;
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
      (${other}«: unknown»)«: boolean» {
        return ${other} instanceof ${owner.self};
      }
    `,
  );
}
