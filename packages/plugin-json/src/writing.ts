// The expressions that write a value of a type, and the types of what they give.
import type { ClassModel, Fragment } from "@lombok-ts/core";
import { code } from "@lombok-ts/core";
import type { JsonType } from "./types";
import { admitsNull, isPlain, withoutNullish } from "./types";

/** Nothing where the runtime has to look at the value. */
function spelledOut(owner: ClassModel, whole: JsonType, value: Fragment): Fragment {
  const { names } = owner.file;
  const type = withoutNullish(whole, true);
  const item = names.local("item");
  let written: Fragment;
  if (isPlain(type)) return value;
  if (type.kind === "date") written = code`${value}.toISOString()`;
  else if (type.kind === "bigint") written = code`${value}.toString()`;
  else if (type.kind === "url") written = code`${value}.href`;
  else if (type.kind === "class" && type.args.length === 0) written = code`${value}.toJSON()`;
  else if (type.kind === "array" || type.kind === "set") {
    const each = spelledOut(owner, type.item, item);
    if (type.kind === "array") written = each && code`${value}.map((${item}) => ${each})`;
    else {
      written = each && code`${names.global("Array")}.from(${value}${each !== item && code`, (${item}) => ${each}`})`;
    }
  }
  return written && admitsNull(whole) ? code`${value} === null ? null : ${written}` : written;
}

/** @param value Is not `undefined`. */
export function writing(owner: ClassModel, type: JsonType, value: Fragment): Fragment {
  return spelledOut(owner, type, value) ?? code`${owner.file.header.runtime("toJson")}(${value})`;
}

/** @param declared The type as TypeScript spells it. */
export function writtenType(owner: ClassModel, type: JsonType, declared: Fragment): Fragment {
  if (isPlain(type)) return declared;
  if (/^(date|bigint|url)$/.test(withoutNullish(type, true).kind)) return admitsNull(type) ? "string | null" : "string";
  return code`${owner.file.header.runtime("JsonOf", "type")}<${declared}>`;
}
