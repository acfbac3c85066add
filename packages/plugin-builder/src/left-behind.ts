// What a copy through `toBuilder()` would lose. The checker asks again with the superclasses that other files hold.
import type { Node } from "@babel/types";
import type { ClassModel, Field } from "@lombok-ts/core";
import {
  assignmentsIn,
  dependsOn,
  either,
  functionLiteral,
  readsOf,
  receiversOf,
  some,
  transformedField,
  usesThis,
} from "@lombok-ts/core";
import type { BuilderModel } from "./model";

/** Whether an object can have another value in it than its constructor would give a new one. */
function canDiffer(field: Field): boolean {
  const { owner, isReadonly, declaredName } = field;
  if (!field.isEligible) return false;
  const written = owner.writtenConstructor;
  const depends = written && dependsOn(written, written.parameters);
  const assignments = written ? assignmentsIn(written.node.body).filter(({ name }) => name === declaredName) : [];
  const isGiven = field.parameter !== undefined || assignments.some(({ value }) => depends?.(value));
  const isTaken = owner.construction.isGenerated && owner.construction.isSettable(field);
  return !isReadonly || isGiven || isTaken || field.marker("With") !== undefined;
}

function isCarried({ slots, target }: BuilderModel, field: Field): boolean {
  if (slots.some((slot) => slot.field === field || slot.name === field.baseName)) return true;
  if (target?.parameters.some((each) => receiversOf(target, each).some((receiver) => receiver.field === field))) {
    return true;
  }
  // What a constructor passes to super() by itself is the same for every object.
  return field.isReadonly && target !== undefined && !field.marker("With") && !field.owner.marker("With");
}

function warn({ marker, owner }: BuilderModel, loss: string, fix: string): void {
  const message = `toBuilder() of ${owner.name} ${loss}. ${fix}, or add partial: true if that is what you mean.`;
  owner.file.reporter.warn(marker.placeOf("toBuilder"), message);
}

function checkInherited(model: BuilderModel, ancestors: readonly ClassModel[]): void {
  const lost = ancestors
    .filter((each) => model.marker.name === "Builder" || !each.marker("SuperBuilder"))
    .flatMap(({ fields }) => fields)
    .filter((field) => canDiffer(field) && !isCarried(model, field));
  if (lost.length === 0) return;
  const titles = either(lost.slice(0, 3).map(({ title }) => title)).replace(/ or (?=[^ ]*$)/, " and ");
  warn(model, `leaves ${titles} behind`, "Put @SuperBuilder on both classes");
}

/** Whether the build has already said that it cannot see the superclass. */
function isBlind({ owner, marker, target, slots }: BuilderModel): boolean {
  const takesInherited = target !== undefined && slots.some(({ field }) => field === undefined);
  return marker.name === "Builder" && owner.hasUnseenAncestor && !takesInherited;
}

/** A `readonly` field that is no constant, and does not follow from the others either: an id, or a list that has grown. */
function isRenewed({ isEligible, isWrittenReadonly, initializer }: Field): boolean {
  const isMade = (node: Node): boolean => /^(Call|New|Update|Assignment)Expression$/.test(node.type);
  const isEmpty = initializer?.type === "ArrayExpression" && initializer.elements.length === 0;
  return (
    isEligible && isWrittenReadonly && !!initializer && !usesThis(initializer) && (isEmpty || some(initializer, isMade))
  );
}

function holdsObject({ owner, initializer }: Field): boolean {
  if (!initializer) return false;
  const literal = functionLiteral(initializer);
  return literal
    ? literal.type === "ArrowFunctionExpression" && usesThis(literal)
    : readsOf(owner, initializer).keepsThis;
}

export function verifyLeftBehind(model: BuilderModel, ancestors: readonly ClassModel[]): void {
  if (model.hasToBuilder && !model.marker.flag("partial") && !isBlind(model)) checkInherited(model, ancestors);
}

export function checkLeftBehind(model: BuilderModel): void {
  const { owner, marker, slots, target } = model;
  if (!model.hasToBuilder || marker.flag("partial")) return;
  checkInherited(model, owner.lineage.slice(1));
  if (isBlind(model)) {
    const name = owner.lineage.at(-1)?.superclass?.name ?? "its superclass";
    warn(model, `leaves the fields of ${name} behind, if it has any`, "Put @SuperBuilder on both classes");
  }
  const own = target && owner.fields.find((field) => canDiffer(field) && !isCarried(model, field));
  if (own) {
    warn(model, `leaves ${own.title} behind, because ${target.title} does not take it`, "Add a parameter for it");
  }
  const renewed = owner.fields.find((field) => isRenewed(field) && !slots.some((slot) => slot.field === field));
  if (renewed) {
    const fix = target ? "Add a parameter for it" : "Mark it @Builder.Default, so that it is carried over";
    warn(model, `runs the initializer of ${renewed.title} again`, fix);
  }
  for (const [index, parameter] of target?.parameters.entries() ?? []) {
    const twice = target && !slots[index]?.obtainVia && transformedField(target, parameter);
    if (twice) {
      warn(model, `would have ${twice.title} computed from its own value again`, "Mark it with @Builder.ObtainVia");
    }
  }
  const heir = owner.descendants.find((each) => !each.marker(marker.name) && each.fields.some(canDiffer));
  if (heir) warn(model, `turns each ${heir.name} into a plain ${owner.name}`, "Put @SuperBuilder on both classes");
  const bound = target ? undefined : slots.find(({ field }) => field && holdsObject(field))?.field;
  if (bound) {
    warn(
      model,
      `hands on ${bound.title}, which holds on to the original`,
      "Make it readonly, so that each object gets its own",
    );
  }
}
