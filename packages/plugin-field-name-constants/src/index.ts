import type { ClassModel, Feature, Field, Fragment, Marker } from "@lombok-ts/core";
import {
  ACCESS,
  BadSetting,
  EVERYWHERE,
  Misuse,
  NOT_COVERED,
  PURE,
  causedBy,
  code,
  isIdentifierName,
  memberKey,
  namedAfter,
  quote,
  requireClassMarker,
} from "@lombok-ts/core";

const NAME = "FieldNameConstants";
const KEYS = "lombok.fieldNameConstants";

export const fieldNameConstants: Feature = {
  name: "field-name-constants",
  markers: [
    {
      name: NAME,
      on: ["class"],
      options: { access: ACCESS, innerTypeName: "name", onlyExplicitlyIncluded: "boolean" },
      usage: ["fieldNameConstants", "experimental"],
    },
    { name: `${NAME}.Include`, on: ["field"] },
    { name: `${NAME}.Exclude`, on: ["field"] },
  ],
  keys: { [`${KEYS}.innerTypeName`]: "string", [`${KEYS}.uppercase`]: "boolean" },

  generate(owner: ClassModel): void {
    requireClassMarker(owner, [NAME], [`${NAME}.Include`, `${NAME}.Exclude`]);
    const marker = owner.marker(NAME) as Marker;
    const name = holderName(owner, marker);
    const access = marker.access();
    if (!owner.members.reserve({ name, marker, access, isStatic: true })) return;
    const constants = code`
      {
        ${inherited(owner, name)}
        ${entries(owner, marker)}
      }« as const»
    `;
    // First in the class, so that static initializers can use it.
    owner.edits.addFirst(
      causedBy(
        marker.node,
        code`
          ${NOT_COVERED}
          ${access !== "public" && code`«${access} »`}static ${owner.members.override(name, true)}«readonly »${namedAfter(marker.node, name)} = ${PURE}${owner.file.names.global("Object")}.freeze(${constants});
        `,
      ),
      EVERYWHERE,
    );
  },
};

function holderName({ file }: ClassModel, marker: Marker): string {
  const setting = file.settings.entry(`${KEYS}.innerTypeName`);
  if (setting && !isIdentifierName(setting.value)) {
    throw new BadSetting(setting, `"${setting.value}" cannot name a field. Give an identifier.`);
  }
  return marker.text("innerTypeName") || (setting?.value ?? "Fields");
}

/** Statics are inherited, so a subclass's constants must include those of its superclass, if that has any. */
function inherited({ superclass }: ClassModel, name: string): Fragment {
  if (!superclass) return undefined;
  const type = `typeof ${superclass.name} extends { ${name}: infer Inherited extends object } ? Inherited : object`;
  return code`...«(»${superclass.name}« as unknown as { ${name}: ${type} })».${name},`;
}

function isChosen(field: Field, marker: Marker): boolean {
  const include = field.marker(`${NAME}.Include`);
  if (include && field.isComputed) {
    throw new Misuse(include.node, "The name of a computed field is not known at build time. Remove the marker.");
  }
  return (
    !field.marker(`${NAME}.Exclude`) &&
    (include !== undefined || (field.isEligible && !marker.flag("onlyExplicitlyIncluded")))
  );
}

function entries(owner: ClassModel, marker: Marker): Fragment[] {
  const isUpper = owner.file.settings.flag(`${KEYS}.uppercase`);
  const seen = new Set<string>();
  return owner.fields
    .filter((field) => isChosen(field, marker))
    .map(({ name, key }) => {
      const constant = isUpper ? name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})/gu, "_").toUpperCase() : name;
      if (seen.has(constant)) {
        throw new Misuse(
          key,
          `${owner.name} would get two constants named ${constant}. Rename or exclude one of the fields.`,
        );
      }
      seen.add(constant);
      // Written plainly, this one key would set the prototype.
      const property = constant === "__proto__" ? `[${quote(constant)}]` : memberKey(constant);
      return causedBy(key, code`${namedAfter(key, property)}: ${quote(name)},`);
    });
}
