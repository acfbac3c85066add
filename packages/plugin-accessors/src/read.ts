import type { ClassModel, Field, Marker, MemberHead } from "@lombok-ts/core";
import { Misuse, accessorNames, writtenAccessor } from "@lombok-ts/core";

/** `getName()` and `setName(v)`; `name()` and `name(v)`; or `get name` and `set name`. */
export type Style = "bean" | "fluent" | "property";

export interface Accessors {
  readonly field: Field;
  readonly style: Style;
  readonly isChained: boolean;
  readonly getter: MemberHead | undefined;
  readonly setter: MemberHead | undefined;
}

/** The `@Accessors` that sets an option for a field: its own, or else its class's. */
export function styleOption(field: Field, option: string): Marker | undefined {
  return [field.marker("Accessors"), field.owner.marker("Accessors")].find((marker) => marker?.has(option));
}

function styleFlag(field: Field, option: string): boolean | undefined {
  return styleOption(field, option)?.flag(option) ?? field.owner.file.settings.flag(`lombok.accessors.${option}`);
}

function styleOf(field: Field): Style {
  const [isFluent, isProperty] = [styleFlag(field, "fluent"), styleFlag(field, "property")];
  if (!isFluent || !isProperty) return isFluent ? "fluent" : isProperty ? "property" : "bean";
  const nearness = (option: string): number =>
    field.marker("Accessors")?.has(option) ? 2 : styleOption(field, option) ? 1 : 0;
  if (nearness("fluent") !== nearness("property")) {
    return nearness("fluent") > nearness("property") ? "fluent" : "property";
  }
  throw new Misuse(
    styleOption(field, "fluent")?.node ?? field.key,
    "Accessors cannot be both fluent methods and properties. Keep one of the two options.",
  );
}

function markerFor(field: Field, name: string): Marker | undefined {
  const marker = field.marker(name) ?? (field.isEligible ? field.owner.marker(name) : undefined);
  return marker?.access() === "none" ? undefined : marker;
}

export function readAccessors(owner: ClassModel): Accessors[] {
  const all = owner.fields.flatMap((field) => readField(field) ?? []);
  const clashes = ({ field, style }: Accessors): boolean => style !== "bean" && field.declaredName === field.baseName;
  // A public field already is its own accessor, so a class-level marker may pass over it, but not over every field.
  const isAsked = ({ field }: Accessors): boolean =>
    field.access !== "public" || field.marker("Getter") !== undefined || field.marker("Setter") !== undefined;
  const wrong = all.find((each) => clashes(each) && (isAsked(each) || all.every(clashes)));
  if (wrong) {
    const { key, name, title } = wrong.field;
    throw new Misuse(
      key,
      `A ${wrong.style} accessor would have the same name as the field ${title}. Rename the field to #${name}, or give it a prefix.`,
    );
  }
  return all.filter((each) => !clashes(each));
}

/**
 * Lombok generates no accessor beside one that is written under another of its names. Programs may call the one that we
 * generate, so it stays, but a class-level marker does not add a way round the written one unnoticed.
 */
export function checkSecondAccessors({ field, getter, setter }: Accessors): void {
  for (const [kind, head, marker] of [
    ["get", getter, "@Getter"],
    ["set", setter, "@Setter"],
  ] as const) {
    if (!head?.isQuiet || field.owner.members.isWritten(head.name, field.isStatic)) continue;
    const written = writtenAccessor(field, kind);
    if (!written) continue;
    const cause = `${head.marker.label} generates ${head.name}, which bypasses ${written.title}, the ${kind}ter of ${field.declaredName}.`;
    field.owner.file.reporter.warn(
      field.key,
      `${cause} Put ${marker}("none") on the field, or ${marker} to keep both.`,
    );
  }
}

function readField(field: Field): Accessors | undefined {
  const [getter, asked] = [markerFor(field, "Getter"), markerFor(field, "Setter")];
  if (asked && field.isReadonly && field.marker("Setter")) {
    field.owner.file.reporter.warn(
      asked.node,
      `${field.title} is readonly, so it gets no setter. Remove one of the two, or use @With.`,
    );
  }
  const setter = field.isReadonly ? undefined : asked;
  const either = getter ?? setter;
  if (!either) return undefined;
  if (field.isComputed) {
    throw new Misuse(
      either.node,
      `${either.label} has no name to go by, because the name of this field is computed. Write the accessor by hand.`,
    );
  }
  const style = styleOf(field);
  const names = accessorNames(field);
  const head = (marker: Marker, beanName: string, keyword: "get" | "set"): MemberHead => ({
    name: style === "bean" ? beanName : field.baseName,
    marker,
    origin: field,
    access: marker.access(),
    isStatic: field.isStatic,
    keyword: style === "property" ? keyword : undefined,
    decorators: marker.decorators("onMethod"),
    isQuiet: !field.markers.includes(marker),
  });
  return {
    field,
    style,
    isChained: !field.isStatic && (styleFlag(field, "chain") ?? style === "fluent"),
    getter: getter && head(getter, names.getter, "get"),
    setter: setter && head(setter, `set${names.stem}`, "set"),
  };
}
