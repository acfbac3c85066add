import type { ClassModel, Feature, MarkerDefinition } from "@lombok-ts/core";
import { ACCESS, Misuse } from "@lombok-ts/core";
import { checkLeftBehind, verifyLeftBehind } from "./left-behind";
import { generatePlain } from "./plain";
import { buildersOf, readClassBuilder, readMethodBuilders } from "./read";
import { collectionOf, emptyCollection } from "./singular";
import { generateSuper, planSuper } from "./super";
import { verifyMasks } from "./to-string";

const OPTIONS: MarkerDefinition["options"] = {
  builderMethodName: "name",
  buildMethodName: "name",
  builderClassName: "name",
  toBuilder: "boolean",
  access: ACCESS,
  setterPrefix: "name",
  checked: "boolean",
  partial: "boolean",
};

export const builder: Feature = {
  name: "builder",
  markers: [
    { name: "Builder", on: ["class", "method"], options: OPTIONS, usage: ["builder"] },
    { name: "SuperBuilder", on: ["class"], options: OPTIONS, usage: ["superBuilder", "experimental"] },
    { name: "Builder.Default", on: ["field"] },
    {
      name: "Builder.ObtainVia",
      on: ["field", "parameter"],
      options: { field: "string", method: "string", isStatic: "boolean" },
      namingFields: ["field"],
    },
    {
      name: "Singular",
      on: ["field", "parameter"],
      options: { value: "name", ignoreNullCollections: "boolean" },
      main: "value",
      usage: ["singular"],
    },
  ],
  keys: { "lombok.builder.className": "string", "lombok.singular.auto": "boolean" },

  describe(owner: ClassModel): void {
    for (const field of owner.fields) {
      const [byDefault, singular] = [field.marker("Builder.Default"), field.marker("Singular")];
      const marker = byDefault ?? singular;
      if (!marker) continue;
      if (field.isStatic || field.isComputed || field.marker("Lazy") || field.marker("Getter")?.flag("lazy")) {
        throw new Misuse(
          marker.node,
          `${marker.label} cannot stand on ${field.title}: a builder sets no static, computed or lazy field. Remove it.`,
        );
      }
      if (byDefault && !field.initializer && !field.parameter?.defaultValue) {
        throw new Misuse(
          byDefault.node,
          `${byDefault.label} needs a default, and ${field.title} has no initializer. Add "= value".`,
        );
      }
      field.isOptedIn = field.isDefaulted = true;
      if (singular) {
        field.emptyValue = emptyCollection(owner.file, collectionOf(owner.file, singular, field.name, field.shape));
      }
    }
  },

  plan(owner: ClassModel): void {
    const model = readClassBuilder(owner);
    if (model?.marker.name === "SuperBuilder") planSuper(model);
    else if (model && !owner.writtenConstructor) {
      owner.construction.request({
        marker: model.marker,
        parameters: owner.construction.settableFields,
        standing: "builder",
      });
    }
    if (model?.hasToBuilder) owner.construction.keepsUndefined = true;
  },

  generate(owner: ClassModel): void {
    readMethodBuilders(owner);
    const models = buildersOf(owner);
    for (const model of models) {
      if (model.marker.name === "SuperBuilder") generateSuper(model);
      else generatePlain(model);
      checkLeftBehind(model);
    }
    const [stray] = owner.allMarkers.filter(({ name }) => name === "Singular" || name.startsWith("Builder."));
    if (stray && models.length === 0) {
      owner.file.reporter.warn(
        stray.node,
        `${stray.label} is meant for a builder, and ${owner.name} has none. Add @Builder.`,
      );
    }
  },

  verify(owner: ClassModel, ancestors: readonly ClassModel[]): void {
    for (const model of buildersOf(owner)) {
      verifyLeftBehind(model, ancestors);
      verifyMasks(model, ancestors[0] as ClassModel);
    }
  },
};
