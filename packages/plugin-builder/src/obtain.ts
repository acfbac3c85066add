// Where `toBuilder()` gets each value.
import type { Fragment } from "@lombok-ts/core";
import { Misuse, code, memberAccess, quote, suggestion } from "@lombok-ts/core";
import type { BuilderModel, Slot } from "./model";

function ownValue({ owner, marker }: BuilderModel, { field, name, key }: Slot): Fragment {
  if (field) return field.access === "private" && field.owner !== owner ? `this[${quote(field.name)}]` : field.on();
  const getter = owner.lineage
    .flatMap(({ methods }) => methods)
    .find(
      (each) =>
        each.kind === "get" && each.name === name && !each.isStatic && (each.owner === owner || !each.isPrivateName),
    );
  if (getter) return getter.on();
  if (owner.hasUnseenAncestor) {
    return code`${owner.file.header.runtime("inheritedValue")}(this, ${quote(name)})`;
  }
  const fix = "Add a field of that name, or mark it with @Builder.ObtainVia.";
  throw new Misuse(
    key,
    `${marker.label} cannot fill "${name}" in toBuilder(), because ${owner.name} has no such field. ${fix}`,
  );
}

export function obtained(model: BuilderModel, slot: Slot): Fragment {
  const { owner } = model;
  const marker = slot.obtainVia;
  if (!marker) return ownValue(model, slot);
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
  const mayBeInherited = owner.hasUnseenAncestor;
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
