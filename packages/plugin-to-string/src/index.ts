import type { ClassModel, Feature, Fragment, Marker, Selected } from "@lombok-ts/core";
import {
  MemberSelection,
  SELECTION_OPTIONS,
  code,
  commas,
  concealWithToString,
  isPrimitive,
  requireClassMarker,
  selectionKeys,
  templateText,
} from "@lombok-ts/core";

const KEYS = "lombok.toString";

export const toString: Feature = {
  name: "to-string",
  rank: 70,
  markers: [
    {
      name: "ToString",
      on: ["class"],
      options: { ...SELECTION_OPTIONS, includeFieldNames: "boolean" },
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
      field.isSecret = isLeftOut || (field.marker("ToString.Mask") ?? field.marker("ToString.Exclude")) !== undefined;
    }
  },

  generate(owner: ClassModel): void {
    const marker = owner.marker("ToString");
    if (!marker) return;
    addToString(owner, marker);
    if (owner.fields.some(({ isSecret }) => isSecret)) concealWithToString(owner.file, owner.members, marker);
  },
};

function membersOf(selection: MemberSelection): Selected[] {
  const rankOf = ({ include }: Selected): number => include?.number("rank") ?? 0;
  return selection
    .members((method, include) => include.text("name") ?? method.name, "ToString.Mask")
    .sort((a, b) => rankOf(b) - rankOf(a));
}

function printed({ file }: ClassModel, selected: Selected): Fragment {
  if (selected.member.marker("ToString.Mask")) return "***";
  const value = selected.valueIn("this");
  // In JavaScript an initializer says nothing about later values.
  const isInline = isPrimitive(selected.shape.kind) && file.isTypeScript;
  return code`\${${isInline ? value : code`${file.header.runtime("show")}(${value}, this)`}}`;
}

function addToString(owner: ClassModel, marker: Marker): void {
  const selection = new MemberSelection(owner, marker, KEYS);
  const hasNames = selection.flag("includeFieldNames") ?? true;
  const inherited = selection.callsSuper("skip", "toString") && "super=${super.toString()}";
  const parts = membersOf(selection).map((selected) => {
    const label = selected.include?.text("name") ?? selected.member.name;
    return code`${hasNames && `${templateText(label)}=`}${printed(owner, selected)}`;
  });
  owner.members.add(
    { name: "toString", marker },
    code`
      ()«: string» {
        return \`${templateText(owner.name)}(${commas([inherited, ...parts])})\`;
      }
    `,
  );
}
