// What would be read wrongly, or not come back as it was written.
import type { ClassModel, Lookup } from "@lombok-ts/core";
import { Field, Misuse } from "@lombok-ts/core";
import { confusedIn } from "./alike";
import { inheritedParameters } from "./creation";
import { USE_USING } from "./declared-types";
import type { JsonModel, Property } from "./model";
import { modelOf } from "./model";
import { publicName } from "./exposure";
import { spelled } from "./naming";
import type { JsonType, Referenced } from "./types";
import { allParts, membersOf } from "./types";

const isDeclarationOnly = ({ file }: ClassModel): boolean => /\.d\.[cm]?ts$|[\\/]node_modules[\\/]/.test(file.filename);

function isJson(owner: ClassModel): boolean {
  return owner.marker("Json") !== undefined || owner.members.isWritten("$$json", true);
}

/** The values of the fields that have only one. `undefined` stands for one that another file has. */
function constantsOf(lineage: readonly ClassModel[]): Map<string, unknown> {
  const constants = new Map<string, unknown>();
  for (const { key, constant, type, isRead } of lineage
    .toReversed()
    .flatMap((each) => modelOf(each)?.properties ?? [])) {
    if (isRead && constant) constants.set(key, constant.value);
    else if (isRead && type.kind === "literals" && type.values.length === 1) constants.set(key, type.values[0]);
    else if (isRead && type.kind === "source" && type.name.includes(".")) constants.set(key, undefined);
    else constants.delete(key);
  }
  return constants;
}

/** @param lineageOf Empty for a class of which not enough is known. */
function checkClassesApart(
  { member }: Property,
  members: readonly JsonType[],
  lineageOf: (type: Referenced) => readonly ClassModel[],
): void {
  const classes = members
    .flatMap((type) => ("args" in type ? [lineageOf(type)] : []))
    .filter(([first]) => modelOf(first));
  classes.forEach((lineage, index) => {
    const own = constantsOf(lineage);
    const isAlike = (other: readonly ClassModel[]): boolean =>
      ![...constantsOf(other)].some(([key, value]) => own.has(key) && (value === undefined || own.get(key) !== value));
    const other = classes.slice(0, index).find(isAlike);
    if (!other) return;
    const fix = 'Give each a constant of one name and its own value, such as readonly kind = "circle".';
    throw new Misuse(
      member.key,
      `In ${member.title}, JSON cannot tell ${other[0]?.name} from ${lineage[0]?.name}. ${fix}`,
    );
  });
}

function checkType(property: Property): void {
  const { member, type, isRead } = property;
  const refuse = (cause: string, fix = USE_USING): Misuse =>
    new Misuse(member.key, `In ${member.title}, ${cause}. ${fix}`);
  for (const part of allParts(type)) {
    const items =
      part.kind === "tuple"
        ? [...part.items.slice(0, part.required), part.rest]
        : "item" in part && !("key" in part)
          ? [part.item]
          : [];
    if (items.some((item) => item && membersOf(item).some(({ kind }) => kind === "undefined"))) {
      throw refuse("an array may hold undefined, which JSON cannot", "Use null in its place.");
    }
    if (part.kind === "class" && part.model) {
      const { name, isAbstract } = part.model;
      if (isRead && isAbstract) {
        throw refuse(`${name} is abstract, so nothing says what to create`, "Write a union of its subclasses.");
      }
      const needed = modelOf(part.model)?.types.neededArguments ?? 0;
      if (part.args.length < needed) throw refuse(`${name} lacks a type argument`, "Write them all.");
    }
    if (part.kind !== "union" || !isRead) continue;
    const members = membersOf(part);
    const pair = confusedIn(members);
    if (pair) throw refuse(`a union has two members, with ${pair}, that are the same in JSON`);
    checkClassesApart(property, members, ({ model }) => (model && !model.hasUnseenAncestor ? model.lineage : []));
  }
}

export function checkImportedClasses({ properties }: JsonModel, lookup: Lookup): void {
  const lineageOf = ({ name, node }: Referenced): readonly ClassModel[] => lookup(name.split("."), node);
  for (const property of properties.filter(({ isRead }) => isRead)) {
    for (const part of allParts(property.type)) {
      if (part.kind === "union") checkClassesApart(property, membersOf(part), lineageOf);
      const [first, ...above] = part.kind === "source" ? lineageOf(part) : [];
      if (!first || !("node" in part)) continue;
      if (first.isAbstract && isJson(first)) {
        throw new Misuse(
          part.node,
          `${first.name} is abstract, so nothing says what to create. Write a union of its subclasses.`,
        );
      }
      if (isJson(first) || first.members.isWritten("fromJSON", true) || !above.some(isJson)) continue;
      throw new Misuse(part.node, `${first.name} has only the fromJSON of its superclass. Put @Json on it.`);
    }
  }
}

function dataFieldOf({ fields }: ClassModel): Field | undefined {
  return fields.find(
    (field) => field.isStored && field.annotation?.type !== "TSFunctionType" && publicName(field) !== undefined,
  );
}

export function checkSubclass(heir: ClassModel, ancestors: readonly ClassModel[]): void {
  const [field, above] = [dataFieldOf(heir), ancestors.find(isJson)];
  if (!field || !above || isJson(heir) || heir.members.isWritten("toJSON")) return;
  heir.file.reporter.warn(
    field.key,
    `The JSON that ${heir.name} inherits from ${above.name} leaves out ${field.title}. Put @Json on ${heir.name}.`,
  );
}

function checkAgainst({ owner, marker, properties, naming }: JsonModel, above: JsonModel): void {
  for (const property of properties) {
    const { member, key, isRead, isWritten } = property;
    const isSameField = (other: Property): boolean =>
      !member.isPrivateName && other.member.declaredName === member.declaredName;
    const twin = above.properties.find(isSameField);
    if (twin && (twin.key !== key || (twin.isWritten && !isWritten) || (twin.isRead && !isRead))) {
      const cause = `${member.title} is declared again, and ${above.owner.name} has it in JSON as "${twin.key}".`;
      throw new Misuse(member.key, `${cause} Give both the same name and access.`);
    }
    const isWider = twin && ((isWritten && !twin.isWritten) || (isRead && !twin.isRead));
    const isMeant = twin?.markers?.ignore ? property.markers?.options : property.markers?.options?.has("access");
    if ((twin?.markers && !property.markers) || (isWider && !isMeant)) {
      const cause = `${member.title} is declared again, without the @Json markers that it has in ${above.owner.name}.`;
      throw new Misuse(member.key, `${cause} Repeat them.`);
    }
    const rival = above.properties.find(
      (other) => other.key === key && !isSameField(other) && (other.isRead || other.isWritten),
    );
    if (rival && (isRead || isWritten)) {
      throw new Misuse(
        member.key,
        `${rival.member.title} and ${member.title} would both be "${key}" in JSON. Rename one with @Json.Property.`,
      );
    }
  }
  const differs = ({ name, key }: Property): boolean => key === name && spelled(name, above.naming) !== name;
  if (naming === undefined && properties.some(differs)) {
    const fix = `Write naming: "${above.naming}" here too, or "none".`;
    owner.file.reporter.warn(marker.node, `The naming of ${above.owner.name} holds only for its own fields. ${fix}`);
  }
}

/** @param isComplete Whether `ancestors` has those of other files too. */
export function checkHierarchy(model: JsonModel, ancestors: readonly ClassModel[], isComplete = false): void {
  const { owner, marker, properties } = model;
  if (!isComplete) properties.forEach(checkType);
  for (const [index, other] of ancestors.entries()) {
    const above = modelOf(other);
    if (above) checkAgainst(model, above);
    if (isJson(other) || isDeclarationOnly(other)) continue;
    const below = ancestors[index - 1] ?? owner;
    const hasOwn = other.writtenConstructor !== undefined || other.construction.isGenerated;
    const higher = ancestors.slice(index + 1).find(isJson);
    if (higher && (hasOwn || higher.typeParameters.length > 0)) {
      const cause = `${other.name} stands between ${owner.name} and ${higher.name}, and would not pass on what fromJSON reads.`;
      throw new Misuse(marker.node, `${cause} Put @Json on it.`);
    }
    if (hasOwn && other.construction.needsArguments && !below.writtenConstructor) {
      throw new Misuse(marker.node, `fromJSON has no arguments for the constructor of ${other.name}. Put @Json on it.`);
    }
    const field = dataFieldOf(other);
    if (
      field &&
      !other.members.isWritten("toJSON") &&
      !properties.some(({ member }) => member.declaredName === field.declaredName)
    ) {
      const fix = `Put @Json on ${other.name}, with @Json.Ignore for what is to stay out.`;
      owner.file.reporter.warn(marker.node, `The JSON of ${owner.name} leaves out ${field.title}. ${fix}`);
    }
  }
  if (!isComplete || ancestors.some((each) => isJson(each) && !modelOf(each))) return;
  const inherited = ancestors.flatMap((each) => modelOf(each)?.properties ?? []);
  for (const { name, node } of inheritedParameters(model)) {
    if (inherited.some(({ member, isRead }) => isRead && member instanceof Field && member.declaredName === name)) {
      continue;
    }
    throw new Misuse(
      node,
      `fromJSON has no value for this parameter: no superclass reads a field ${name}. Name it after one, or give it a default.`,
    );
  }
}
