import type { Node } from "@babel/types";
import type { ClassModel, Feature, Marker } from "@lombok-ts/core";
import { EVERYWHERE, Misuse, code, decoratorsOf, endOf, quote, startOf } from "@lombok-ts/core";

export const utilityClass: Feature = {
  name: "utility-class",
  markers: [{ name: "UtilityClass", on: ["class"], usage: ["utilityClass", "experimental"] }],

  describe(owner: ClassModel): void {
    const marker = owner.marker("UtilityClass") as Marker;
    const obstacle = owner.writtenConstructor
      ? "a constructor"
      : owner.hasSuperclass
        ? "a superclass"
        : owner.isAbstract
          ? `"abstract"`
          : owner.typeParameters.length > 0 && "type parameters";
    if (obstacle) {
      throw new Misuse(
        marker.node,
        `A utility class has no instances, so ${owner.name} has no use for ${obstacle}. Remove that, or @UtilityClass.`,
      );
    }
    const other = owner.markers.find(({ name }) => !/^(UtilityClass|CustomLog|Log(\..*)?)$/.test(name));
    if (other) {
      throw new Misuse(
        other.node,
        `${other.label} is about instances, and the utility class ${owner.name} has none. Remove one of the two.`,
      );
    }
    owner.construction.ownedBy = marker;
    for (const member of owner.written) member.isStatic = true;
  },

  generate(owner: ClassModel): void {
    const { names, edits } = owner.file;
    const lazy = new Set(owner.fields.filter(({ isLazy }) => isLazy).map(({ node }) => node));
    for (const node of owner.node.body.body) {
      if (node.type === "StaticBlock" || node.static) continue;
      // Where code runs, a lazy field has been rewritten whole.
      edits.insert(afterAccess(owner, node), "static ", lazy.has(node) ? ["check"] : EVERYWHERE);
    }
    owner.members.add(
      { name: "constructor", marker: owner.marker("UtilityClass") as Marker, access: "private" },
      code`
        () {
          throw new ${names.global("TypeError")}(${quote(`${owner.name} is a utility class and cannot be instantiated`)});
        }
      `,
    );
  },
};

/** Where `static` belongs among a member's modifiers. */
function afterAccess({ file: { source } }: ClassModel, member: Node): number {
  const start = source.nextToken(Math.max(startOf(member), ...decoratorsOf(member).map(endOf)));
  const { accessibility } = member as { accessibility?: string | null };
  return accessibility ? source.nextToken(source.findToken(accessibility, start) + accessibility.length) : start;
}
