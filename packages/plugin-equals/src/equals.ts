import type { ClassModel, Fragment, Marker, Selected } from "@lombok-ts/core";
import { code, isPrimitive, joined } from "@lombok-ts/core";

function comparison({ file }: ClassModel, selected: Selected, other: string): Fragment {
  const [mine, theirs] = [selected.valueIn("this"), selected.valueIn(other)];
  const { kind } = selected.shape;
  // In JavaScript an initializer says nothing about later values.
  if (!isPrimitive(kind) || !file.isTypeScript) return code`${file.header.runtime("equal")}(${mine}, ${theirs})`;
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
