// Which members of a class are in its JSON, under which keys, and with which types.
import type { Node } from "@babel/types";
import type { ClassModel, Marker, Method } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  assignmentsIn,
  capitalize,
  constantValue,
  dependsOn,
  dottedNames,
  functionLiteral,
  isPrimitive,
  receiversOf,
  typeArgumentsOf,
  unwrap,
  usesThis,
  writtenAccessor,
} from "@lombok-ts/core";
import { DeclaredTypes } from "./declared-types";
import { enumValues, literalOf } from "./literals";
import { spelled } from "./naming";
import type { JsonType, Literal } from "./types";
import { UNDEFINED, unionOf } from "./types";

export interface Property {
  readonly member: Field | Method;
  /** Its name before the naming. */
  readonly name: string;
  readonly key: string;
  readonly aliases: readonly string[];
  /** Whether it takes its value from JSON. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** The only value that it has. It is known unless another file has it. */
  readonly constant: { readonly expression: Node; readonly value: Literal | undefined } | undefined;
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

export function readFields({ properties }: JsonModel): Field[] {
  return properties.flatMap(({ member, isRead }) => (isRead && member instanceof Field ? member : []));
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

/** The name under which a field is public, itself or through a getter. */
export function publicName(field: Field): string | undefined {
  const { owner, baseName, isStored, isComputed, initializer } = field;
  if (!isStored || isComputed || functionLiteral(initializer) || field.annotation?.type === "TSFunctionType") {
    return undefined;
  }
  const generated = field.marker("Getter") ?? (field.isEligible ? owner.marker("Getter") : undefined);
  const written = writtenAccessor(field, "get");
  if (field.access === "public" || written?.access === "public") return baseName;
  const bare = baseName.replace(/^_/, "");
  const isGetter = (method: Method): boolean =>
    method.access === "public" &&
    !method.isStatic &&
    (method.kind === "get"
      ? method.name === bare
      : [`get${capitalize(bare)}`, `is${capitalize(bare)}`].includes(method.name));
  if (bare !== baseName && owner.methods.some(isGetter) && !owner.fields.some(({ name }) => name === bare)) return bare;
  return !written && generated?.access() === "public" ? baseName : undefined;
}

function readProperty(member: Field | Method, naming: string | undefined, types: DeclaredTypes): Property | undefined {
  const [options, ignore, using] = ["Json.Property", "Json.Ignore", "Json.Using"].map((name) => member.marker(name));
  const asking = options ?? using;
  if (ignore && asking) {
    throw new Misuse(ignore.node, `${member.title} has both ${ignore.label} and ${asking.label}. Keep one.`);
  }
  const isField = member instanceof Field;
  const visible = isField ? publicName(member) : undefined;
  if (visible === undefined && !asking && !ignore) return undefined;
  if (asking && (member.isStatic || member.isComputed)) {
    throw new Misuse(
      asking.node,
      `${asking.label} cannot stand on ${member.title}, which is static or computed. Remove it.`,
    );
  }
  const source = using?.expression("value");
  if (using && !source) {
    throw new Misuse(using.node, `${using.label} needs a schema, or { fromJSON, toJSON }. Give it one.`);
  }
  const access = options?.text("access");
  const isDerived = !isField || isComputedFromOthers(member);
  if (isDerived && (access === "writeOnly" || access === "readWrite")) {
    const cause = `${member.title} is computed from the object, so it cannot be taken from JSON.`;
    throw new Misuse(options?.placeOf("access") ?? member.key, `${cause} Remove the access.`);
  }
  const name = visible ?? (isField ? member.baseName : member.name);
  const constant = isField && !ignore && !source ? constantOf(member) : undefined;
  return {
    member,
    name,
    key: options?.text("name") ?? spelled(name, naming),
    aliases: options?.list("aliases") ?? [],
    isRead: !ignore && !isDerived && access !== "readOnly",
    isWritten: !ignore && access !== "writeOnly",
    constant,
    type: ignore || source || constant ? { kind: "unknown" } : typeOf(member, types),
    using: source,
  };
}

/** Whether the class works it out from its other values, which the input must then not contradict. */
function isComputedFromOthers(field: Field): boolean {
  const { initializer, isLazy, isWrittenReadonly, isDefaulted, owner, declaredName } = field;
  if (isLazy) return true;
  if (initializer && isWrittenReadonly && !isDefaulted && usesThis(initializer)) return true;
  const written = owner.writtenConstructor;
  if (!written || !field.isReadonly || field.parameter) return false;
  const isArgument = written.parameters.some(
    (parameter) =>
      parameter.id?.name === field.baseName ||
      receiversOf(written, parameter).some((each) => each.isWhole && each.field === field),
  );
  const depends = dependsOn(written, written.parameters);
  const values = assignmentsIn(written.node.body).filter(({ name }) => name === declaredName);
  return !isArgument && values.some(({ value }) => depends(value) || usesThis(value));
}

function constantOf({
  initializer,
  isWrittenReadonly,
  isDefaulted,
  owner,
  declaredName,
  annotation,
  shape,
}: Field): Property["constant"] {
  if (!initializer || !isWrittenReadonly || isDefaulted) return undefined;
  const body = owner.writtenConstructor?.node.body;
  if (body && assignmentsIn(body).some(({ name }) => name === declaredName)) return undefined;
  const { tree } = owner.file;
  const value = literalOf(constantValue(initializer, tree));
  if (value !== undefined) return { expression: initializer, value };
  const [name = "", member, further] = dottedNames(unwrap(initializer)) ?? [];
  const declared = tree.valueNamed(name, initializer);
  if (declared?.type === "TSEnumDeclaration" && member !== undefined && further === undefined) {
    return { expression: initializer, value: enumValues(tree.typesNamed(name, initializer), member)?.[0] };
  }
  const isNamed =
    declared?.type.startsWith("Import") === true || (declared?.type === "VariableDeclarator" && member !== undefined);
  const isOfEnum = member !== undefined && annotation && owner.file.source.slice(annotation).split(".")[0] === name;
  return isNamed && (!annotation || isPrimitive(shape.kind) || isOfEnum)
    ? { expression: initializer, value: undefined }
    : undefined;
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
    return owner.file.source.slice(value.typeAnnotation) === "const" ? undefined : types.read(value.typeAnnotation);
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
