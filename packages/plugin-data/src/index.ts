import type { ClassModel, Feature, ImpliedMarker, Marker } from "@lombok-ts/core";
import { Misuse, code } from "@lombok-ts/core";

function implied(marker: Marker, constructor: string): ImpliedMarker[] {
  return [
    { name: "Getter" },
    { name: constructor, options: { staticName: marker.text("staticConstructor") } },
    { name: "EqualsAndHashCode" },
    { name: "ToString" },
  ];
}

export const data: Feature = {
  name: "data",
  needs: ["accessors", "constructors", "equals", "to-string"],
  markers: [
    {
      name: "Data",
      on: ["class"],
      options: { staticConstructor: "name" },
      usage: ["data"],
      implies: (marker) => [...implied(marker, "RequiredArgsConstructor"), { name: "Setter" }],
    },
    {
      name: "Value",
      on: ["class"],
      options: { staticConstructor: "name", freeze: "boolean" },
      usage: ["value"],
      implies: (marker) => implied(marker, "AllArgsConstructor"),
    },
  ],

  describe(owner: ClassModel): void {
    const marker = owner.marker("Value");
    if (!marker) return;
    if (owner.marker("Data")) {
      throw new Misuse(
        marker.node,
        `${owner.name} cannot be both @Data, which is mutable, and @Value, which is not. Keep one.`,
      );
    }
    if (marker.flag("freeze") !== false) owner.construction.frozenBy = marker;
    for (const field of owner.eligibleFields) field.isMadeReadonly = !field.marker("Lazy");
  },

  generate(owner: ClassModel): void {
    for (const field of owner.fields) {
      if (!field.isMadeReadonly || field.isWrittenReadonly || field.node.type === "ClassAccessorProperty") continue;
      // `readonly` would narrow the inferred type to the initializer's own value.
      field.annotate();
      owner.file.edits.wrap(field.key, (name) => code`«readonly »${name}`, ["delombok", "check"]);
    }
  },
};
