import type { ClassModel, Feature, Field, Marker, MarkerDefinition } from "@lombok-ts/core";
import { ACCESS, Misuse, decapitalize } from "@lombok-ts/core";

const PARAMETERS: Readonly<Record<string, (owner: ClassModel) => Field[]>> = {
  NoArgsConstructor: () => [],
  RequiredArgsConstructor: (owner) => owner.construction.requiredFields,
  AllArgsConstructor: (owner) => owner.construction.settableFields,
};

export const constructors: Feature = {
  name: "constructors",
  rank: 15,
  markers: [
    ...Object.keys(PARAMETERS).map((name): MarkerDefinition => ({
      name,
      on: ["class"],
      options: { staticName: "name", access: ACCESS, force: "boolean", callSuper: "boolean", onParam: "decorators" },
      usage: [decapitalize(name), "anyConstructor"],
    })),
    { name: "PostConstruct", on: ["method"], usage: ["postConstruct"] },
  ],

  describe(owner: ClassModel): void {
    for (const method of owner.methods) {
      const marker = method.marker("PostConstruct");
      if (!marker) continue;
      if (method.isStatic || method.needsArguments || method.node.async || method.node.generator) {
        const fix = "Use a plain instance method that takes no arguments.";
        throw new Misuse(
          marker.node,
          `A constructor cannot run ${method.title} to its end: it is static, async or a generator, or needs arguments. ${fix}`,
        );
      }
      owner.construction.hooks.push({ method, marker });
    }
  },

  plan(owner: ClassModel): void {
    for (const marker of owner.markers) {
      const parameters = PARAMETERS[marker.name]?.(owner);
      if (!parameters) continue;
      if (marker.name === "NoArgsConstructor") checkAllSet(owner, marker);
      owner.construction.request({
        marker,
        parameters,
        standing: marker.impliedBy ? "implied" : "written",
        access: marker.access(),
        staticName: marker.text("staticName"),
        force: marker.flag("force"),
        callSuper: marker.flag("callSuper"),
        onParam: marker.decorators("onParam"),
      });
    }
  },
};

function checkAllSet(owner: ClassModel, marker: Marker): void {
  if (marker.flag("force") || owner.writtenConstructor) return;
  const unset = owner.construction.requiredFields.find(
    (field) => field.isReadonly && !field.admitsUndefined && !field.isDefinite,
  );
  if (unset) {
    const fix = "Give it an initializer, or write @NoArgsConstructor({ force: true }) for 0, false or null.";
    throw new Misuse(
      marker.node,
      `@NoArgsConstructor would leave the readonly field ${unset.title} without a value for good. ${fix}`,
    );
  }
}
