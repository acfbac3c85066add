import type { ClassModel, Feature, Lookup, MarkerDefinition } from "@lombok-ts/core";
import { requireClassMarker } from "@lombok-ts/core";
import { checkHierarchy, checkImportedClasses, checkSubclass } from "./checks";
import { feedOf, requestConstructor } from "./creation";
import { addDefinition } from "./definition";
import { addFromJson, addToJson } from "./methods";
import { modelOf, readModel } from "./model";
import { NAMINGS } from "./naming";
import { checkOwnCode } from "./own-code";
import { addQuickReader } from "./quick";

const UNKNOWN = ["ignore", "error"];

const ON_MEMBERS: readonly MarkerDefinition[] = [
  {
    name: "Json.Property",
    on: ["field", "getter"],
    options: { name: "string", aliases: "strings", access: ["readOnly", "writeOnly", "readWrite"] },
    main: "name",
  },
  { name: "Json.Ignore", on: ["field"] },
  { name: "Json.Using", on: ["field", "getter"], options: { value: "expression" }, main: "value" },
];

const ON_CLASS: MarkerDefinition = {
  name: "Json",
  on: ["class"],
  options: { naming: NAMINGS, unknown: UNKNOWN },
  usage: ["json"],
};

export const json: Feature = {
  name: "json",
  markers: [ON_CLASS, ...ON_MEMBERS].map((each) => ({ ...each, alias: each.name.replace("Json", "Jacksonized") })),
  keys: { "lombok.json.naming": NAMINGS, "lombok.json.unknown": UNKNOWN },

  plan(owner: ClassModel): void {
    requireClassMarker(
      owner,
      ["Json"],
      ON_MEMBERS.map(({ name }) => name),
    );
    const marker = owner.marker("Json");
    if (!marker) return;
    requestConstructor(owner, marker);
    const model = readModel(owner, marker);
    owner.construction.feed = () => feedOf(model);
  },

  generate(owner: ClassModel): void {
    const model = modelOf(owner);
    if (!model) return;
    checkHierarchy(model, owner.lineage.slice(1));
    for (const heir of owner.descendants) checkSubclass(heir, heir.lineage.slice(1));
    checkOwnCode(model);
    addDefinition(model);
    addQuickReader(model);
    addFromJson(model);
    addToJson(model);
  },

  verify(owner: ClassModel, ancestors: readonly ClassModel[]): void {
    const model = modelOf(owner);
    if (model) checkHierarchy(model, [...owner.lineage.slice(1), ...ancestors], true);
    else checkSubclass(owner, ancestors);
  },

  verifyNames(owner: ClassModel, lookup: Lookup): void {
    const model = modelOf(owner);
    if (model) checkImportedClasses(model, lookup);
  },
};
