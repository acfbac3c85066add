import type { ClassModel, Feature, Marker } from "@lombok-ts/core";
import { ACCESS, FLAG_USAGE, Misuse, usageKey, withoutPrefix } from "@lombok-ts/core";
import { addAccessors } from "./generate";
import type { Accessors } from "./read";
import { checkSecondAccessors, readAccessors, styleOption } from "./read";

const accessorsOf = new WeakMap<ClassModel, Accessors[]>();

export const accessors: Feature = {
  name: "accessors",
  needs: ["lazy"],
  markers: [
    {
      name: "Getter",
      on: ["class", "field"],
      options: { value: ACCESS, access: ACCESS, lazy: "boolean", onMethod: "decorators" },
      main: "value",
      usage: ["getter"],
      implies: (marker: Marker) => (marker.flag("lazy") ? [{ name: "Lazy" }] : []),
    },
    {
      name: "Setter",
      on: ["class", "field"],
      options: { value: ACCESS, access: ACCESS, onMethod: "decorators", onParam: "decorators" },
      main: "value",
      usage: ["setter"],
    },
    {
      name: "Accessors",
      on: ["class", "field"],
      options: { chain: "boolean", fluent: "boolean", property: "boolean", prefix: "strings" },
      usage: ["accessors", "experimental"],
    },
  ],
  keys: {
    "lombok.accessors.chain": "boolean",
    "lombok.accessors.fluent": "boolean",
    "lombok.accessors.property": "boolean",
    [usageKey("getter.lazy")]: FLAG_USAGE,
  },

  describe(owner: ClassModel): void {
    const { reporter, settings } = owner.file;
    const onClass = owner.marker("Getter");
    if (onClass?.flag("lazy")) {
      throw new Misuse(onClass.placeOf("lazy"), "Only a field can be lazy. Move @Getter({ lazy: true }) to the field.");
    }
    for (const field of owner.fields) {
      const prefixes = styleOption(field, "prefix")?.list("prefix");
      if (prefixes) field.baseName = withoutPrefix(field.name, prefixes);
      const getter = field.marker("Getter");
      if (getter?.flag("lazy")) reporter.flagUsage(getter, settings, [usageKey("getter.lazy")]);
    }
  },

  plan(owner: ClassModel): void {
    const all = readAccessors(owner);
    accessorsOf.set(owner, all);
    all.forEach(checkSecondAccessors);
    for (const { field, getter, style } of all) {
      if (getter && style !== "property" && !owner.members.isWritten(getter.name, field.isStatic)) {
        field.getterName = getter.name;
      }
    }
  },

  generate(owner: ClassModel): void {
    for (const each of accessorsOf.get(owner) ?? []) addAccessors(each);
  },
};
