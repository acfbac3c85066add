// The members of a builder that collect values.
import type { Node } from "@babel/types";
import type { ClassModel, Fragment, MemberHead, Members } from "@lombok-ts/core";
import {
  Misuse,
  NOT_COVERED,
  camelCase,
  capitalize,
  code,
  commas,
  copyType,
  errorClass,
  isBindable,
  quote,
  typeOperand,
} from "@lombok-ts/core";
import type { BuilderModel, Slot } from "./model";
import type { Singular } from "./singular";
import { copyOf } from "./singular";
import { keepingFlag } from "./values";

/** How a setter is typed. Plain and inheriting builders keep track of what is set in different ways. */
export interface SetterTyping {
  readonly storageAccess: "private" | "protected";
  /** What a setter of the slot returns, if that is not `this`. */
  returns(slot: Slot, self: string): Fragment;
  /** What `this` is asserted to be in order to return that, if there is a plainer way than `never`. */
  asserted?(slot: Slot, self: string): Fragment;
  /** The type parameter that stands for the receiver of the named setter, if `this` will not do. */
  selfType?(name: string): string | undefined;
  /** Signatures ahead of the usual one, for a setter whose parameters have the given written types. */
  overloads?(slot: Slot, parameters: Fragment, types: readonly Node[]): Fragment[];
}

export function setterName({ setterPrefix }: BuilderModel, name: string): string {
  return setterPrefix === "" ? name : setterPrefix + capitalize(camelCase(name));
}

function elementTypes(owner: ClassModel, slot: Slot): Fragment[] {
  const { names } = owner.file;
  const isMap = slot.singular?.kind === "map";
  const pattern = (): Fragment =>
    code`${names.global("Iterable")}<${isMap ? "[infer Key, infer Value]" : "infer Item"}>`;
  return (isMap ? ["Key", "Value"] : ["Item"]).map((name, index) => {
    const written = slot.shape.elements[index];
    if (written) return copyType(written, owner.outerType);
    return code`(${names.global("NonNullable")}<${slot.type()}> extends ${pattern()} ? ${name} : unknown)`;
  });
}

function storageType(owner: ClassModel, slot: Slot): Fragment {
  const { singular, shape } = slot;
  if (!singular) return slot.type();
  const [element] = shape.elements;
  if (singular.kind === "array") {
    return code`${element ? typeOperand(element, "[]", owner.outerType) : elementTypes(owner, slot)[0]}[]`;
  }
  return code`${owner.file.names.global(singular.kind === "set" ? "Set" : "Map")}<${commas(elementTypes(owner, slot))}>`;
}

export function addStorageAndSetters(model: BuilderModel, members: Members, typing: SetterTyping): void {
  const { file } = model.owner;
  const { marker } = model;
  // Every builder gets all its fields at once, so that all have one hidden class.
  const storage = model.slots
    .filter((slot) => members.reserve({ name: slot.storage, marker, origin: slot, isQuiet: true, keyword: "readonly" }))
    .map((slot) => [
      model.written && NOT_COVERED,
      code`«${typing.storageAccess} »${members.override(slot.storage)}${slot.storage}«: ${storageType(model.owner, slot)} | undefined» = ${file.names.global("undefined")};`,
    ]);
  const flags = model.slots
    .flatMap((slot) => keepingFlag(model, slot) ?? [])
    .map((flag) => [
      model.written && NOT_COVERED,
      code`«${typing.storageAccess} »${members.override(flag)}${flag} = false;`,
    ]);
  members.addPlain(marker.node, [storage, flags]);
  for (const slot of model.slots) {
    const setters = new Setters(model, members, typing, slot);
    if (slot.singular) setters.addForCollection(slot.singular);
    else setters.addPlain();
  }
}

class Setters {
  constructor(
    private readonly model: BuilderModel,
    private readonly members: Members,
    private readonly typing: SetterTyping,
    private readonly slot: Slot,
  ) {}

  addPlain(): void {
    const { slot } = this;
    const flag = keepingFlag(this.model, slot);
    const type = code`${slot.type()}${slot.hasDefault && !slot.shape.hasUndefined && !slot.field?.isOptional && " | undefined"}`;
    this.#add(
      setterName(this.model, slot.name),
      code`${slot.variable}«: ${type}»`,
      [code`this.${slot.storage} = ${slot.variable};`, flag && `this.${flag} = false;`],
      slot.typeSource ? [slot.typeSource] : [],
    );
  }

  addForCollection(singular: Singular): void {
    const { slot, model } = this;
    const { file } = model.owner;
    const { names } = file;
    const [first, second] = elementTypes(model.owner, slot);
    const isMap = singular.kind === "map";
    const item = isBindable(singular.name) && singular.name !== slot.variable ? singular.name : names.local("item");
    const [key, value] = [names.local("key"), names.local("value")];
    const empty = copyOf(file, singular, undefined);
    const add = isMap ? `set(${key}, ${value})` : `${singular.kind === "set" ? "add" : "push"}(${item})`;
    const one = isMap ? code`${key}«: ${first}», ${value}«: ${second}»` : code`${item}«: ${first}»`;
    const adding = code`(this.${slot.storage} ??= ${empty}).${add};`;
    this.#add(setterName(model, singular.name), one, adding, slot.shape.elements);
    if (singular.formerName !== undefined) {
      this.#add(setterName(model, singular.formerName), one, adding, slot.shape.elements);
    }

    // `object` keeps out a string, which is iterable and would be added letter by letter.
    const many = code`${names.global("Iterable")}<${isMap ? code`readonly [${first}, ${second}]` : first}> & object`;
    const onNull = singular.ignoresNull
      ? "return this;"
      : code`throw new ${errorClass(file)}(${quote(`${slot.name} cannot be null`)});`;
    const body = code`
      if (${slot.variable} == null) ${onNull}
      this.${slot.storage} ??= ${empty};
      for (const ${isMap ? `[${key}, ${value}]` : item} of ${slot.variable}) this.${slot.storage}.${add};
    `;
    const type = singular.ignoresNull ? code`(${many}) | null | undefined` : many;
    this.#add(setterName(model, slot.name), code`${slot.variable}«: ${type}»`, body, slot.shape.elements);
    this.#add(`clear${capitalize(camelCase(slot.name))}`, "", code`this.${slot.storage} = ${empty};`, []);
  }

  #add(name: string, parameters: Fragment, statements: Fragment, types: readonly Node[]): void {
    const { model, slot, typing } = this;
    if (name === "then" || name === "constructor" || name === "__proto__") {
      const harm = name === "then" ? "make await treat the builder as a promise" : "break the builder class";
      throw new Misuse(
        slot.key,
        `A builder method named ${name} would ${harm}. Rename the field, or give ${model.marker.label} a setterPrefix.`,
      );
    }
    const self = typing.selfType?.(name);
    const special = typing.returns(slot, self ?? "this");
    const receiver = self && code`«this: ${self}${parameters && ", "}»`;
    const usual = code`${self && code`«<${self} extends this>»`}(${receiver}${parameters})«: ${special || (self ?? "this")}»`;
    const extra = typing.overloads?.(slot, parameters, types) ?? [];
    const head: MemberHead = {
      name,
      marker: model.marker,
      origin: slot,
      renamedBy:
        slot.singular && name === setterName(model, slot.singular.name) ? `@Singular("another name")` : "setterPrefix",
      isQuiet: true,
      overloads: extra.length > 0 ? [...extra, usual] : [],
    };
    this.members.add(
      head,
      code`
        ${extra.length > 0 ? code`(${parameters})«: unknown»` : usual} {
          ${statements}
          return this${special && code`« as ${typing.asserted?.(slot, self ?? "this") ?? "never"}»`};
        }
      `,
    );
  }
}
