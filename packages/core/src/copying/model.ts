// Which way the copies of a class go.
import { Misuse, functionLiteral, usesThis } from "@lombok-ts/syntax";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import type { Method } from "../model/method";

export const CONSTRUCT_KEY = "lombok.with.construct";

/** The option `construct` as the class's markers write it. It is about the class, so they must agree. */
export function writtenConstruct(owner: ClassModel): boolean | undefined {
  const [first, ...others] = owner.construction.copyMarkers.filter((marker) => marker.has("construct"));
  const rival = others.find((marker) => marker.flag("construct") !== first?.flag("construct"));
  if (rival) {
    const cause = `All copies of ${owner.name} are made in one way, but its markers differ in construct.`;
    throw new Misuse(rival.placeOf("construct"), `${cause} Keep the option on one of them.`);
  }
  return first?.flag("construct");
}

/** Nothing if neither a marker nor the configuration says. */
export function constructOption(owner: ClassModel): boolean | undefined {
  return writtenConstruct(owner) ?? owner.file.settings.flag(CONSTRUCT_KEY);
}

/** The class whose constructor `new` calls first, as far as the file shows. */
export function constructorOwner(owner: ClassModel): ClassModel | undefined {
  return owner.lineage.find(({ writtenConstructor, construction }) => writtenConstructor ?? construction.isGenerated);
}

/** Whether its copies go through a constructor. The key leaves alone a class in which the file shows none. */
export function isConstructed(owner: ClassModel): boolean {
  const isWritten = owner.lineage.some(({ writtenConstructor }) => writtenConstructor);
  return isWritten ? constructOption(owner) === true : writtenConstruct(owner) === true;
}

/** An arrow function whose `this` is the object. */
export function isBoundArrow({ initializer, isStored, isOptedIn }: Field): boolean {
  const literal = functionLiteral(initializer);
  return isStored && !isOptedIn && literal?.type === "ArrowFunctionExpression" && usesThis(literal);
}

/** A member whose value is in no property. */
export function isHidden({ isPrivateName, isStatic, node }: Field | Method): boolean {
  return !isStatic && (isPrivateName || node.type === "ClassAccessorProperty");
}

/** The member, if any, that only the class's constructor can give to a copy. */
export function constructedMember(owner: ClassModel): Field | Method | undefined {
  return owner.written.find(isHidden) ?? owner.fields.find(isBoundArrow);
}
