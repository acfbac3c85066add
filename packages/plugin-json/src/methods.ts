// The members that users call: fromJSON, "~standard" and toJSON.
import type { Fragment } from "@lombok-ts/core";
import {
  Field,
  UNRELATED_OVERLOAD,
  angled,
  causedBy,
  code,
  commas,
  copy,
  declareTypeParameter,
  memberAccess,
  memberKey,
  namedAfter,
  only,
  typeOperand,
} from "@lombok-ts/core";
import { usingOf } from "./definition";
import type { JsonModel, Property } from "./model";
import { QUICK, hasQuickReader } from "./quick";
import { literalText } from "./reading";
import { admitsUndefined } from "./types";
import { writing, writtenType } from "./writing";

export function addFromJson(model: JsonModel): void {
  const { owner, marker } = model;
  if (owner.isAbstract) return;
  const { header, names } = owner.file;
  const { typeParameters, self, type } = owner;
  const value = names.local("value");
  const sources = typeParameters.map(({ name }) => names.local(`typeOf${name}`));
  const parameters = typeParameters.map(
    ({ name }, index) => code`${sources[index]}«: ${header.runtime("JsonType", "type")}<${name}>»`,
  );
  const generics = angled(typeParameters.map((each) => declareTypeParameter(each)));
  const signature = code`${generics}(${commas([code`${value}«: unknown»`, ...parameters])})«: ${type}»`;
  const quickly =
    hasQuickReader(model) &&
    only(["build"], code`${self}.${QUICK}(${value}, ${header.runtime("plainPrototype")}(), 0) ?? `);
  owner.members.add(
    { name: "fromJSON", marker, isStatic: true, overloads: owner.hasSuperclass ? [UNRELATED_OVERLOAD, signature] : [] },
    code`
      ${signature} {
        return ${quickly}${header.runtime("readJson")}(${value}, ${self}${sources.length > 0 && `, [${sources.join(", ")}]`});
      }
    `,
  );
  if (typeParameters.length > 0) return;
  owner.members.add(
    { name: "~standard", marker, isStatic: true, keyword: "get", isQuiet: true },
    code`
      ()«: ${header.runtime("StandardProps", "type")}<${type}>» {
        return ${header.runtime("standardSchema")}(this);
      }
    `,
  );
}

/** Whether its type lets it be `undefined`. */
function isOptional({ member, type, using, constant }: Property): boolean {
  if (constant) return false;
  return using ? (member instanceof Field ? member.admitsUndefined : member.shape.hasUndefined) : admitsUndefined(type);
}

/** Whether it may be `undefined` all the same: until something sets it, or as the value of a type that is not known here. */
function mayBeUnset(property: Property): boolean {
  const { member, type, constant } = property;
  if (constant || !(member instanceof Field)) return isOptional(property);
  const { signatures, isGenerated } = member.owner.construction;
  const isLeft = isGenerated && !member.hasDefault && signatures.some(({ parameters }) => !parameters.includes(member));
  return isOptional(property) || member.isDefinite || member.isAmbient || isLeft || type.kind === "parameter";
}

function valueOf(property: Property): Fragment {
  const { member, type, using, constant } = property;
  const { owner, shape } = member;
  if (constant) return member.on();
  if (!using) return writing(owner, type, member.on());
  return code`${shape.hasNull && code`${member.on()} === null ? null : `}${owner.self}.${usingOf(property)}.write(${member.on()}${owner.typeParameters.length > 0 && code`« as never»`})`;
}

function propertyType(property: Property): Fragment {
  const { member, type, using, constant } = property;
  const { owner, shape } = member;
  const { names } = owner.file;
  if (using) {
    return code`${names.global("ReturnType")}<typeof ${owner.self}.${usingOf(property)}.write>${shape.hasNull && " | null"}`;
  }
  const annotation = member instanceof Field ? member.annotation : member.returnType;
  const isLiteral = constant?.value !== undefined && !annotation && constant.expression.type.endsWith("Literal");
  if (isLiteral) return literalText(constant.value);
  if (constant && !annotation && member.access === "public") return code`${owner.type}[${literalText(member.name)}]`;
  return writtenType(owner, type, annotation ? typeOperand(annotation) : (member as Field).type);
}

export function addToJson({ owner, marker, properties }: JsonModel): void {
  const { header, names } = owner.file;
  const { superclass } = owner;
  const written = properties.filter(({ isWritten }) => isWritten);
  const declarations = written.map((property) => {
    const { member, key } = property;
    const name = namedAfter(member.key, memberKey(key));
    return [
      member.doc && copy(member.doc),
      causedBy(member.key, code`${name}${isOptional(property) && "?"}: ${propertyType(property)};`),
    ];
  });
  const ownType = code`
    {
      ${declarations}
    }
  `;
  const isKnown = owner.lineage.slice(1).some((each) => each.marker("Json") ?? each.members.isWritten("toJSON"));
  const parentType =
    superclass && (isKnown || owner.hasUnseenAncestor) && code`${superclass.name}${superclass.typeArguments}`;
  const inheritedType = parentType && code`${header.runtime("InheritedJson", "type")}<${parentType}>`;
  const type = inheritedType
    ? code`${inheritedType}${written.length > 0 && code` & ${ownType}`}`
    : written.length > 0
      ? ownType
      : "object";
  const inherited =
    parentType &&
    (isKnown
      ? "...super.toJSON(),"
      : code`...${header.runtime("inheritedJson")}«<${parentType}>»(${owner.self}, this),`);

  // From the first one that may be left out, the keys are added one by one, so that they keep their order.
  const first = written.findIndex(mayBeUnset);
  const [fixed, added] = first < 0 ? [written, []] : [written.slice(0, first), written.slice(first)];
  const entries = fixed.map((each) => causedBy(each.member.key, code`${memberKey(each.key)}: ${valueOf(each)},`));
  const filled = code`
    {
      ${inherited}
      ${entries}
    }
  `;
  const literal = inherited || entries.length > 0 ? filled : "{}";
  const json = names.local("json");
  const statements = added.map((property) => {
    const { member, key } = property;
    const guard = mayBeUnset(property) && code`if (${member.on()} !== ${names.global("undefined")}) `;
    return causedBy(member.key, code`${guard}${json}${memberAccess(key)} = ${valueOf(property)};`);
  });
  const asResult = code`« as ${names.global("ReturnType")}<${owner.type}["toJSON"]>»`;
  const isExact = !inherited && written.every(({ type: own, using }) => !using && own.kind !== "parameter");
  const adding = [
    code`const ${json}«: ${names.global("Record")}<string, unknown>» = ${literal};`,
    statements,
    code`return ${json}${asResult};`,
  ];
  owner.members.add(
    { name: "toJSON", marker, isQuiet: true },
    code`
      ()«: ${type}» {
        ${added.length > 0 ? adding : code`return ${literal}${!isExact && asResult};`}
      }
    `,
  );
}
