import type {
  ClassModel,
  Copier,
  Feature,
  Field,
  Fragment,
  Marker,
  MarkerDefinition,
  MemberHead,
} from "@lombok-ts/core";
import {
  ACCESS,
  CONSTRUCT_KEY,
  Misuse,
  accessorNames,
  code,
  generateCopies,
  nullCheck,
  parameterDeclaration,
  planCopies,
  refusesNull,
  verifyCopies,
} from "@lombok-ts/core";

/** Each wither that calls the constructor lists every field, so the code grows with the square of their number. */
const MAX_FIELDS = 24;

const NAMES = ["With", "WithBy"];

const OPTIONS: MarkerDefinition["options"] = {
  value: ACCESS,
  access: ACCESS,
  onMethod: "decorators",
  construct: "boolean",
};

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
    owner.construction.copyMarkers.push(...owner.allMarkers.filter(({ name }) => NAMES.includes(name)));
  },

  plan(owner: ClassModel): void {
    for (const field of owner.fields) {
      field.isChangeable ||= NAMES.some((name) => (markerFor(field, name)?.access() ?? "none") !== "none");
    }
    planCopies(owner);
  },

  generate(owner: ClassModel): void {
    generateCopies(owner, MAX_FIELDS, (copier) => {
      for (const field of owner.fields) {
        const [plain, mapping] = [markerFor(field, "With"), markerFor(field, "WithBy")];
        if (plain) addWith(field, plain, copier);
        if (mapping) addWithBy(field, mapping, copier);
      }
    });
  },

  verify: verifyCopies,
};

/** The `@With` or `@WithBy` that gives a field its method. */
function markerFor(field: Field, name: string): Marker | undefined {
  const { owner } = field;
  return field.marker(name) ?? (owner.construction.isSettable(field) ? owner.marker(name) : undefined);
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

function changing(field: Field, copier: Copier): Fragment {
  const { owner, name, variable } = field;
  return code`
    ${refusesNull(field) && nullCheck(owner.file, { name, value: variable })}
    if (${owner.file.names.global("Object")}.is(${field.on()}, ${variable})) return this;
    ${copier({ fields: [field] })}
  `;
}
