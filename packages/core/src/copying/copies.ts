// What the features that copy ask of core. All copies of a class are made in one way, so each step runs once for it.
import { Misuse } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { RUNNING, only } from "../code/code";
import { receiversOf } from "../construction/written";
import type { Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { addBlankCopy, needsBlank, planBlank } from "./blank";
import type { Change } from "./changes";
import { copyingWith } from "./changes";
import { checkBuiltIn, checkDoubts, checkRelatives } from "./checks";
import { addConstructHook, constructedCopy, constructing } from "./constructed";
import { addDeriving } from "./derived";
import { copyingDirectly, directCopy } from "./direct";
import { isConstructed } from "./model";

/** The statements that return a copy with a change. */
export type Copier = (change: Change) => Fragment;

export function planCopies(owner: ClassModel): void {
  const { copiedBy, ownedBy } = owner.construction;
  const marker = copiedBy as Marker;
  if (ownedBy) throw new Misuse(marker.node, `${marker.label} cannot copy what ${ownedBy.label} makes. Remove one.`);
  checkBuiltIn(owner, marker, owner.lineage.at(-1) as ClassModel);
  checkRelatives(owner, marker);
  if (needsBlank(owner)) planBlank(owner);
}

const equipped = new WeakSet<ClassModel>();

/**
 * Has a feature add its methods, among the hidden ones that copies need.
 *
 * @param maxFields How many fields a class may have for a method to list them all in a call of its constructor.
 */
export function generateCopies(owner: ClassModel, maxFields: number, addMethods: (copier: Copier) => void): void {
  const marker = owner.construction.copiedBy as Marker;
  const isFirst = !equipped.has(owner);
  equipped.add(owner);
  const constructed = isConstructed(owner) ? constructedCopy(owner, marker) : undefined;
  if (constructed && isFirst) addConstructHook(owner, marker, constructed);
  const direct = constructed ? undefined : directCopy(owner, maxFields);
  // Without any constructor, it is the copies that give such a field its value.
  if (!owner.writtenConstructor && !owner.construction.isGenerated) {
    for (const field of owner.fields) field.assertDefinite(["delombok", "check"]);
  }
  addMethods((change) => {
    if (constructed) return constructing(owner, constructed, "this", change);
    const general = copyingWith(owner, change);
    return [
      only(RUNNING, direct ? copyingDirectly(owner, direct, change, general) : general),
      only(["check"], "return this;"),
    ];
  });
  if (!isFirst) return;
  if (needsBlank(owner)) addBlankCopy(owner, marker);
  for (const relative of [...owner.lineage.toReversed(), ...owner.descendants]) addDeriving(relative, marker);
  checkDoubts(owner, marker);
}

/** The marker may stand on the parameter that the field gets its value from. */
export function refusesNull(field: Field): boolean {
  const written = field.owner.writtenConstructor;
  const checked = written?.parameters.filter((parameter) => parameter.marker("NonNull")) ?? [];
  const receivers = checked.flatMap((parameter) => (written ? receiversOf(written, parameter) : []));
  return field.isNonNull || receivers.some((each) => each.isWhole && each.field === field);
}
