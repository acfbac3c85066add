import type { ClassModel, Feature, Field, Marker, Selected } from "@lombok-ts/core";
import { MemberSelection, Misuse, SELECTION_OPTIONS, requireClassMarker, selectionKeys } from "@lombok-ts/core";
import { addEquals } from "./equals";
import { noteIfFlat } from "./flat-classes";
import { addHashCode } from "./hash-code";

const NAME = "EqualsAndHashCode";
const KEYS = "lombok.equalsAndHashCode";

export const equals: Feature = {
  name: "equals",
  markers: [
    {
      name: NAME,
      on: ["class"],
      options: { ...SELECTION_OPTIONS, cacheStrategy: ["never", "lazy"] },
      namingFields: ["of", "exclude"],
      usage: ["equalsAndHashCode"],
    },
    {
      name: `${NAME}.Include`,
      on: ["field", "method", "getter"],
      options: { replaces: "string", rank: "number" },
      namingFields: ["replaces"],
    },
    { name: `${NAME}.Exclude`, on: ["field"] },
  ],
  keys: selectionKeys(KEYS),

  generate(owner: ClassModel): void {
    requireClassMarker(owner, [NAME], [`${NAME}.Include`, `${NAME}.Exclude`]);
    const marker = owner.marker(NAME);
    if (!marker || isHandWritten(owner, marker)) return;
    const selection = new MemberSelection(owner, marker, KEYS);
    const members = selection
      .members((method, include) => {
        const replaced = include.text("replaces");
        return replaced === undefined ? method.name : owner.fieldNamed(replaced, include, "replaces").declaredName;
      })
      .sort((a, b) => rankOf(b) - rankOf(a));
    const callsSuper = selection.callsSuper("warn", "equality");
    if (callsSuper) checkSuperclass(owner, marker);
    checkSkipped(owner, selection, members, callsSuper);
    addEquals(owner, marker, members, callsSuper);
    addHashCode(owner, marker, members, callsSuper);
    noteIfFlat(owner, members, callsSuper);
  },
};

/** Lombok's order, which the hash code depends on: primitives, then what Java would box, then the rest. */
function rankOf({ include, likelyShape: shape }: Selected): number {
  const isCheap = shape.kind === "number" || shape.kind === "boolean" || shape.kind === "bigint";
  return include?.number("rank") ?? (!isCheap ? 0 : shape.hasNull || shape.hasUndefined ? 800 : 1000);
}

/** In a subclass, a `declare` field may only narrow an inherited one. Elsewhere it is data, or a brand such as `__type`. */
function checkSkipped(
  owner: ClassModel,
  selection: MemberSelection,
  members: readonly Selected[],
  callsSuper: boolean,
): void {
  if (members.length === 0 && !callsSuper) {
    return selection.checkSkipped(members, `all objects of ${owner.name} are equal`, () => true);
  }
  const isData = ({ node, name, isComputed }: Field): boolean =>
    "declare" in node && node.declare === true && !owner.hasSuperclass && !isComputed && !name.startsWith("_");
  selection.checkSkipped(members, "objects that differ only there are equal", isData);
}

/** The two must agree, so if the user wrote one, neither is generated. */
function isHandWritten(owner: ClassModel, marker: Marker): boolean {
  const written = ["equals", "hashCode"].filter((name) => owner.members.isWritten(name));
  if (written.length === 0) return false;
  if (!marker.impliedBy || written.length === 1) {
    const fix = written.length === 1 ? "Write both, or neither." : "Remove the marker or the methods.";
    owner.file.reporter.warn(
      marker.node,
      `${marker.label} generates neither equals nor hashCode, because ${owner.name} already declares ${written.join(" and ")}. ${fix}`,
    );
  }
  return true;
}

function checkSuperclass(owner: ClassModel, marker: Marker): void {
  const ancestors = owner.lineage.slice(1);
  const hasEquals = ancestors.some(({ members }) => members.has("equals"));
  if (hasEquals || owner.hasUnseenAncestor) return;
  const parent = owner.parent?.name ?? "";
  throw new Misuse(
    marker.placeOf("callSuper"),
    `${marker.label} cannot call super, because ${parent} has no equals. Put @${NAME} on ${parent} too.`,
  );
}
