import type { ClassModel, Feature, Field, Fragment, Marker, MarkerDefinition, MemberHead } from "@lombok-ts/core";
import {
  ACCESS,
  Misuse,
  RUNNING,
  accessorNames,
  code,
  nullCheck,
  only,
  parameterDeclaration,
  receiversOf,
} from "@lombok-ts/core";
import { addBlankCopy, needsBlank, planBlank } from "./blank";
import { copyingWith } from "./changes";
import { checkBuiltIn, checkDoubts, checkRelatives } from "./checks";
import { addConstructHook, constructedCopy, constructing } from "./constructed";
import { addDeriving } from "./derived";
import { copyingDirectly, directCopy } from "./direct";
import { CONSTRUCT_KEY, copyMarkers, isConstructed, markerFor } from "./model";
import { verifyCopies } from "./verify";

const OPTIONS: MarkerDefinition["options"] = {
  value: ACCESS,
  access: ACCESS,
  onMethod: "decorators",
  construct: "boolean",
};

/** The statements that return a copy in which a field has the value of its variable. */
type Copier = (changed: Field) => Fragment;

export const withers: Feature = {
  name: "with",
  markers: [
    {
      name: "With",
      on: ["class", "field"],
      options: { ...OPTIONS, onParam: "decorators" },
      main: "value",
      usage: ["with"],
    },
    { name: "WithBy", on: ["class", "field"], options: OPTIONS, main: "value", usage: ["withBy", "experimental"] },
  ],
  keys: { [CONSTRUCT_KEY]: "boolean" },

  describe(owner: ClassModel): void {
    [owner.construction.copiedBy] = copyMarkers(owner);
  },

  plan(owner: ClassModel): void {
    const { copiedBy, ownedBy } = owner.construction;
    const marker = copiedBy as Marker;
    if (ownedBy) throw new Misuse(marker.node, `${marker.label} cannot copy what ${ownedBy.label} makes. Remove one.`);
    checkBuiltIn(owner, marker, owner.lineage.at(-1) as ClassModel);
    checkRelatives(owner, marker);
    if (needsBlank(owner)) planBlank(owner);
  },

  generate(owner: ClassModel): void {
    const marker = owner.construction.copiedBy as Marker;
    const copier = copierOf(owner, marker);
    // Without any constructor, it is the withers that give such a field its value.
    if (!owner.writtenConstructor && !owner.construction.isGenerated) {
      for (const field of owner.fields) field.assertDefinite(["delombok", "check"]);
    }
    for (const field of owner.fields) {
      const [plain, mapping] = [markerFor(field, "With"), markerFor(field, "WithBy")];
      if (plain) addWith(field, plain, copier);
      if (mapping) addWithBy(field, mapping, copier);
    }
    if (needsBlank(owner)) addBlankCopy(owner, marker);
    for (const relative of [...owner.lineage.toReversed(), ...owner.descendants]) addDeriving(relative, marker);
    checkDoubts(owner, marker);
  },

  verify: verifyCopies,
};

function copierOf(owner: ClassModel, marker: Marker): Copier {
  if (isConstructed(owner)) {
    const constructed = constructedCopy(owner, marker);
    addConstructHook(owner, marker, constructed);
    return (changed) => constructing(owner, constructed, "this", changed);
  }
  const direct = directCopy(owner);
  return (changed) => [
    only(RUNNING, direct ? copyingDirectly(direct, changed, copyingWith(changed)) : copyingWith(changed)),
    only(["check"], "return this;"),
  ];
}

function headOf(field: Field, marker: Marker, suffix: string): MemberHead {
  if (field.isStatic || field.isComputed || field.isLazy) {
    throw new Misuse(
      marker.node,
      `${marker.label} cannot stand on ${field.title}: a copy has no say in a static, computed or lazy field. Remove it.`,
    );
  }
  const name = `with${accessorNames(field).stem}${suffix}`;
  return {
    name,
    marker,
    origin: field,
    access: marker.access(),
    decorators: marker.decorators("onMethod"),
    isQuiet: !field.markers.includes(marker),
  };
}

function addWith(field: Field, marker: Marker, copier: Copier): void {
  const parameter = parameterDeclaration(
    field,
    marker.decorators("onParam"),
    code`: ${field.type}`,
    marker.has("onMethod"),
  );
  field.owner.members.add(
    headOf(field, marker, ""),
    code`
      (${parameter})«: this» {
        ${changing(field, copier)}
      }
    `,
  );
}

function addWithBy(field: Field, marker: Marker, copier: Copier): void {
  const transform = field.owner.file.names.local("transform");
  field.owner.members.add(
    headOf(field, marker, "By"),
    code`
      (${transform}«: (${field.variable}: ${field.type}) => ${field.type}»)«: this» {
        const ${field.variable} = ${transform}(${field.on()});
        ${changing(field, copier)}
      }
    `,
  );
}

/** The marker may stand on the parameter that the field gets its value from. */
function isNonNull(field: Field): boolean {
  const written = field.owner.writtenConstructor;
  const checked = written?.parameters.filter((parameter) => parameter.marker("NonNull")) ?? [];
  const receivers = checked.flatMap((parameter) => (written ? receiversOf(written, parameter) : []));
  return field.isNonNull || receivers.some((each) => each.isWhole && each.field === field);
}

function changing(field: Field, copier: Copier): Fragment {
  const { owner, name, variable } = field;
  return code`
    ${isNonNull(field) && nullCheck(owner.file, { name, value: variable })}
    if (${owner.file.names.global("Object")}.is(${field.on()}, ${variable})) return this;
    ${copier(field)}
  `;
}
