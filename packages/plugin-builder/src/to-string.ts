import type { ClassModel, Fragment, Members } from "@lombok-ts/core";
import {
  code,
  commas,
  concealWithToString,
  inheritedReceivers,
  isPrimitive,
  quote,
  templateText,
} from "@lombok-ts/core";
import { ownerValue } from "./declaration";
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
  const mayInheritMasks = owner.hasUnseenAncestor;
  const parts = slots.map((slot) => {
    const { name, storage, shape } = slot;
    const plain =
      isPrimitive(shape.kind) && file.isTypeScript
        ? `this.${storage}`
        : code`${file.header.runtime("show")}(this.${storage})`;
    const value = mayInheritMasks
      ? code`${file.header.runtime("showField")}(${ownerValue(owner)}, ${quote(name)}, this.${storage})`
      : plain;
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
  if (secrets.size > 0 || (mayInheritMasks && model.target?.kind === "constructor")) {
    concealWithToString(file, members, marker);
  }
}

/** The masks of a superclass in another file are found by name, so a parameter under another name would be printed. */
export function verifyMasks({ owner, target, slots, className }: BuilderModel, parent: ClassModel): void {
  if (target?.kind !== "constructor" || owner.parent) return;
  target.parameters.forEach((parameter, index) => {
    const secret = inheritedReceivers(target, parameter, parent).find(({ isSecret }) => isSecret);
    const slot = slots[index] as Slot;
    if (!secret || secret.name.toLowerCase() === slot.name.toLowerCase()) return;
    const cause = `${className} would print "${slot.name}", which goes into the masked ${secret.title}.`;
    owner.file.reporter.warn(slot.key, `${cause} Name the parameter ${secret.name}, so that the mask follows it.`);
  });
}
