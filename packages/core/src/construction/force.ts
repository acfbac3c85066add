// The option `force`: 0, false or null for a field that gets no value.
import type { Fragment } from "../code/code";
import { code } from "../code/code";
import type { Field } from "../model/field";
import type { Signature } from "../model/signature";

function forcedValue(field: Field): string | undefined {
  if (field.hasDefault || field.admitsUndefined) return undefined;
  const zeros: Partial<Record<string, string>> = { number: "0", boolean: "false", bigint: "0n" };
  return (field.shape.hasNull ? undefined : zeros[field.shape.kind]) ?? "null";
}

function nullValue(field: Field, value: string): Fragment {
  return code`${value}${value === "null" && !field.shape.hasNull && code`« as never»`}`;
}

/** What a constructor with `force` gives a field that it has no argument for. */
export function forced(field: Field): Fragment {
  const value = field.owner.construction.signatures.some(({ force }) => force) ? forcedValue(field) : undefined;
  return value && nullValue(field, value);
}

export function forcing(fields: readonly Field[], { force, parameters }: Signature): Fragment[] {
  const missing = force ? fields.filter((field) => !parameters.includes(field)) : [];
  return missing.flatMap((field) => {
    const value = forced(field);
    return value ? code`${field.variable} = ${value};` : [];
  });
}
