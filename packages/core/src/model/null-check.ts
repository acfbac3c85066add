import { BadSetting, specifierFrom } from "@lombok-ts/config";
import type { Fragment } from "../code/code";
import { code, templateText } from "../code/code";
import { isIdentifierName } from "../code/spelling";
import type { Field } from "./field";
import type { FileModel } from "./file";

const KEY = "lombok.nonNull.exceptionType";

/** Lombok's values, and the error classes of the language, by their lower-case names. */
const ERROR_CLASSES = new Map([
  ["nullpointerexception", "TypeError"],
  ["jdk", "TypeError"],
  ["guava", "TypeError"],
  ["illegalargumentexception", "RangeError"],
  ["assertion", "Error"],
  ...["Error", "TypeError", "RangeError", "ReferenceError"].map((name) => [name.toLowerCase(), name] as const),
]);

/** The class of the error for a missing value. */
export function errorClass(file: FileModel): Fragment {
  const setting = file.settings.entry(KEY);
  if (!setting) return file.names.global("TypeError");
  const builtIn = ERROR_CLASSES.get(setting.value.toLowerCase().replaceAll("_", ""));
  if (builtIn) return file.names.global(builtIn);
  const [, module, name] = /^(.+)#(.+)$/.exec(setting.value) ?? [];
  if (module && name && isIdentifierName(name)) {
    return file.header.import(specifierFrom(file.filename, module, setting), name);
  }
  const fix = "Use TypeError, RangeError, ReferenceError, Error, or a class of your own as ./path/to/module#ClassName.";
  throw new BadSetting(setting, `"${setting.value}" is not a value of ${KEY}. ${fix}`);
}

export interface NullCheck {
  /** What the message calls the value. */
  readonly name: string;
  readonly value: Fragment;
  /** Whether `undefined` passes, because it asks for a default. */
  readonly hasDefault?: boolean;
  /** A condition under which alone the check applies. */
  readonly when?: Fragment;
}

/** The statement that throws if a value marked non-null is `null` or `undefined`. */
export function nullCheck(file: FileModel, { name, value, hasDefault, when }: NullCheck): Fragment {
  const message = code`\`${templateText(name)} is marked non-null but is \${${value}}\``;
  return code`if (${value} ${hasDefault ? "===" : "=="} null${when && code` && ${when}`}) throw new ${errorClass(file)}(${message});`;
}

/** The check for a new value of a field, held in its variable; nothing unless the field is marked non-null. */
export function fieldNullCheck(field: Field, rest: Partial<NullCheck> = {}): Fragment {
  return field.isNonNull && nullCheck(field.owner.file, { name: field.name, value: field.variable, ...rest });
}
