import type { ClassModel, Copier, Field, Fragment, Marker } from "@lombok-ts/core";
import {
  NOT_COVERED,
  RUNNING,
  causedBy,
  code,
  copy as copied,
  decorator,
  handOver,
  isHidden,
  joined,
  memberAccess,
  memberKey,
  namedAfter,
  nullCheck,
  only,
  quote,
  refusesNull,
  superCopyStep,
  types,
} from "@lombok-ts/core";

const CHANGE = "$$change";

export function changeableFields({ fields, construction }: ClassModel): Field[] {
  return fields.filter((field) => construction.isSettable(field));
}

/** Whether `undefined` is a value for the field, or else has to be refused, and does not only say "no change". */
function takesUndefined(field: Field): boolean {
  return field.admitsUndefined || field.shape.kind === "opaque" || !field.owner.file.isTypeScript || refusesNull(field);
}

/** The test for whether the argument, which is there, has a new value for a field. */
function isGiven(field: Field, changes: string): string {
  const { names } = field.owner.file;
  const key = field.baseName;
  if (key in Object.prototype) return `${names.global("Object")}.keys(${changes}).includes(${quote(key)})`;
  return takesUndefined(field)
    ? `${quote(key)} in ${changes}`
    : `${changes}${memberAccess(key)} !== ${names.global("undefined")}`;
}

function fieldsType(owner: ClassModel, fields: readonly Field[]): Fragment {
  const { file, superclass, parent, hasUnseenAncestor } = owner;
  const properties = fields.map((field) => [
    field.doc && copied(field.doc),
    causedBy(field.key, code`${namedAfter(field.key, memberKey(field.baseName))}: ${field.typeWithoutThis()};`),
  ]);
  const own = code`
    {
      ${properties}
    }
  `;
  const inherits = superclass && (hasUnseenAncestor || parent?.lineage.some((each) => each.marker("Copy")));
  const inherited =
    inherits &&
    code`${file.header.runtime("InheritedChanges", "type")}<${superclass.name}${superclass.typeArguments}> & `;
  return code`${inherited}${fields.length > 0 ? own : "object"}`;
}

export function addCopy(owner: ClassModel, marker: Marker, copier: Copier): void {
  const { names, header } = owner.file;
  const fields = changeableFields(owner);
  const [changes, given] = [names.local("changes"), names.local("Given")];
  const decorators = joined(
    marker.decorators("onParam").map((each) => only(RUNNING, code`${decorator(each)} `)),
    "",
  );
  const type = code`${header.runtime("Changes", "type")}<${fieldsType(owner, fields)}, ${given}>`;
  const inherits = owner.hasUnseenAncestor || owner.lineage.slice(1).some((each) => each.marker("Copy"));
  const argument = inherits || owner.mayBeExtended || owner.descendants.length > 0 ? changes : undefined;
  const has = (field: Field): string => `${changes} && ${isGiven(field, changes)}`;
  const valueOf = (field: Field): Fragment =>
    code`${changes}${memberAccess(field.baseName)}${(takesUndefined(field) || field.baseName in Object.prototype) && code`« as ${field.typeWithoutThis()}»`}${field.thisAssertion}`;
  const inherited = names.local("inherited");
  const fromAbove = code`
    const ${inherited} = ${header.runtime("inheritedCopy")}(this, ${owner.self}, ${changes});
    if (${inherited}) return ${inherited};
  `;
  const own = [
    fields.map((field) =>
      causedBy(field.key, code`const ${field.variable} = ${has(field)} ? ${valueOf(field)} : ${field.on()};`),
    ),
    fields.map(
      (field) =>
        refusesNull(field) && nullCheck(owner.file, { name: field.name, value: field.variable, when: has(field) }),
    ),
    copier({ fields, given: { argument, has } }),
  ];
  const isAdded = owner.members.add(
    { name: "copy", marker, access: marker.access(), decorators: marker.decorators("onMethod") },
    code`
      «<${given} extends object>»(${decorators}${changes}«?: ${type}»)«: this» {
        ${inherits && only(RUNNING, fromAbove)}
        ${only(RUNNING, own)}
        ${only(["check"], copier({ fields, given: { argument, has } }))}
      }
    `,
  );
  if (isAdded && inherits) addChange(owner, marker, fields);
}

/** The part of a subclass in a copy that a superclass makes. */
function addChange(owner: ClassModel, marker: Marker, fields: readonly Field[]): void {
  const { names, header } = owner.file;
  const [copy, changes] = [names.local("copy"), names.local("changes")];
  const statements = fields.map((field) => {
    const { name, variable } = field;
    return code`
      if (${isGiven(field, changes)}) {
        const ${variable} = ${changes}${memberAccess(field.baseName)}${types(code` as ${field.type}`)};
        ${refusesNull(field) && nullCheck(owner.file, { name, value: variable })}
        ${isHidden(field) ? handOver(field, copy, variable) : code`${header.runtime("changeField")}(this, ${copy}, ${quote(name)}, ${variable});`}
      }
    `;
  });
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(CHANGE)}${CHANGE}«?»(${copy}«: this», ${changes}«: ${names.global("Record")}<string, unknown>»)«: void» {
      ${superCopyStep(owner, CHANGE, `${copy}, ${changes}`)}
      ${statements}
    }
  `;
  owner.members.addPlain(marker.node, only(RUNNING, method));
}
