import type { ClassModel, Feature, Marker } from "@lombok-ts/core";
import {
  ACCESS,
  CONSTRUCT_KEY,
  Misuse,
  generateCopies,
  isConstructed,
  isHidden,
  planCopies,
  verifyCopies,
} from "@lombok-ts/core";
import { addCopy, changeableFields } from "./generate";

export const copy: Feature = {
  name: "copy",
  markers: [
    {
      name: "Copy",
      on: ["class"],
      options: { value: ACCESS, access: ACCESS, onMethod: "decorators", onParam: "decorators", construct: "boolean" },
      main: "value",
      usage: ["copy"],
    },
  ],
  keys: { [CONSTRUCT_KEY]: "boolean" },

  describe(owner: ClassModel): void {
    owner.construction.copyMarkers.push(owner.marker("Copy") as Marker);
  },

  plan(owner: ClassModel): void {
    const marker = owner.marker("Copy") as Marker;
    const fields = changeableFields(owner);
    for (const field of fields) field.isChangeable ||= marker.access() !== "none";
    const twin = fields.find((field, index) => fields.findIndex(({ baseName }) => baseName === field.baseName) < index);
    if (twin) throw new Misuse(twin.key, `copy() would take two fields as "${twin.baseName}". Rename one.`);
    const hidden = owner.hasSuperclass && isConstructed(owner) && fields.find(isHidden);
    if (hidden) {
      const cause = `${marker.label} with construct cannot change ${hidden.title} in a subclass.`;
      throw new Misuse(hidden.key, `${cause} Use TypeScript's private for it.`);
    }
    checkInherited(owner, owner.lineage.slice(1));
    planCopies(owner);
  },

  generate(owner: ClassModel): void {
    generateCopies(owner, Infinity, (copier) => addCopy(owner, owner.marker("Copy") as Marker, copier));
  },

  verify(owner: ClassModel, ancestors: readonly ClassModel[]): void {
    verifyCopies(owner, ancestors);
    if (owner.marker("Copy")) checkInherited(owner, ancestors);
  },
};

/** The `copy()` of a subclass starts from the one above it, which must therefore be generated too. */
function checkInherited(owner: ClassModel, ancestors: readonly ClassModel[]): void {
  const isForeign = ({ members, node, file }: ClassModel): boolean =>
    members.isWritten("copy") &&
    !/\bcopy<\w+ extends object>\(changes\?: (import\(.*?\)\.)?Changes\d*</.test(file.source.slice(node));
  const other = ancestors.find(isForeign);
  const marker = owner.marker("Copy") as Marker;
  if (other) {
    throw new Misuse(
      marker.node,
      `${marker.label} cannot build on the hand-written copy of ${other.name}. Rename that, or use @Copy there.`,
    );
  }
}
