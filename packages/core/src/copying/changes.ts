// What a copy changes, and the copy that the runtime makes from the object's properties.
import type { Fragment } from "../code/code";
import { code, listed, quote } from "../code/code";
import { memberKey } from "../code/spelling";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { handOver } from "./blank";
import { isHidden } from "./model";

export interface Change {
  /** Each has its new value in its variable. */
  readonly fields: readonly Field[];
  /** For `copy()`, where a variable may hold the old value: its argument if subclasses may need it, and the test for whether that has a field. */
  readonly given?: { readonly argument: Fragment; has(field: Field): Fragment };
}

/** `name: value` in an object literal. */
export function entry({ name }: Field, value: Fragment): Fragment {
  return value === name ? name : code`${memberKey(name)}: ${value}`;
}

export function copyingWith(owner: ClassModel, { fields, given }: Change): Fragment {
  const { header, names } = owner.file;
  const copy = names.local("copy");
  const setting = (field: Field): Fragment =>
    isHidden(field)
      ? handOver(field, copy, code`${field.variable}${field.thisAssertion}`)
      : code`${header.runtime("changeField")}(this, ${copy}, ${quote(field.name)}, ${field.variable});`;
  const assigning = code`
    (${copy}) => {
      ${fields.map(setting)}
    }
  `;
  const entries = fields.map((field) => entry(field, field.variable));
  const fits = fields.length < 2 || fields.reduce((sum, { name }) => sum + name.length + 2, 0) < 45;
  const changes = fields.some(isHidden) ? assigning : entries.length > 0 ? listed("{ ", entries, " }", fits) : "{}";
  return code`return ${header.runtime("copyWith")}(this, ${changes}${given?.argument && code`, ${given.argument}`});`;
}
