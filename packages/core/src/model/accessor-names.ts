import { camelCase, capitalize } from "../code/spelling";
import type { Field } from "./field";
import type { Method } from "./method";

export interface AccessorNames {
  readonly getter: string;
  /** What follows `set` and `with`. */
  readonly stem: string;
}

/** Lombok's naming rules, bent where a field and a method would otherwise share a name. */
export function accessorNames(field: Field): AccessorNames {
  const { owner } = field;
  const { settings } = owner.file;
  const name = camelCase(field.baseName);
  const keepsCase = settings.text("lombok.accessors.capitalization") === "beanspec" && /^.\p{Lu}/u.test(name);
  const stem = keepsCase ? name : capitalize(name);
  if (isBoolean(field) && !settings.flag("lombok.getter.noIsPrefix")) {
    const bare = /^is\P{Ll}/u.test(name) ? name.slice(2) : stem;
    const isField = (other: Field): boolean => other.declaredName === `is${bare}` && other.isStatic === field.isStatic;
    const isTaken = owner.members.isWritten(`is${bare}`, field.isStatic) && owner.fields.some(isField);
    if (!isTaken) return { getter: `is${bare}`, stem: bare };
  }
  return { getter: `get${stem}`, stem };
}

function isBoolean({ shape }: Field): boolean {
  return shape.kind === "boolean" && !shape.hasNull && !shape.hasUndefined;
}

/** Whether the accessors of a field are named like the field itself: fluent methods, or a property. */
function hasBareAccessors(field: Field): boolean {
  const markers = [field.marker("Accessors"), field.owner.marker("Accessors")];
  return ["fluent", "property"].some(
    (option) =>
      markers.find((marker) => marker?.has(option))?.flag(option) ??
      field.owner.file.settings.flag(`lombok.accessors.${option}`),
  );
}

/** Every name that Lombok takes for an accessor of the field, in any letter case. The likeliest comes first. */
export function possibleNames(field: Field, kind: "get" | "set"): string[] {
  const name = camelCase(field.baseName);
  const stems = isBoolean(field) && /^is\P{Ll}/u.test(name) ? [capitalize(name), name.slice(2)] : [capitalize(name)];
  const prefixes = kind === "get" && isBoolean(field) ? ["get", "is"] : [kind];
  const { getter, stem } = accessorNames(field);
  return [
    ...(hasBareAccessors(field) ? [field.baseName] : []),
    kind === "get" ? getter : `set${stem}`,
    ...prefixes.flatMap((prefix) => stems.map((each) => prefix + each)),
  ];
}

/** The getter or setter that the user wrote for a field. One that is named exactly for another field is that field's. */
export function writtenAccessor(field: Field, kind: "get" | "set"): Method | undefined {
  const { methods, fields } = field.owner;
  const fits = (method: Method): boolean =>
    method.isStatic === field.isStatic &&
    (method.kind === "method" || (method.kind === kind && method.name === field.baseName)) &&
    (kind === "set"
      ? method.parameters.length > 0
      : !method.needsArguments && !method.node.async && !method.node.generator);
  const candidates = methods.filter(fits);
  if (candidates.length === 0) return undefined;
  const isAnothers = ({ name }: Method): boolean =>
    fields.some((other) => other !== field && possibleNames(other, kind).includes(name));
  const names = possibleNames(field, kind);
  for (const name of names) {
    const exact = candidates.find(({ declaredName }) => declaredName === name);
    if (exact && (name === names[0] || !isAnothers(exact))) return exact;
  }
  const lowered = names.map((name) => name.toLowerCase());
  // `issue()` is no getter of `sue`.
  const startsWord = ({ name }: Method): boolean => !/^(get|is|set)\p{Ll}/u.test(name) || name.startsWith(kind);
  return candidates.find(
    (each) => lowered.includes(each.declaredName.toLowerCase()) && startsWord(each) && !isAnothers(each),
  );
}
