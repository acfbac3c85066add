// How values leave a builder, and how they get back into one.
import type { Fragment } from "@lombok-ts/core";
import { Misuse, code, keptUndefined, memberAccess, quote, suggestion } from "@lombok-ts/core";
import type { BuilderModel, Slot } from "./model";
import { copyOf, finished } from "./singular";

/** A builder's field, from outside the builder. TypeScript lets brackets reach a private one. */
export function stored(builder: Fragment, slot: Slot): Fragment {
  return code`${builder}[${quote(slot.storage)}]`;
}

/** What the built object gets for a slot. A collection is copied, so that the builder can be used again. */
export function builtValue({ owner: { file } }: BuilderModel, slot: Slot, value: Fragment): Fragment {
  const { singular } = slot;
  if (!singular) {
    return slot.isRest ? code`(${value} ?? [])` : code`${value}${slot.isRequired && code`« as ${slot.type()}»`}`;
  }
  if (slot.hasDefault) return code`${value} && ${finished(file, singular, copyOf(file, singular, value))}`;
  const copy = singular.kind === "array" ? code`${value}?.slice() ?? []` : copyOf(file, singular, value);
  return finished(file, singular, slot.isRest ? code`(${copy})` : copy);
}

/** Statements for a method of the built class that put the values of `this` into a builder. */
export function filling(model: BuilderModel, builder: string): Fragment {
  const { file } = model.owner;
  return model.slots.map((slot) => {
    const value = obtained(model, slot);
    const kept = !model.target && slot.field && keptUndefined(slot.field);
    const target = stored(builder, slot);
    const assertion = slot.field?.thisAssertion;
    if (!slot.singular && !kept) return code`${target} = ${value}${model.target ? code`« as never»` : assertion};`;
    const current = slot.variable;
    const copy = slot.singular ? code`${current} && ${copyOf(file, slot.singular, current)}« as never»` : current;
    const isPlain = !slot.shape.hasNull && !slot.shape.hasUndefined && !slot.field?.isOptional && file.isTypeScript;
    if (slot.singular && isPlain) return code`${target} = ${copyOf(file, slot.singular, value)}${assertion};`;
    return code`
      const ${current} = ${value};
      ${target} = ${kept && code`${current} === ${file.names.global("undefined")} ? ${kept} : `}«(»${copy}«) as never»;
    `;
  });
}

function obtained({ owner, marker: builder }: BuilderModel, slot: Slot): Fragment {
  const marker = slot.obtainVia;
  if (!marker) {
    if (slot.field) return slot.field.on();
    const getter = owner.methods.find(({ kind, name, isStatic }) => kind === "get" && name === slot.name && !isStatic);
    if (getter) return getter.on();
    const fix = "Add a field of that name, or mark it with @Builder.ObtainVia.";
    throw new Misuse(
      slot.key,
      `${builder.label} cannot fill "${slot.name}" in toBuilder(), because ${owner.name} has no such field. ${fix}`,
    );
  }
  const [field, method] = [marker.text("field"), marker.text("method")];
  if ((field === undefined) === (method === undefined) || (field !== undefined && marker.flag("isStatic"))) {
    throw new Misuse(
      marker.node,
      `${marker.label} takes either a field, or a method and perhaps isStatic. Give one of the two.`,
    );
  }
  const isStatic = marker.flag("isStatic") ?? false;
  const name = field ?? method ?? "";
  const candidates = owner.lineage
    .flatMap(({ written }) => written)
    .filter(
      (member) =>
        member.isStatic === isStatic && ("kind" in member && member.kind === "method") === (method !== undefined),
    );
  const found = candidates.find((member) => member.declaredName === name || member.name === name);
  const mayBeInherited = owner.lineage.at(-1)?.hasSuperclass ?? false;
  const isGenerated = method !== undefined && owner.members.has(name, isStatic);
  if (!found && !mayBeInherited && !isGenerated) {
    const what = field === undefined ? `${isStatic ? "static " : ""}method` : "field";
    const fix = suggestion(
      name,
      candidates.map(({ declaredName }) => declaredName),
      "Declare it.",
    );
    throw new Misuse(
      marker.placeOf(field === undefined ? "method" : "field"),
      `${marker.label} names "${name}", but ${owner.name} has no such ${what}. ${fix}`,
    );
  }
  const member = found?.on() ?? code`${isStatic ? owner.self : "this"}${memberAccess(name)}`;
  return method === undefined ? member : code`${member}(${isStatic && "this"})`;
}
