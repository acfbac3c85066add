import type { Fragment, Members } from "@lombok-ts/core";
import { code, commas, concealWithToString, isPrimitive, templateText } from "@lombok-ts/core";
import type { BuilderModel, Slot } from "./model";

/** Whether its value ends up in a field that must not be printed, here or in a subclass that declares it again. */
function isSecret({ owner }: BuilderModel, slot: Slot): boolean {
  const fields = [...(slot.field ? [slot.field] : []), ...slot.receivers()];
  const again = owner.descendants
    .flatMap((each) => each.fields)
    .filter((other) => !other.isPrivateName && fields.some(({ declaredName }) => declaredName === other.declaredName));
  const alike = owner.lineage
    .flatMap((each) => each.fields)
    .filter(({ name }) => name.replace(/^_+/, "") === slot.name);
  return [...fields, ...again, ...alike].some((field) => field.isSecret);
}

/** @param inherited An expression for what the superclass's builder prints. */
export function addToString(model: BuilderModel, members: Members, inherited?: Fragment): void {
  const { owner, slots, className, marker } = model;
  const { file } = owner;
  const hasSecrets = [...owner.lineage, ...owner.descendants].some(({ fields }) =>
    fields.some((each) => each.isSecret),
  );
  const secrets = new Set(hasSecrets || model.target ? slots.filter((slot) => isSecret(model, slot)) : []);
  const parts = slots.map((slot) => {
    const { name, storage, shape } = slot;
    const value =
      isPrimitive(shape.kind) && file.isTypeScript
        ? `this.${storage}`
        : code`${file.header.runtime("show")}(this.${storage})`;
    return code`${templateText(name)}=${secrets.has(slot) ? "***" : code`\${${value}}`}`;
  });
  members.add(
    { name: "toString", marker, role: "the method that prints it", isQuiet: true },
    code`
      ()«: string» {
        return \`${templateText(className)}(${commas([inherited && code`super=\${${inherited}}`, ...parts])})\`;
      }
    `,
  );
  if (secrets.size > 0) concealWithToString(file, members, marker);
}
