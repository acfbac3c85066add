import type { ClassModel, Feature, Fragment, Marker, Selected } from "@lombok-ts/core";
import {
  MemberSelection,
  SELECTION_OPTIONS,
  code,
  commas,
  concealWithToString,
  inheritedReceivers,
  isPrimitive,
  quote,
  receiversOf,
  requireClassMarker,
  selectionKeys,
  templateText,
} from "@lombok-ts/core";
import { MASK, isMasked, isMaskedBelow, publishMasks, sourceNames } from "./masks";

const KEYS = "lombok.toString";

export const toString: Feature = {
  name: "to-string",
  markers: [
    {
      name: "ToString",
      on: ["class"],
      options: { ...SELECTION_OPTIONS, includeFieldNames: "boolean" },
      namingFields: ["of", "exclude"],
      usage: ["toString"],
    },
    { name: "ToString.Include", on: ["field", "method", "getter"], options: { name: "string", rank: "number" } },
    { name: "ToString.Exclude", on: ["field"] },
    { name: "ToString.Mask", on: ["field"] },
  ],
  keys: { ...selectionKeys(KEYS), [`${KEYS}.includeFieldNames`]: "boolean" },

  plan(owner: ClassModel): void {
    requireClassMarker(owner, ["ToString"], ["ToString.Include", "ToString.Exclude", "ToString.Mask"]);
    const marker = owner.marker("ToString");
    if (!marker) return;
    const shown = new Set(membersOf(new MemberSelection(owner, marker, KEYS)).map(({ member }) => member));
    const named = new Set(marker.list("exclude"));
    for (const field of owner.fields) {
      const isLeftOut = (field.isEligible && !shown.has(field)) || named.has(field.name);
      field.isSecret ||= isLeftOut || isMasked(field) || field.marker("ToString.Exclude") !== undefined;
    }
    // A subclass may have a builder and no marker of this feature.
    const secrets = owner.fields.filter(({ isSecret }) => isSecret).map(({ declaredName }) => declaredName);
    for (const field of owner.descendants.flatMap(({ fields }) => fields)) {
      field.isSecret ||= isMasked(field) || (!field.owner.marker("ToString") && secrets.includes(field.declaredName));
    }
  },

  generate(owner: ClassModel): void {
    const marker = owner.marker("ToString");
    if (!marker) return;
    addToString(owner, marker);
    publishMasks(owner, marker);
    if (owner.fields.some(({ isSecret }) => isSecret)) concealWithToString(owner.file, owner.members, marker);
  },

  /** The masks of a superclass in another file are found by name, so a field of another name would be printed. */
  verify(owner: ClassModel, [parent]: readonly ClassModel[]): void {
    const { writtenConstructor: written } = owner;
    if (!owner.marker("ToString") || !written || !parent || owner.parent) return;
    for (const parameter of written.parameters) {
      const masked = inheritedReceivers(written, parameter, parent).find(isMasked);
      const shown = receiversOf(written, parameter).find(({ field }) => !field.isSecret && field.name !== masked?.name);
      if (!masked || !shown) continue;
      const cause = `${shown.field.title} holds the same value as the masked ${masked.title}, and would be printed.`;
      owner.file.reporter.warn(shown.field.key, `${cause} Mark it @ToString.Mask.`);
    }
  },
};

function membersOf(selection: MemberSelection): Selected[] {
  const rankOf = ({ include }: Selected): number => include?.number("rank") ?? 0;
  return selection
    .members((method, include) => include.text("name") ?? method.name, MASK)
    .sort((a, b) => rankOf(b) - rankOf(a));
}

/** Any class has a `toString` to override, but a superclass that is a variable may be typed `any`, which has none. */
function extendsImport({ superclass, file, statement }: ClassModel): boolean {
  const declaration = superclass && file.tree.valueNamed(superclass.name.split(".")[0] ?? "", statement);
  return declaration?.type.startsWith("Import") ?? false;
}

function printed(owner: ClassModel, selected: Selected): Fragment {
  const { header, isTypeScript } = owner.file;
  const { member, shape, isStored } = selected;
  if (isMasked(member)) return "***";
  const value = selected.valueIn("this");
  const result = isStored ? undefined : code`${header.runtime("showResult")}(() => ${value}, this)`;
  if (!member.isStatic && !member.isComputed && (owner.hasUnseenAncestor || isMaskedBelow(member))) {
    const checked = (inner: Fragment, name: string): Fragment =>
      code`${header.runtime("showField")}(this, ${quote(name)}, ${inner})`;
    return code`\${${sourceNames(member).reduce(checked, result ?? value)}}`;
  }
  if (result) return code`\${${result}}`;
  // In JavaScript an initializer says nothing about later values.
  const isInline = isPrimitive(shape.kind) && isTypeScript;
  return code`\${${isInline ? value : code`${header.runtime("show")}(${value}, this)`}}`;
}

function printedSuper(owner: ClassModel): Fragment {
  const { header, reporter } = owner.file;
  const isForeign = owner.hasUnseenAncestor;
  for (const field of isForeign ? owner.fields : []) {
    const mask = field.marker(MASK);
    if (!mask || !(field.isOverride || field.isAmbient)) continue;
    const cause = `The toString of the superclass, which callSuper prints, does not know that ${field.title} is masked.`;
    reporter.warn(mask.node, `${cause} Move ${mask.label} to the superclass, or write callSuper: false.`);
  }
  const mayThrow = isForeign || owner.lineage.some(({ members }) => members.isWritten("toString"));
  return code`super=\${${mayThrow ? code`${header.runtime("showResult")}(() => super.toString(), this)` : "super.toString()"}}`;
}

function addToString(owner: ClassModel, marker: Marker): void {
  const selection = new MemberSelection(owner, marker, KEYS);
  const hasNames = selection.flag("includeFieldNames") ?? true;
  const inherited = selection.callsSuper("skip", "toString") && printedSuper(owner);
  const members = membersOf(selection);
  if (members.length === 0 && !inherited && !owner.members.isWritten("toString")) {
    selection.checkSkipped(members, `every ${owner.name} prints as ${owner.name}()`, () => true);
  }
  const parts = members.map((selected) => {
    const label = selected.include?.text("name") ?? selected.member.name;
    return code`${hasNames && `${templateText(label)}=`}${printed(owner, selected)}`;
  });
  owner.members.add(
    { name: "toString", marker, isOverride: extendsImport(owner) },
    code`
      ()«: string» {
        return \`${templateText(owner.name)}(${commas([inherited, ...parts])})\`;
      }
    `,
  );
}
