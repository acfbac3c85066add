import type { ClassModel, Feature, Field, Marker, MarkerDefinition } from "@lombok-ts/core";
import { ACCESS, Misuse, decapitalize } from "@lombok-ts/core";

const PARAMETERS: Readonly<Record<string, (owner: ClassModel) => Field[]>> = {
  NoArgsConstructor: () => [],
  RequiredArgsConstructor: (owner) => owner.construction.requiredFields,
  AllArgsConstructor: (owner) => owner.construction.settableFields,
};

const IMPLIED_BY: Readonly<Record<string, string>> = { RequiredArgsConstructor: "Data", AllArgsConstructor: "Value" };

const OPTIONS: MarkerDefinition["options"] = {
  staticName: "name",
  access: ACCESS,
  force: "boolean",
  callSuper: "boolean",
  onParam: "decorators",
};

export const constructors: Feature = {
  name: "constructors",
  markers: [
    ...Object.keys(PARAMETERS).map((name): MarkerDefinition => ({
      name,
      on: ["class"],
      options: { ...OPTIONS, ...(name === "NoArgsConstructor" && { postConstruct: "boolean" }) },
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
      if (!parameters || marker.access() === "none") continue;
      if (marker.name === "AllArgsConstructor") checkOrder(owner, marker, parameters);
      if (marker.name === "NoArgsConstructor") checkAllSet(owner, marker);
      const signature = {
        marker,
        parameters,
        access: marker.access(),
        staticName: marker.text("staticName"),
        force: marker.flag("force"),
        callSuper: marker.flag("callSuper"),
        onParam: marker.decorators("onParam"),
      };
      owner.construction.request({ ...signature, standing: marker.impliedBy ? "implied" : "written" });
      // A written marker takes the place of the one that @Data or @Value stands for, but not of its factory.
      const whole = marker.impliedBy ? undefined : owner.marker(IMPLIED_BY[marker.name] ?? "");
      const staticName = whole?.text("staticConstructor");
      if (whole && staticName && staticName !== signature.staticName) {
        owner.construction.request({ ...signature, marker: whole, access: "public", staticName, standing: "implied" });
      }
    }
  },
};

/** Under @Value a field with a default comes last. One who writes the marker expects the order of the source. */
function checkOrder(owner: ClassModel, marker: Marker, parameters: readonly Field[]): void {
  const inOrder = owner.fields.filter((field) => parameters.includes(field));
  const moved = inOrder.find((field, index) => field !== parameters[index]);
  if (!moved || marker.impliedBy || owner.writtenConstructor) return;
  const cause = `@AllArgsConstructor takes (${parameters.map(({ name }) => name).join(", ")}), because @Value puts fields with a default last.`;
  const fix = `Move ${moved.title} below the fields without one, so that the class reads in that order.`;
  owner.file.reporter.warn(marker.node, `${cause} ${fix}`);
}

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
