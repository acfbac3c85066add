import type { Field } from "./field";
import { camelCase, capitalize } from "./spelling";

export interface AccessorNames {
  readonly getter: string;
  /** What follows `set` and `with`. */
  readonly stem: string;
}

/** Lombok's naming rules, bent where a field and a method would otherwise share a name. */
export function accessorNames(field: Field): AccessorNames {
  const { owner, shape } = field;
  const { settings } = owner.file;
  const name = camelCase(field.baseName);
  const keepsCase = settings.text("lombok.accessors.capitalization") === "beanspec" && /^.\p{Lu}/u.test(name);
  const stem = keepsCase ? name : capitalize(name);
  const isBoolean = shape.kind === "boolean" && !shape.hasNull && !shape.hasUndefined;
  if (isBoolean && !settings.flag("lombok.getter.noIsPrefix")) {
    const bare = /^is\P{Ll}/u.test(name) ? name.slice(2) : stem;
    const isField = (other: Field): boolean => other.declaredName === `is${bare}` && other.isStatic === field.isStatic;
    const isTaken = owner.members.isWritten(`is${bare}`, field.isStatic) && owner.fields.some(isField);
    if (!isTaken) return { getter: `is${bare}`, stem: bare };
  }
  return { getter: `get${stem}`, stem };
}
