import type { FileModel, Fragment, Members } from "@lombok-ts/core";
import { code, commas, concealWithToString, isPrimitive, templateText } from "@lombok-ts/core";
import type { BuilderModel } from "./model";

/** A small printer in the file itself, so that a builder needs no runtime. */
function printer({ header, names }: FileModel): Fragment {
  const [array, object] = [names.global("Array"), names.global("Object")];
  return header.function(
    "printValue",
    (print) => code`
      (value«: unknown», outer«: unknown[]» = [])«: string» {
        if (typeof value !== "object" || value === null) return ${names.global("String")}(value);
        if (outer.includes(value)) return "[Circular]";
        const inner = (item«: unknown»)«: string» => ${print}(item, [...outer, value]);
        if (${array}.isArray(value) || value instanceof ${names.global("Set")}) return \`[\${${array}.from(value, inner).join(", ")}]\`;
        if (value instanceof ${names.global("Date")}) return value.toJSON();
        const text = typeof value.toString === "function" ? value.toString() : "[object Object]";
        const isPlain = text === "[object Object]" && [${names.global("undefined")}, "Object"].includes(value.constructor?.name);
        const entries = value instanceof ${names.global("Map")} ? ${array}.from(value) : isPlain && ${object}.entries(value);
        return entries ? \`{\${entries.map(([key, item]) => \`\${inner(key)}=\${inner(item)}\`).join(", ")}}\` : text;
      }
    `,
  );
}

/** @param inherited An expression for what the superclass's builder prints. */
export function addToString(
  { owner, slots, className, marker }: BuilderModel,
  members: Members,
  inherited?: Fragment,
): void {
  const { file } = owner;
  const parts = slots.map(({ name, storage, shape, field }) => {
    const value =
      isPrimitive(shape.kind) && file.isTypeScript ? `this.${storage}` : code`${printer(file)}(this.${storage})`;
    return code`${templateText(name)}=${field?.isSecret ? "***" : code`\${${value}}`}`;
  });
  members.add(
    { name: "toString", marker, isQuiet: true },
    code`
      ()«: string» {
        return \`${templateText(className)}(${commas([inherited && code`super=\${${inherited}}`, ...parts])})\`;
      }
    `,
  );
  if (slots.some(({ field }) => field?.isSecret)) concealWithToString(file, members, marker);
}
