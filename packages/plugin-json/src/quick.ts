// The reader that one would write by hand, for builds: inline checks, and no word on what is wrong. For wrong input the
// class's definition then reads everything again, so only a class whose construction cannot be noticed gets one.
import type { Fragment } from "@lombok-ts/core";
import { Field, NOT_COVERED, causedBy, code, hooksOf, isInert, memberAccess, only, refusesNull } from "@lombok-ts/core";
import { directCreation, hasFallback, isDirect, isLoose } from "./creation";
import type { JsonModel, Property } from "./model";
import { isSecret, modelOf } from "./model";
import { literalText } from "./reading";
import type { JsonType } from "./types";
import { admitsNull, admitsUndefined, withoutNullish } from "./types";

export const QUICK = "$$quick";

/** Well short of the limit on nesting, which it leaves to the definition. */
const MAX_DEPTH = 100;

const readProperties = ({ properties }: JsonModel): Property[] => properties.filter(({ isRead }) => isRead);

/** The test for a type whose values stay as they are. */
function testFor(type: JsonType, value: string, number: string): string | undefined {
  if (type.kind === "string" || type.kind === "boolean") return `typeof ${value} === "${type.kind}"`;
  if (type.kind === "number") return `${number}.isFinite(${value})`;
  if (type.kind === "literals") return type.values.map((each) => `${value} === ${literalText(each)}`).join(" || ");
  const tests = type.kind === "union" ? type.members.map((member) => testFor(member, value, number)) : [undefined];
  return tests.every(Boolean) ? tests.join(" || ") : undefined;
}

function isQuickType(whole: JsonType, within: readonly JsonModel[]): boolean {
  if (testFor(whole, "", "") !== undefined) return true;
  const type = withoutNullish(whole, true);
  if (type.kind === "array") return isQuickType(type.item, within);
  if (type.kind === "source") return type.args.length === 0;
  const model = type.kind === "class" ? modelOf(type.model) : undefined;
  return type.kind === "date" || (model !== undefined && hasQuickReader(model, within));
}

const known = new WeakMap<JsonModel, boolean>();

/** @param within The classes that lead to it. */
export function hasQuickReader(model: JsonModel, within: readonly JsonModel[] = []): boolean {
  if (within.includes(model)) return true;
  const { owner, unknown } = model;
  const isQuickProperty = ({ type, using, aliases, key, constant }: Property): boolean =>
    !using &&
    aliases.length === 0 &&
    !(key in Object.prototype) &&
    (constant ? constant.value !== undefined : isQuickType(withoutNullish(type, false), [...within, model]));
  const isUnnoticed = (): boolean =>
    !owner.writtenConstructor &&
    !owner.isDecorated &&
    hooksOf(owner).length === 0 &&
    owner.fields.every((field) => !field.isStored || (!field.isDecorated && isInert(field.initializer, owner.file)));
  if (!known.has(model)) {
    known.set(
      model,
      unknown !== "error" &&
        !model.properties.some(isSecret) &&
        isDirect(model) &&
        isUnnoticed() &&
        readProperties(model).every(isQuickProperty),
    );
  }
  return known.get(model) === true;
}

export function addQuickReader(model: JsonModel): void {
  if (!hasQuickReader(model)) return;
  const { owner, marker } = model;
  const { names, header, tree } = owner.file;
  const [json, plain, item] = [names.local("json"), names.local("plain"), names.local("item")];
  const depth = names.local("depth");
  const [missing, number] = [names.global("undefined"), names.global("Number")];

  // A field may be named like a class that the method uses.
  const variableOf = (field: Field): string =>
    /^\p{Ll}/u.test(field.variable) && !tree.declares(field.variable)
      ? field.variable
      : names.local(`${field.variable}Value`);

  /** Gives `undefined` for a wrong value, and for a type that turns out to have no quick reader. */
  const converting = (whole: JsonType, value: string, level = 1): Fragment => {
    const test = testFor(whole, value, number);
    if (test !== undefined) return `${test} ? ${value} : ${missing}`;
    const type = withoutNullish(whole, true);
    let converted: Fragment;
    if (type.kind === "array") {
      converted = code`${header.runtime("quickItems")}(${value}, (${item}) => ${converting(type.item, item, level + 1)})`;
    } else if (type.kind === "class" || type.kind === "source") {
      const asClass = `${type.name}?.${QUICK}?.(${value}, ${plain}, ${depth} + ${level})`;
      converted =
        type.kind === "class" ? asClass : code`${asClass} ?? ${header.runtime("quickMember")}(${value}, ${type.name})`;
    } else converted = code`${header.runtime("quickDate")}(${value})`;
    return admitsNull(whole) ? code`${value} === null ? null : ${converted}` : converted;
  };

  const taking = (property: Property): Fragment => {
    const { member, key, constant, type: declared } = property;
    const value = json + memberAccess(key);
    if (constant || !(member instanceof Field)) {
      return `if (${value} !== ${literalText(constant?.value ?? null)}) return;`;
    }
    const { emptyValue, shape } = member;
    const variable = variableOf(member);
    const type = withoutNullish(declared, refusesNull(member));
    const isOptional =
      (admitsUndefined(declared) && !refusesNull(member)) || (hasFallback(member) && !isLoose(property, member));
    const test = testFor(type, variable, number);
    if (test !== undefined) {
      return [
        `const ${variable} = ${value};`,
        `if (!(${isOptional ? `${variable} === ${missing} || ` : ""}${test})) return;`,
      ];
    }
    return [
      code`const ${variable} = ${converting(type, value)};`,
      `if (${variable} === ${missing}${isOptional ? ` && ${value} !== ${missing}` : ""}) return;`,
      emptyValue && shape.kind === "array" && shape.isReadonly && `${names.global("Object")}.freeze(${variable});`,
    ];
  };

  const method = code`
    ${NOT_COVERED}
    static ${QUICK}(${json}, ${plain}, ${depth}) {
      if (this !== ${owner.self} || ${depth} > ${MAX_DEPTH} || !${plain} || ${json}?.__proto__ !== ${plain}) return;
      ${readProperties(model).map((property) => causedBy(property.member.key, taking(property)))}
      ${directCreation(model, variableOf).statements}
    }
  `;
  owner.members.addPlain(marker.node, only(["build"], method));
}
