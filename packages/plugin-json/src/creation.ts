// How the values that were read become an instance. Where one could write `new` by hand, that is what is generated.
// Otherwise each constructor of the hierarchy asks the runtime for them, so that it sets its fields before its hooks run.
import type { Node } from "@babel/types";
import type { ClassModel, Feed, Fragment, Marker, Method, Parameter } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  assignmentsIn,
  code,
  dependsOn,
  dottedNames,
  fieldFor,
  hooksOf,
  isInert,
  joined,
  listed,
  memberAccess,
  quote,
  receiversOf,
  transformedField,
} from "@lombok-ts/core";
import type { JsonModel, Property } from "./model";
import { modelOf, slotOf } from "./model";

/** A class without any constructor gets one that is called as the implicit one is. */
export function requestConstructor(owner: ClassModel, marker: Marker): void {
  const { construction, writtenConstructor, hasSuperclass } = owner;
  if (construction.ownedBy) {
    throw new Misuse(marker.node, `${marker.label} cannot read what ${construction.ownedBy.label} makes. Remove one.`);
  }
  if (owner.members.isWritten("fromJSON", true)) {
    const fix = "Rename that, and give it to @Json.Using where it is needed, or remove the marker.";
    throw new Misuse(marker.node, `${marker.label} generates fromJSON, which ${owner.name} already declares. ${fix}`);
  }
  if (hasSuperclass && !owner.superclass) {
    throw new Misuse(
      marker.node,
      `${marker.label} needs a superclass that has a name. Assign it to a const, and extend that.`,
    );
  }
  if (writtenConstructor || construction.objectSignature || construction.requests.length > 0) return;
  construction.request({ marker, parameters: [], standing: "implied", callSuper: hasSuperclass });
}

/** Those that get a value, which a constant does not. */
export function givenFields({ properties }: JsonModel): Field[] {
  return properties.flatMap(({ member, isRead, constant }) =>
    isRead && !constant && member instanceof Field ? member : [],
  );
}

/** The type of the values that were read. They are kept under the names of the fields, so it is that of the class. */
export function fieldsType(model: JsonModel, type: Fragment): Fragment {
  const hidden = givenFields(model).filter(({ isPrivateName }) => isPrivateName);
  const names = [...hidden.map(slotOf), ...unseenArguments(model)].map(quote);
  return code`${type}${names.length > 0 && code` & ${model.owner.file.names.global("Record")}<${joined(names, " | ")}, never>`}`;
}

/** The field of this file that a parameter of a hand-written constructor gets its value from, if that is read. */
function sourceOf(written: Method, parameter: Parameter): Field | undefined {
  const field = fieldFor(written, parameter);
  const model = modelOf(field?.owner);
  return field && model && givenFields(model).includes(field) ? field : undefined;
}

const isNeeded = ({ isOptional, defaultValue, isRest, shape }: Parameter): boolean =>
  !isOptional && !defaultValue && !isRest && !shape.hasUndefined;

function unseenArguments({ owner }: JsonModel): string[] {
  const written = owner.writtenConstructor;
  return (
    written?.parameters.flatMap((each) =>
      owner.hasUnseenAncestor && each.id && !fieldFor(written, each) ? each.id.name : [],
    ) ?? []
  );
}

/** The parameters that need a field of a superclass in another file. */
export function inheritedParameters(model: JsonModel): { name: string; node: Node }[] {
  const names = unseenArguments(model);
  const parameters = model.owner.writtenConstructor?.parameters.filter(isNeeded) ?? [];
  return parameters.flatMap(({ id, node }) => (id && names.includes(id.name) ? { name: id.name, node } : []));
}

/** The parameter of a hand-written constructor that takes a field's value. */
export function parameterFor(field: Field): Parameter | undefined {
  const written = field.owner.writtenConstructor;
  return written?.parameters.find((parameter) => fieldFor(written, parameter) === field);
}

/** Whether the class gives the field a value if the input has none. */
export function hasFallback(field: Field): boolean {
  const written = field.owner.writtenConstructor;
  if (!written) return field.hasDefault;
  const parameter = parameterFor(field);
  if (parameter) return !isNeeded(parameter) && !parameter.isRest;
  return (
    field.initializer !== undefined || assignmentsIn(written.node.body).some(({ name }) => name === field.declaredName)
  );
}

/** Whether a field with only one value may be left out, except where it has to tell the members of a union apart. */
export function isLoose({ constant, type }: Property, field: Field): boolean {
  if (constant) return constant.isLoose;
  const isEnumMember =
    type.kind === "source" && field.initializer && dottedNames(field.initializer)?.join(".") === type.name;
  return isEnumMember === true || (hasFallback(field) && type.kind === "literals" && type.values.length === 1);
}

function writtenArguments(model: JsonModel, written: Method, fields: string): Fragment[] {
  const { owner, marker } = model;
  const { source, names } = owner.file;
  const calls = `${marker.label} calls the constructor of ${owner.name}`;
  return written.parameters.map((parameter) => {
    const field = sourceOf(written, parameter);
    const name = parameter.id?.name ?? "";
    if (!field && unseenArguments(model).includes(name)) return `${fields}${memberAccess(name)}`;
    if (!field && !isNeeded(parameter)) return parameter.isRest ? undefined : names.global("undefined");
    if (!field) {
      const fix = "Name it after a field that is read from JSON, or give it a default.";
      throw new Misuse(parameter.node, `${calls}, and has no value for this parameter. ${fix}`);
    }
    const isWhole = receiversOf(written, parameter).some((each) => each.isWhole && each.field === field);
    const [taken, held] = [parameter.annotation, field.annotation].map((type) => type && source.slice(type));
    if (transformedField(written, parameter) ?? (!isWhole && taken && held && taken !== held)) {
      const fix = "Take the field's own value, and convert in a static method.";
      throw new Misuse(parameter.node, `${calls}, which would convert the value of ${field.title} again. ${fix}`);
    }
    const access =
      field.owner === owner || field.access !== "private" ? memberAccess(slotOf(field)) : `[${quote(slotOf(field))}]`;
    return `${parameter.isRest ? "..." : ""}${fields}${access}`;
  });
}

/** Those that no parameter is for. */
export function otherFields(model: JsonModel): Field[] {
  const { writtenConstructor, construction } = model.owner;
  const parameters = construction.signatures.at(-1)?.parameters ?? [];
  return givenFields(model).filter((field) =>
    writtenConstructor ? !parameterFor(field) : !parameters.includes(field),
  );
}

/** Whether `new`, and then assigning the other fields, gives what the constructor would with all of them. */
export function isDirect(model: JsonModel): boolean {
  const { owner } = model;
  const { construction, writtenConstructor, file } = owner;
  if (owner.hasSuperclass || owner.isAbstract || (!writtenConstructor && construction.signatures.length === 0)) {
    return false;
  }
  const others = otherFields(model);
  if (others.length === 0) return construction.signatures.at(-1) !== construction.hydrating || !construction.hydrating;
  const isSetUp = writtenConstructor !== undefined || construction.frozenBy !== undefined || hooksOf(owner).length > 0;
  const isQuiet = owner.fields.every(({ isStored, initializer }) => !isStored || isInert(initializer, file));
  return !isSetUp && isQuiet && others.every(({ isReadonly }) => !isReadonly);
}

/** Whether a superclass may have a hand-written constructor that takes values from JSON. */
function mayFeedSuperclass({ hasUnseenAncestor, lineage }: ClassModel): boolean {
  return (
    hasUnseenAncestor || lineage.slice(1).some((each) => modelOf(each) && each.writtenConstructor?.parameters.length)
  );
}

/** The inherited fields to which a hand-written constructor gives a value of its own. */
function overwrittenAbove({ owner }: JsonModel): string[] {
  const written = owner.writtenConstructor;
  if (!written) return [];
  const depends = dependsOn(written, written.parameters);
  const inherited = owner.lineage
    .slice(1)
    .flatMap((each) => modelOf(each) ?? [])
    .flatMap(givenFields);
  const names = assignmentsIn(written.node.body)
    .filter(({ name, value }) => !owner.members.isWritten(name) && !name.startsWith("#") && !depends(value))
    .map(({ name }) => name)
    .filter((name) => owner.hasUnseenAncestor || inherited.some(({ declaredName }) => declaredName === name));
  return [...new Set(names)];
}

export function feedOf(model: JsonModel): Feed | undefined {
  const { owner } = model;
  const { construction, writtenConstructor, file } = owner;
  const fields = writtenConstructor ? otherFields(model) : givenFields(model);
  if (isDirect(model) && !owner.mayBeExtended) return undefined;
  const restored = overwrittenAbove(model);
  const amendsSuper = writtenConstructor !== undefined && mayFeedSuperclass(owner);
  if (writtenConstructor && fields.length + restored.length === 0 && !amendsSuper) return undefined;
  const name = file.names.local("json");
  const passesOn = construction.signatures.some(({ callSuper }) => callSuper);
  const mayNeedArguments =
    passesOn || owner.hasUnseenAncestor || owner.lineage.slice(1).some((each) => each.writtenConstructor);
  const isUsed =
    writtenConstructor !== undefined ||
    fields.length > 0 ||
    mayNeedArguments ||
    construction.objectSignature ||
    construction.hydrating;
  if (!isUsed) return undefined;
  return {
    name,
    fields,
    restored,
    keyOf: slotOf,
    amendSuper: amendsSuper
      ? (written) => code`${file.header.runtime("superArguments")}(${owner.self}, ${name}, ${written})`
      : undefined,
    declaration: code`const ${name} = ${file.header.runtime("jsonFields")}«<${fieldsType(model, owner.type)}>»(new.target, ${owner.self});`,
    superArguments:
      mayNeedArguments &&
      code`${file.header.runtime("inheritedArguments")}(${owner.self}, ${name}${passesOn && construction.signatures[0]?.marker !== model.marker && ", true"})`,
  };
}

/** A field that must have a value, and would get none. */
function checkAllSet(model: JsonModel): void {
  const { owner, marker } = model;
  const given = givenFields(model);
  const unset = owner.writtenConstructor
    ? undefined
    : owner.construction.requiredFields.find(
        (field) => !given.includes(field) && (field.isNonNull || !(field.admitsUndefined || field.isDefinite)),
      );
  if (!unset) return;
  const fix =
    (unset.marker("Json.Ignore") ?? unset.marker("Json.Property"))
      ? "Give it a default, or make it optional."
      : "Add @Json.Property, give it a default, or make it optional.";
  throw new Misuse(
    unset.key,
    `${marker.label} does not read ${unset.title}, so fromJSON would leave it without a value. ${fix}`,
  );
}

function fitsLine({ owner }: JsonModel, args: readonly Fragment[]): boolean {
  return (
    args.reduce((sum: number, each) => sum + (typeof each === "string" ? each.length + 2 : 12), owner.name.length) < 80
  );
}

/** The statements that make and return an instance of a class that `isDirect`, or only the expression if that is all. */
export function directCreation(
  model: JsonModel,
  valueOf: (field: Field) => string,
  written?: readonly Fragment[],
): { readonly expression?: Fragment; readonly statements: Fragment } {
  const { owner } = model;
  const { names } = owner.file;
  const given = givenFields(model);
  const absent = (field: Field): Fragment =>
    code`${names.global("undefined")}${!field.hasDefault && !field.admitsUndefined && code`«!»`}`;
  const args =
    written ??
    (owner.construction.signatures.at(-1)?.parameters ?? []).map((field) =>
      given.includes(field) ? valueOf(field) : absent(field),
    );
  const expression = owner.writtenConstructor?.isOverloaded
    ? code`${names.global("Reflect")}.construct(${owner.self}, ${listed("[", args, "]", fitsLine(model, args))})`
    : code`new ${owner.self}${listed("(", args, ")", fitsLine(model, args))}`;
  const made = names.local("instance");
  const others = otherFields(model).map((field) => {
    const guard = (field.hasDefault || field.isOptional) && `if (${valueOf(field)} !== ${names.global("undefined")}) `;
    return code`${guard}${field.on(made)} = ${valueOf(field)};`;
  });
  if (others.length === 0) return { expression, statements: code`return ${expression};` };
  return { statements: [code`const ${made} = ${expression};`, others, `return ${made};`] };
}

/** The entries of the class's definition that make an instance. */
export function creating(model: JsonModel): Fragment {
  const { owner } = model;
  const { writtenConstructor: written, file } = owner;
  checkAllSet(model);
  const fields = file.names.local("fields");
  const args = written && writtenArguments(model, written, fields).filter(Boolean);
  const isAsked = args !== undefined && args.length > 0 && (owner.mayBeExtended || !isDirect(model));
  const parameter = givenFields(model).length > 0 || owner.hasSuperclass ? fields : "";
  const fillsRest = written?.parameters.some((each) => each.isRest && sourceOf(written, each));
  const forRuntime = isAsked && [
    code`arguments: (${parameter}) => ${listed("[", args, "]", fitsLine(model, args))},`,
    fillsRest && "fillsRest: true,",
  ];
  if (!isDirect(model)) return [owner.isDecorated && code`decorated: () => ${owner.self},`, forRuntime];
  const { expression, statements } = directCreation(model, (field) => fields + memberAccess(slotOf(field)), args);
  const block = code`
    {
      ${statements}
    }
  `;
  return [code`create: (${parameter}) => ${expression ?? block},`, forRuntime];
}
