// Which members of a class are in its JSON, under which keys, and with which types.
import type { Node } from "@babel/types";
import type { ClassModel, Marker, Method } from "@lombok-ts/core";
import { Field, Misuse, dottedNames, isPrimitive, typeArgumentsOf, unwrap } from "@lombok-ts/core";
import { DeclaredTypes } from "./declared-types";
import { markedGetterOf, publicName } from "./exposure";
import type { Constant } from "./fixed";
import { constantOf, isComputedFromOthers } from "./fixed";
import { literalOf } from "./literals";
import { spelled } from "./naming";
import type { JsonType } from "./types";
import { UNDEFINED, unionOf } from "./types";

interface JsonMarkers {
  readonly options: Marker | undefined;
  readonly ignore: Marker | undefined;
  readonly using: Marker | undefined;
}

export interface Property {
  readonly member: Field | Method;
  /** Nothing if it has none. */
  readonly markers: JsonMarkers | undefined;
  /** Its name before the naming. */
  readonly name: string;
  readonly key: string;
  readonly aliases: readonly string[];
  /** Whether it takes its value from JSON. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  readonly constant: Constant | undefined;
  /** `unknown` where `using` decides. */
  readonly type: JsonType;
  readonly using: Node | undefined;
}

export interface JsonModel {
  readonly owner: ClassModel;
  readonly marker: Marker;
  /** In source order, with those that are left out in both directions. */
  readonly properties: readonly Property[];
  readonly naming: string | undefined;
  readonly unknown: string | undefined;
  readonly types: DeclaredTypes;
}

const models = new WeakMap<ClassModel, JsonModel>();

export function modelOf(owner: ClassModel | undefined): JsonModel | undefined {
  return owner && models.get(owner);
}

/** The key under which the values that were read have a field. Two classes of a hierarchy may have the same `#name`. */
export function slotOf({ isPrivateName, owner, declaredName }: Field): string {
  return isPrivateName ? owner.name + declaredName : declaredName;
}

export function isSecret({ member, isRead, isWritten }: Property): boolean {
  return (member instanceof Field && member.isSecret) || (isRead && !isWritten);
}

export function readModel(owner: ClassModel, marker: Marker): JsonModel {
  const { settings } = owner.file;
  const naming = marker.text("naming") ?? settings.text("lombok.json.naming");
  const types = new DeclaredTypes(owner);
  const properties = owner.written.flatMap((member) => readProperty(member, naming, types) ?? []);
  const owners = new Map<string, Property>();
  for (const property of properties.filter(({ isRead, isWritten }) => isRead || isWritten)) {
    for (const key of [property.key, ...property.aliases]) {
      const other = owners.get(key);
      if (key === "__proto__") {
        throw new Misuse(property.member.key, "No key of an object can be __proto__. Choose another name.");
      }
      if (other && other !== property) {
        const cause = `${other.member.title} and ${property.member.title} would both be "${key}" in JSON.`;
        throw new Misuse(
          property.member.key,
          `${cause} Rename one with @Json.Property, or leave it out with @Json.Ignore.`,
        );
      }
      owners.set(key, property);
    }
  }
  const unknown = marker.text("unknown") ?? settings.text("lombok.json.unknown");
  const model = { owner, marker, properties, naming, unknown, types };
  models.set(owner, model);
  return model;
}

/** The markers on a member, or on the getter that stands for it. */
function markersOn(...members: readonly (Field | Method | undefined)[]): JsonMarkers | undefined {
  const [options, ignore, using] = ["Json.Property", "Json.Ignore", "Json.Using"].map((name) =>
    members.map((member) => member?.marker(name)).find(Boolean),
  );
  return (options ?? ignore ?? using) && { options, ignore, using };
}

/** The same field in the nearest superclass of this file that has it. */
function inheritedProperty({ owner, isPrivateName, isStatic, declaredName }: Field | Method): Property | undefined {
  const inherited =
    isPrivateName || isStatic ? [] : owner.lineage.slice(1).flatMap((each) => modelOf(each)?.properties ?? []);
  return inherited.find(({ member }) => member.declaredName === declaredName);
}

/** A field that is declared again keeps the markers that it does not replace. */
function markersOf(
  member: Field | Method,
  getter: Method | undefined,
  above: JsonMarkers | undefined,
): JsonMarkers | undefined {
  const own = markersOn(member, getter);
  const asking = own?.options ?? own?.using;
  if (own?.ignore && asking) {
    throw new Misuse(own.ignore.node, `${member.title} has both ${own.ignore.label} and ${asking.label}. Keep one.`);
  }
  if (asking && (member.isStatic || member.isComputed)) {
    throw new Misuse(
      asking.node,
      `${asking.label} cannot stand on ${member.title}, which is static or computed. Remove it.`,
    );
  }
  if (!own || own.ignore) return own ?? above;
  return { ...own, options: own.options ?? above?.options, using: own.using ?? above?.using };
}

function readProperty(member: Field | Method, naming: string | undefined, types: DeclaredTypes): Property | undefined {
  const isField = member instanceof Field;
  if (!isField && member.owner.fields.some((field) => markedGetterOf(field) === member)) return undefined;
  const getter = isField ? markedGetterOf(member) : undefined;
  const inherited = inheritedProperty(member);
  const markers = markersOf(member, getter, isField ? inherited?.markers : undefined);
  const visible = isField ? (getter?.name ?? publicName(member)) : undefined;
  if (visible === undefined && !markers) return undefined;
  const { options, ignore, using } = markers ?? {};
  const source = using?.expression("value");
  if (using && !source) {
    throw new Misuse(using.node, `${using.label} needs a schema, or { fromJSON, toJSON }. Give it one.`);
  }
  const access = options?.text("access");
  const isAskedFor = access === "writeOnly" || access === "readWrite";
  if (isAskedFor && (!isField || member.isLazy)) {
    const cause = `${member.title} is computed from the object, so it cannot be taken from JSON.`;
    throw new Misuse(options?.placeOf("access") ?? member.key, `${cause} Remove the access.`);
  }
  const name = visible ?? (isField ? member.baseName : member.name);
  const constant = isField && !ignore && !source && !isAskedFor ? constantOf(member) : undefined;
  return {
    member,
    markers,
    name,
    key:
      options?.text("name") ??
      (member.owner.marker("Json")?.has("naming") ? undefined : inherited?.key) ??
      spelled(name, naming),
    aliases: options?.list("aliases") ?? [],
    isRead: isAskedFor || (isField && !ignore && access !== "readOnly" && !isComputedFromOthers(member)),
    isWritten: !ignore && access !== "writeOnly",
    constant,
    type: ignore || source || constant ? { kind: "unknown" } : typeOf(member, types),
    using: source,
  };
}

function typeOf(member: Field | Method, types: DeclaredTypes): JsonType {
  const isField = member instanceof Field;
  const annotation = isField ? member.annotation : member.returnType;
  const value = isField ? (member.initializer ?? member.parameter?.defaultValue) : undefined;
  const type = annotation ? types.read(annotation) : value && typeOfValue(member as Field, value, types);
  if (!type) {
    const fix = member.owner.file.isTypeScript ? "Write its type" : "Add @Json.Using with a schema for it";
    throw new Misuse(
      member.key,
      `@Json cannot tell the type of ${member.title}. ${fix}, or leave it out with @Json.Ignore.`,
    );
  }
  return isField && member.isOptional ? unionOf([type, UNDEFINED]) : type;
}

function typeOfValue({ shape, owner }: Field, value: Node, types: DeclaredTypes): JsonType | undefined {
  if (value.type === "TSAsExpression") {
    if (owner.file.source.slice(value.typeAnnotation) !== "const") return types.read(value.typeAnnotation);
    const literal = literalOf(value);
    return literal === undefined ? undefined : { kind: "literals", values: [literal] };
  }
  if (isPrimitive(shape.kind)) return { kind: shape.kind };
  const node = unwrap(value);
  if (node.type === "NewExpression") {
    const path = dottedNames(node.callee);
    return path && types.named(node.callee, path, typeArgumentsOf(node)?.params.map((each) => types.read(each)) ?? []);
  }
  const [name = "", member, further] = dottedNames(node) ?? [];
  const isEnum =
    owner.file.tree.valueNamed(name, node)?.type === "TSEnumDeclaration" &&
    member !== undefined &&
    further === undefined;
  return isEnum ? types.named(node, [name], []) : undefined;
}
