// From markers to builder models, with everything that can be wrong with them.
import type { ClassModel, Field, Fragment, Marker, Method, Parameter } from "@lombok-ts/core";
import {
  Misuse,
  camelCase,
  evidentType,
  fieldFor,
  isBindable,
  code,
  quote,
  receiversOf,
  startOf,
  typeOperand,
  typeParametersOf,
} from "@lombok-ts/core";
import { chooseClassName } from "./class-name";
import { overwrittenDefault } from "./defaults";
import type { BuilderModel, Slot } from "./model";
import { singularOf } from "./singular";

const builders = new WeakMap<ClassModel, BuilderModel[]>();

export function buildersOf(owner: ClassModel): readonly BuilderModel[] {
  return builders.get(owner) ?? [];
}

export function readClassBuilder(owner: ClassModel): BuilderModel | undefined {
  const [plain, inheriting] = [owner.marker("Builder"), owner.marker("SuperBuilder")];
  const marker = plain ?? inheriting;
  if (!marker) return undefined;
  if (plain && inheriting) throw new Misuse(plain.node, `${owner.name} has both @Builder and @SuperBuilder. Keep one.`);
  if (plain && owner.isAbstract) {
    throw new Misuse(
      plain.node,
      `@Builder cannot create an instance of ${owner.name}, which is abstract. Use @SuperBuilder here and on its subclasses.`,
    );
  }
  const target = owner.writtenConstructor;
  if (inheriting && target) {
    throw new Misuse(
      inheriting.node,
      `@SuperBuilder must generate the constructor of ${owner.name}. Move the code of yours to a @PostConstruct method.`,
    );
  }
  return read(
    owner,
    marker,
    target,
    target ? parameterSlots(target, marker) : owner.construction.settableFields.map(fieldSlot),
  );
}

export function readMethodBuilders(owner: ClassModel): void {
  for (const method of owner.methods) {
    const marker = method.marker("Builder");
    if (!marker) continue;
    if (method.isPrivateName || method.isComputed) {
      throw new Misuse(
        marker.node,
        `The builder class cannot call ${method.title}. Give the method a plain name; it may be private.`,
      );
    }
    if (marker.flag("toBuilder") && !method.isStatic) {
      throw new Misuse(
        marker.placeOf("toBuilder"),
        `toBuilder needs a builder that makes a ${owner.name}. Put @Builder on the class or on a static method.`,
      );
    }
    read(owner, marker, method, parameterSlots(method, marker));
  }
}

function read(owner: ClassModel, marker: Marker, target: Method | undefined, slots: readonly Slot[]): BuilderModel {
  if (owner.outerName === undefined) {
    throw new Misuse(
      marker.node,
      `${marker.label} declares a builder class beside this one, and needs a name to reach it by. Assign the class to a const, or declare it.`,
    );
  }
  if (marker.text("buildMethodName") === "") {
    throw new Misuse(marker.placeOf("buildMethodName"), "A builder needs a method that builds. Give it a name.");
  }
  const method = target?.kind === "method" ? target : undefined;
  const model: BuilderModel = {
    owner,
    marker,
    target,
    slots,
    typeParameters: [
      ...(method?.isStatic ? [] : owner.typeParameters),
      ...(method ? typeParametersOf(method.node) : []),
    ],
    ...chooseClassName(owner, marker, method),
    builderMethodName: marker.text("builderMethodName") ?? "builder",
    buildMethodName: marker.text("buildMethodName") ?? "build",
    setterPrefix: marker.text("setterPrefix") ?? "",
    access: marker.access(),
    hasToBuilder: marker.flag("toBuilder") ?? false,
    isChecked: marker.flag("checked") ?? true,
  };
  builders.set(owner, [...buildersOf(owner), model]);
  return model;
}

function fieldSlot(field: Field): Slot {
  const { baseName: name, key, doc, shape, annotation } = field;
  const singular = field.marker("Singular");
  return {
    name,
    key,
    doc,
    shape,
    typeSource: annotation ?? field.initializer,
    field,
    storage: `$${camelCase(name)}`,
    variable: field.variable,
    isRequired: !field.hasDefault && !field.admitsUndefined,
    hasDefault: field.initializer !== undefined,
    isRest: false,
    singular: singular && singularOf(field.owner.file, singular, name, shape),
    obtainVia: field.marker("Builder.ObtainVia"),
    receivers: () => [field],
    type: () => field.typeWithoutThis(field.owner.outerType),
  };
}

function parameterSlots(method: Method, marker: Marker): Slot[] {
  return method.parameters.map((parameter) => parameterSlot(method, parameter, marker));
}

/** The type that TypeScript infers from a parameter's default. */
function inferredType(method: Method, parameter: Parameter): Fragment {
  const { owner, kind, name, isStatic, access } = method;
  if (!parameter.defaultValue || method.isOverloaded || (kind === "constructor" && access !== "public")) {
    return "unknown";
  }
  const { names } = owner.file;
  const holder = isStatic ? code`(typeof ${owner.outerName})` : owner.outerType;
  const list =
    kind === "constructor"
      ? code`${names.global("ConstructorParameters")}<typeof ${owner.outerName}>`
      : code`${names.global("Parameters")}<${holder}[${quote(name)}]>`;
  return code`${list}[${method.parameters.indexOf(parameter)}]`;
}

function parameterSlot(method: Method, parameter: Parameter, marker: Marker): Slot {
  const { owner, kind, isStatic, title } = method;
  const { id, shape, annotation, defaultValue, isOptional, isRest } = parameter;
  const { file } = owner;
  if (!id) {
    throw new Misuse(
      parameter.node,
      `${marker.label} names its methods after the parameters of ${title}, and this one has no name. Destructure it in the body.`,
    );
  }
  const mayBuildOwner = kind === "constructor" || isStatic;
  const field = mayBuildOwner ? fieldFor(method, parameter) : undefined;
  const isProperty = field?.parameter === parameter;
  // Only a field that is named like the parameter lends it its markers, which decide what the builder's methods are.
  const namesake = field?.owner === owner && [field.name, field.baseName].includes(id.name) ? field : undefined;
  const name = isProperty ? field.baseName : id.name;
  const defaultField = defaultValue ? undefined : overwrittenDefault(method, parameter, field);
  const markerFor = (markerName: string): Marker | undefined =>
    parameter.marker(markerName) ?? namesake?.marker(markerName);
  const singular = markerFor("Singular");
  const type = (): Fragment => {
    const written = annotation
      ? typeOperand(annotation, "|", owner.outerType)
      : defaultValue && evidentType(defaultValue, file);
    return code`${written ?? namesake?.typeWithoutThis(owner.outerType) ?? inferredType(method, parameter)}${isOptional && " | undefined"}`;
  };
  const start = file.source.text.indexOf(
    id.name,
    file.source.nextToken(Math.max(startOf(id), ...(id.decorators ?? []).map(({ end }) => end ?? 0))),
  );
  return {
    name,
    key: isProperty ? field.key : { start, end: start + id.name.length },
    doc: namesake?.doc,
    shape,
    typeSource: annotation ?? parameter.defaultValue,
    field,
    defaultField,
    receivers: () => receiversOf(method, parameter).map((each) => each.field),
    storage: `$${name}`,
    variable: isBindable(name) && !file.names.isGenerated(name) ? name : `${name}_`,
    isRequired: !defaultValue && !isOptional && !isRest && !shape.hasUndefined && !singular && !defaultField,
    hasDefault: defaultValue !== undefined || defaultField !== undefined,
    isRest,
    singular: singular && singularOf(file, singular, name, shape),
    obtainVia: markerFor("Builder.ObtainVia"),
    type,
  };
}
