// The static `$$json`, from which the runtime reads the class: alone, in a field of another, or as a superclass.
import type { Fragment } from "@lombok-ts/core";
import {
  Field,
  NOT_COVERED,
  PURE,
  angled,
  camelCase,
  causedBy,
  code,
  copy,
  memberKey,
  quote,
  refusesNull,
  startOf,
  superTypeArgumentsOf,
} from "@lombok-ts/core";
import { creating, fieldsType, hasFallback, isLoose } from "./creation";
import type { JsonModel, Property } from "./model";
import { isSecret, modelOf, slotOf } from "./model";
import { spelled } from "./naming";
import type { Piece } from "./reading";
import { Reading, bracketed, choice, literalText, piece, usesParameters } from "./reading";
import type { JsonType } from "./types";
import { admitsUndefined, allParts, withoutNullish } from "./types";

const DEFINITION = "$$json";

/** The static field that holds a member's `@Json.Using`. */
export function usingOf({ member }: Property): string {
  return `$$using$${camelCase(member.owner.name)}$${camelCase(member.declaredName.replace("#", "_"))}`;
}

/** Whether a message about it could have a part of its value. Those about JSON's own values and arrays cannot. */
function mayTell({ type, using, constant }: Property): boolean {
  return (
    !!using ||
    !!constant ||
    allParts(type).some(({ kind }) => /^(record|map|object|class|source|parameter)$/.test(kind))
  );
}

function checking(reading: Reading, property: Property, field: Field, value: string, key: string): Piece {
  const { type, using, constant } = property;
  const { owner, shape } = field;
  const isNonNull = refusesNull(field);
  if (constant) {
    const only =
      constant.value === undefined ? owner.file.source.slice(constant.expression) : literalText(constant.value);
    return reading.call("oneOf", piece(value), piece(key), piece(`[${only}]`));
  }
  let read = reading.of(withoutNullish(type, isNonNull), value, key);
  if (using) {
    owner.file.reporter.advice.set(
      startOf(using),
      `What @Json.Using reads does not fit the type of ${field.title}. Change one of the two.`,
    );
    const isCheckable = owner.typeParameters.length === 0 && (field.annotation ?? field.evidentType);
    const opening = {
      code: code`${reading.reader}.using${isCheckable && angled([field.typeWithoutThis()])}(`,
      width: 30,
    };
    const holder = {
      code: code`${owner.self}.${usingOf(property)}`,
      width: usingOf(property).length + owner.name.length,
    };
    const call = bracketed(opening, [piece(value), piece(key), holder], ")");
    read = { ...call, code: causedBy(using, call.code) };
    if (shape.hasNull && !isNonNull) read = choice(`${value} === null`, piece("null"), read);
  }
  if (field.emptyValue && shape.kind === "array" && shape.isReadonly) {
    read = bracketed(piece(`${owner.file.names.global("Object")}.freeze(`), [read], ")");
  }
  const mayPassNull = allParts(type).some(({ kind }) => /^(unknown|source|parameter|named)$/.test(kind));
  return isNonNull && mayPassNull
    ? choice(`${value} == null`, reading.call("missing", piece(value), piece(key)), read)
    : read;
}

function entryOf(reading: Reading, property: Property, field: Field): Fragment {
  const { key, aliases, type, using, constant } = property;
  const missing = field.owner.file.names.global("undefined");
  const isOptional = (using ? field.admitsUndefined : admitsUndefined(type)) && !refusesNull(field);
  const hasOwnFallback = hasFallback(field);
  const isEmptyByUs = field.emptyValue !== undefined && field.owner.writtenConstructor !== undefined && !hasOwnFallback;
  const isUnchecked = type.kind === "unknown" && !using && !refusesNull(field);
  const whole = (value: string, at: string): Piece => {
    const read =
      isSecret(property) && mayTell(property)
        ? reading.call(
            "secret",
            piece(value),
            piece(at),
            reading.lambda((item, inner) => checking(reading, property, field, item, inner)),
          )
        : checking(reading, property, field, value, at);
    if (isLoose(property, field)) {
      return choice(`${value} === ${missing} && !${reading.reader}.isChoosing`, piece(missing), read);
    }
    if (constant || isUnchecked || !(isOptional || hasOwnFallback || isEmptyByUs)) return read;
    return choice(
      `${value} === ${missing}`,
      isEmptyByUs ? { code: field.emptyValue, width: 20 } : piece(missing),
      read,
    );
  };
  const keys = bracketed(piece("["), [key, ...aliases].map(quote).map(piece), "]");
  const read =
    aliases.length > 0
      ? reading.call("aliased", piece(reading.json), keys, reading.lambda(whole))
      : whole(reading.valueAt(key), quote(key));
  return causedBy(field.key, code`${memberKey(slotOf(field))}: ${read.code},`);
}

/** The type arguments of a superclass that may read JSON. */
function superTypesOf({ owner, types }: JsonModel): JsonType[] {
  const above = owner.lineage.slice(1);
  const isRead = owner.hasUnseenAncestor || above.some((each) => modelOf(each));
  return isRead ? (superTypeArgumentsOf(owner.node)?.params ?? []).map((node) => types.read(node)) : [];
}

/** The keys by which the runtime notices that a subclass in another file has dropped the markers of a field. */
function markedKeys({ properties, naming }: JsonModel): string[] {
  return properties.flatMap(({ member, name, key, aliases, markers }) =>
    markers ? [...(member.isPrivateName ? [] : [spelled(name, naming)]), key, ...aliases] : [],
  );
}

export function addDefinition(model: JsonModel): void {
  const { owner, marker, properties, unknown } = model;
  const { header } = owner.file;
  const reading = new Reading(owner);
  for (const property of properties) {
    const { using, member } = property;
    const field =
      using &&
      code`static «readonly »${usingOf(property)} = ${PURE}${header.runtime("jsonUsing")}(() => (${copy(using)}));`;
    if (field) owner.members.addStaticField(member.key, [NOT_COVERED, field]);
  }
  const read = properties.flatMap((property) =>
    property.isRead && property.member instanceof Field ? { property, field: property.member } : [],
  );
  const list = (name: string, items: readonly string[]): Fragment =>
    items.length > 0 && code`${bracketed(piece(`${name}: [`), [...new Set(items)].map(quote).map(piece), "]").code},`;
  const needsKeys = unknown === "error" || owner.hasSuperclass || owner.mayBeExtended;
  const withTypes = (types: readonly JsonType[]): string => (types.some(usesParameters) ? `, ${reading.types}` : "");
  const superTypes = superTypesOf(model);
  const readers = bracketed(
    piece("["),
    superTypes.map((type) => reading.readerOf(type)),
    "]",
  );
  const entries = code`
    (${reading.json}, ${reading.reader}${withTypes(read.map(({ property }) => property.type))}) => ({
      ${read.map(({ property, field }) => entryOf(reading, property, field))}
    })
  `;
  const instance = code`${owner.self}${angled(owner.typeParameters.map(() => "never"))}`;
  const definition = code`
    ${NOT_COVERED}
    static ${owner.members.override(DEFINITION, true)}«readonly »${DEFINITION}«: object» = ${PURE}${header.runtime("jsonClass")}«<${fieldsType(model, instance)}>»(${owner.self}, {
      ${
        needsKeys &&
        list(
          "keys",
          properties.flatMap(({ key, aliases }) => [key, ...aliases]),
        )
      }
      ${(owner.hasSuperclass || owner.mayBeExtended) && list("marked", markedKeys(model))}
      ${owner.typeParameters.length > 0 && `typeArguments: ${model.types.neededArguments},`}
      ${unknown !== undefined && `unknown: ${quote(unknown)},`}
      ${list(
        "secrets",
        read.flatMap(({ property, field }) => (isSecret(property) ? slotOf(field) : [])),
      )}
      ${superTypes.length > 0 && code`superTypes: (${reading.reader}${withTypes(superTypes)}) => ${readers.code},`}
      read: ${read.length > 0 ? entries : "() => ({})"},
      ${creating(model)}
    });
  `;
  owner.members.addStaticField(marker.node, definition);
}
