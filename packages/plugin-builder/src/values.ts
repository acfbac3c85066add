// How values leave a builder, and how they get back into one.
import type { Fragment } from "@lombok-ts/core";
import { capitalize, code, keptUndefined, quote } from "@lombok-ts/core";
import { defaultOf } from "./defaults";
import type { BuilderModel, Slot } from "./model";
import { obtained } from "./obtain";
import { copyOf, finished } from "./singular";

/** A builder's field, from outside the builder. TypeScript lets brackets reach a private one. */
export function stored(builder: Fragment, name: string): Fragment {
  return builder === "this" ? `this.${name}` : code`${builder}[${quote(name)}]`;
}

function mayBeNullish({ owner }: BuilderModel, { shape, field }: Slot): boolean {
  return shape.hasNull || shape.hasUndefined || field?.isOptional === true || !owner.file.isTypeScript;
}

/**
 * The builder's field that says that a missing value came from `toBuilder()`, and so does not ask for the default.
 * Nothing for a slot that cannot be in that state.
 */
export function keepingFlag(model: BuilderModel, slot: Slot): string | undefined {
  const { target, hasToBuilder, marker } = model;
  if (!hasToBuilder && marker.name !== "SuperBuilder") return undefined;
  const keeps = slot.singular
    ? mayBeNullish(model, slot) && !slot.isRest
    : target
      ? (slot.defaultField !== undefined || isOverwritten(model, slot)) && mayBeNullish(model, slot)
      : slot.field && keptUndefined(slot.field);
  return keeps ? `$$keeps${capitalize(slot.storage.slice(1))}` : undefined;
}

/** Whether a hand-written constructor puts its parameter's default in the place of an `undefined` that is to stay. */
function isOverwritten({ target }: BuilderModel, { hasDefault, defaultField, field }: Slot): boolean {
  return target?.kind === "constructor" && hasDefault && !defaultField && field !== undefined && !field.isPrivateName;
}

/** The statements that undo that, in the object that has been built. */
export function restoring(model: BuilderModel, built: string): Fragment[] {
  const { names } = model.owner.file;
  return model.slots.flatMap((slot) => {
    const flag = isOverwritten(model, slot) && keepingFlag(model, slot);
    const missing = names.global("undefined");
    const assigning = code`${names.global("Object")}.assign(${built}, { [${quote(slot.field?.name ?? "")}]: ${missing} })`;
    return flag ? [code`if (this.${flag} && this.${slot.storage} === ${missing}) ${assigning};`] : [];
  });
}

function collected({ owner: { file } }: BuilderModel, slot: Slot, value: Fragment): Fragment {
  const { singular } = slot;
  if (!singular) {
    return slot.isRest ? code`(${value} ?? [])` : code`${value}${slot.isRequired && code`« as ${slot.type()}»`}`;
  }
  if (slot.hasDefault) return code`${value} && ${finished(file, singular, copyOf(file, singular, value))}`;
  const copy = singular.kind === "array" ? code`${value}?.slice() ?? []` : copyOf(file, singular, value);
  return finished(file, singular, slot.isRest ? code`(${copy})` : copy);
}

/** What the built object gets for a slot. A collection is copied, so that the builder can be used again. */
export function builtValue(model: BuilderModel, slot: Slot, builder: Fragment): Fragment {
  const missing = model.owner.file.names.global("undefined");
  const value = stored(builder, slot.storage);
  const given = collected(model, slot, value);
  const usual = slot.defaultField ? code`${value} === ${missing} ? ${defaultOf(slot.defaultField)} : ${given}` : given;
  const flag = keepingFlag(model, slot);
  if (!flag || (isOverwritten(model, slot) && !slot.singular)) return usual;
  const kept = (!model.target && slot.field && keptUndefined(slot.field)) || code`«(»${missing}« as never)»`;
  if (!slot.singular) return code`${stored(builder, flag)} && ${value} === ${missing} ? ${kept} : ${usual}`;
  return code`${stored(builder, flag)} && !${value} ? (${value} === ${missing} ? ${kept} : ${value}« as never») : ${usual}`;
}

/** Statements for a method of the built class that put the values of `this` into a builder. */
export function filling(model: BuilderModel, builder: string): Fragment {
  const { file } = model.owner;
  return model.slots.map((slot) => {
    const { singular, variable, field, obtainVia } = slot;
    const value = obtained(model, slot);
    const target = stored(builder, slot.storage);
    const flag = keepingFlag(model, slot);
    // The types of a parameter and of the field that it goes into are the user's to relate.
    const assertion = model.target && !field?.parameter ? code`« as never»` : field?.thisAssertion;
    const keeping = flag && code`${stored(builder, flag)} = true;`;
    if (!singular) return [code`${target} = ${value}${assertion};`, keeping];
    const isPlain = field !== undefined && !obtainVia;
    const current = isPlain ? value : variable;
    return [
      !isPlain && code`const ${variable} = ${value};`,
      code`${target} = ${flag ? code`«(»${current} && ${copyOf(file, singular, current)}«) as never»` : code`${copyOrNothing(model, slot, current)}${assertion}`};`,
      keeping,
    ];
  });
}

/** A library may have put `null` into a field whose type forbids it. As in Lombok, that counts as no elements. */
function copyOrNothing({ owner: { file } }: BuilderModel, { singular }: Slot, value: Fragment): Fragment {
  return singular?.kind === "array" ? code`${value}?.slice()` : singular && copyOf(file, singular, value);
}
