// What a copy through `toBuilder()` would lose. The checker asks again with the superclasses that other files hold.
import type { ClassModel, Field } from "@lombok-ts/core";
import { assignmentsIn, dependsOn, either, functionLiteral, readsOf, receiversOf, usesThis } from "@lombok-ts/core";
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
  return marker.name === "Builder" && owner.lineage.at(-1)?.hasSuperclass === true && !takesInherited;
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
  const bound = target ? undefined : slots.find(({ field }) => field && holdsObject(field))?.field;
  if (bound) {
    warn(
      model,
      `hands on ${bound.title}, which holds on to the original`,
      "Make it readonly, so that each object gets its own",
    );
  }
}
