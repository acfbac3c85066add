import type { ClassModel, Feature, Field, Fragment, Marker, MarkerDefinition, MemberHead } from "@lombok-ts/core";
import {
  ACCESS,
  FINISH_COPY,
  Misuse,
  RUNNING,
  accessorNames,
  code,
  fieldNullCheck,
  only,
  parameterDeclaration,
  unchecked,
} from "@lombok-ts/core";
import { addCopying, copyOfThis, optionalCall, planCopying } from "./copying";

const OPTIONS: MarkerDefinition["options"] = { value: ACCESS, access: ACCESS, onMethod: "decorators" };

export const withers: Feature = {
  name: "with",
  rank: 50,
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

  describe(owner: ClassModel): void {
    owner.construction.copiedBy = owner.allMarkers.find(({ name }) => name === "With" || name === "WithBy");
  },

  plan: planCopying,

  generate(owner: ClassModel): void {
    addCopying(owner);
    const settable = new Set(owner.construction.settableFields);
    for (const field of owner.fields) {
      const [plain, mapping] = ["With", "WithBy"].map(
        (name) => field.marker(name) ?? (settable.has(field) ? owner.marker(name) : undefined),
      );
      if (plain) addWith(field, plain);
      if (mapping) addWithBy(field, mapping);
    }
  },
};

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

function addWith(field: Field, marker: Marker): void {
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
        ${changing(field)}
      }
    `,
  );
}

function addWithBy(field: Field, marker: Marker): void {
  const transform = field.owner.file.names.local("transform");
  field.owner.members.add(
    headOf(field, marker, "By"),
    code`
      (${transform}«: (${field.variable}: ${field.type}) => ${field.type}»)«: this» {
        const ${field.variable} = ${transform}(${field.on()});
        ${changing(field)}
      }
    `,
  );
}

/** Copies, then assigns. Passing every field to a constructor would make the code grow with the square of their number. */
function changing(field: Field): Fragment {
  const { owner, variable } = field;
  const { file } = owner;
  const copy = file.names.local("copy");
  const object = file.names.global("Object");
  const mayFreezeItself = owner.writtenConstructor !== undefined && !owner.construction.frozenBy;
  const copying = code`
    const ${copy}«: ${owner.type}» = ${copyOfThis(owner)};
    ${field.isReadonly && unchecked("the copy is not finished yet")}
    ${field.on(copy)} = ${variable}${field.assertion}${field.thisAssertion};
    ${optionalCall(file, copy, FINISH_COPY)};
    ${mayFreezeItself && `if (${object}.isFrozen(this)) ${object}.freeze(${copy});`}
    return ${copy}« as this»;
  `;
  return code`
    ${fieldNullCheck(field)}
    if (${object}.is(${field.on()}, ${variable})) return this;
    ${only(RUNNING, copying)}
    ${only(["check"], "return this;")}
  `;
}
