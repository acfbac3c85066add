// @SuperBuilder: the builders inherit from each other as their classes do, and one builder goes up through all the
// constructors.
//
// A subclass in another file knows only its superclass, so everything it needs hangs on that: the builder class under
// the static `$Builder`, and the builder's type as the result of `$fill`. What has been set is recorded by intersecting
// `this`, the one type that survives inherited setters.
import type { ClassModel, Fragment, Members } from "@lombok-ts/core";
import {
  Misuse,
  NOT_COVERED,
  RUNNING,
  angled,
  code,
  declareTypeParameter,
  joined,
  memberKey,
  only,
  types,
  unchecked,
} from "@lombok-ts/core";
import { addEntry, buildHead, creation, declareBuilder, membersOf } from "./declaration";
import type { BuilderModel, Slot } from "./model";
import { buildersOf } from "./read";
import { addStorageAndSetters, setterName } from "./setters";
import { addToString } from "./to-string";
import { builtValue, filling } from "./values";

function superBuilderOf(owner: ClassModel | undefined): BuilderModel | undefined {
  return owner && buildersOf(owner).find(({ marker }) => marker.name === "SuperBuilder");
}

/** Whether the superclass is in another file, so that only the running program can tell if it has a builder. */
function hasUnseenParent(owner: ClassModel): boolean {
  return owner.hasSuperclass && !owner.parent;
}

/** The checker allows for any field of a class in another file. Code that people read would drown in that. */
function mayBeRedeclared({ lineage, file }: ClassModel, { name, field }: Slot): boolean {
  if (field?.isOverride || (file.target === "check" && lineage.some(hasUnseenParent))) return true;
  return lineage.slice(1).some((above) => superBuilderOf(above)?.slots.some((slot) => slot.name === name));
}

/**
 * Inside a hand-written builder, the `this` of a second setter would forget what the first has set, so there setters take
 * their receiver as a type parameter. One that a subclass overrides by hand cannot.
 */
function isChainedByHand({ owner }: BuilderModel, setter: string): boolean {
  const written = [owner, ...owner.descendants].flatMap((each) => superBuilderOf(each)?.written ?? []);
  return written.length > 0 && !written.some(({ members }) => members.isWritten(setter));
}

function builderType({ className, typeParameters }: BuilderModel): Fragment {
  return code`${className}${angled(typeParameters.map(({ name }) => name))}`;
}

function checkHierarchy({ owner, marker, written }: BuilderModel): void {
  const { parent } = owner;
  if (owner.hasSuperclass && !owner.superclass) {
    throw new Misuse(
      marker.node,
      `@SuperBuilder needs a superclass that has a name. Assign it to a const, and extend that.`,
    );
  }
  const isGap =
    parent &&
    !parent.marker("SuperBuilder") &&
    parent.lineage.some(
      (each) =>
        each.marker("SuperBuilder") ??
        (!each.writtenConstructor && !each.construction.isGenerated && each.construction.requiredFields.length > 0),
    );
  if (isGap) {
    throw new Misuse(
      marker.node,
      `The builder of ${owner.name} could not set the fields of ${parent.name}. Put @SuperBuilder on ${parent.name} too.`,
    );
  }
  if (written?.hasSuperclass) {
    throw new Misuse(
      written.node.id ?? written.node,
      `${written.name} is filled in by @SuperBuilder, which gives it its superclass. Remove "extends".`,
    );
  }
}

export function planSuper(model: BuilderModel): void {
  const { owner, marker, slots, className } = model;
  checkHierarchy(model);
  const slotOf = new Map(slots.map((slot) => [slot.field, slot]));
  owner.construction.keepsUndefined = true;
  owner.construction.objectSignature = {
    marker,
    name: owner.file.names.local("builder"),
    type: builderType(model),
    class: className,
    passesUp: hasUnseenParent(owner)
      ? code`"$Builder" in ${owner.superclass?.name}`
      : superBuilderOf(owner.parent) !== undefined,
    read(field, builder): Fragment {
      const slot = slotOf.get(field) as Slot;
      return builtValue(model, slot, builder);
    },
  };
}

export function generateSuper(model: BuilderModel): void {
  const { owner, written, typeParameters } = model;
  const members = membersOf(model, superBuilderOf(owner.parent));
  const isTracked = (slot: Slot): boolean =>
    model.isChecked && slot.isRequired && !members.isWritten(setterName(model, slot.name));
  const flags = (slots: readonly Slot[]): Fragment =>
    code`{ ${joined(
      slots.map(({ name }) => `${memberKey(name)}: true`),
      "; ",
    )} }`;
  const parent = parentBuilder(model);
  members.addPlain(
    model.marker.node,
    types(code`
      /** For the type checker: the required fields, and those that have been set. */
      declare readonly $$required: ${parent && code`${parent.type}["$$required"] & `}${flags(model.slots.filter(isTracked))};
      declare readonly $$set: object;
    `),
  );
  addStorageAndSetters(model, members, {
    storageAccess: "protected",
    selfType: (name) => (isChainedByHand(model, name) ? owner.file.names.local("Self") : undefined),
    asserted: (slot, self) => (isTracked(slot) ? code`${self} & { readonly $$set: ${flags([slot])} }` : undefined),
    returns(slot, self): Fragment {
      const recording = code`${self} & { readonly $$set: ${flags([slot])} }`;
      if (isTracked(slot)) return recording;
      // The superclass's constructor runs first and knows nothing of a new default, so what it requires stays required.
      const isInherited = parent && mayBeRedeclared(owner, slot);
      return isInherited && code`${parent.type}["$$required"] extends ${flags([slot])} ? ${recording} : ${self}`;
    },
  });
  if (!owner.isAbstract) addBuild(model, members);
  addToString(model, members, parent && "super.toString()");
  const heritage = parent && code` extends ${parent.expression}`;
  if (written) written.edits.addHeritage(heritage);
  else {
    declareBuilder(
      model,
      members,
      code`${angled(typeParameters.map((each) => declareTypeParameter(each)))}${heritage}`,
    );
  }
  addEntries(model);
}

function parentBuilder({ owner, typeParameters }: BuilderModel): { type: Fragment; expression: Fragment } | undefined {
  const { superclass, file } = owner;
  const known = superBuilderOf(owner.parent);
  if (known) {
    const type = code`${known.className}${superclass?.typeArguments}`;
    return { type, expression: type };
  }
  if (!superclass || owner.parent) return undefined;
  const [builderOf, builderClassOf] = [file.header.runtime("BuilderOf", "type"), file.header.runtime("builderClassOf")];
  const type = code`${builderOf}<${superclass.name}${superclass.typeArguments}>`;
  const [declared, passed] = [
    angled(typeParameters.map((each) => declareTypeParameter(each))),
    angled(typeParameters.map(({ name }) => name)),
  ];
  return {
    type,
    expression: code`«(»${builderClassOf}(${superclass.name})« as new ${declared}() => ${type})»${passed}`,
  };
}

function addBuild(model: BuilderModel, members: Members): void {
  const { owner } = model;
  members.add(
    buildHead(model),
    code`
      («this: ${owner.file.names.global("Record")}<"$$set", this["$$required"]>»)«: ${owner.outerType}» {
        return ${creation(model, ["this"], true)};
      }
    `,
  );
}

function addEntries(model: BuilderModel): void {
  const { owner, marker, className, typeParameters } = model;
  const type = builderType(model);
  const builder = owner.file.names.local("builder");
  const generics = angled(typeParameters.map((each) => declareTypeParameter(each)));
  if (!owner.isAbstract) {
    addEntry(model, model.builderMethodName, true, code`${generics}()«: ${type}»`, code`return new ${type}();`);
  }
  if (owner.lineage.some((each) => superBuilderOf(each)?.hasToBuilder)) {
    const complete = code`${type} & { readonly $$set: ${type}["$$required"] }`;
    addEntry(model, "toBuilder", false, code`()«: ${complete}»`, code`return this.$fill()« as ${complete}»;`);
  }
  // Every class has this, with or without `toBuilder`, so that no `toBuilder` above or below it loses its fields.
  const inherited = hasUnseenParent(owner)
    ? [unchecked("the superclass may have no builder"), code`super.$fill?.(${builder});`]
    : superBuilderOf(owner.parent) && code`super.$fill(${builder});`;
  owner.members.addPlain(
    marker.node,
    code`
      ${NOT_COVERED}
      /** Copies this object into a builder. Meant for the generated code of subclasses. */
      ${owner.members.override("$fill")}$fill(${builder}«: ${type}» = new ${className}())«: ${type}» {
        ${inherited}
        ${filling(model, builder)}
        return ${builder};
      }
    `,
  );
  owner.members.addPlain(
    marker.node,
    only(
      RUNNING,
      code`
        ${NOT_COVERED}
        static ${owner.members.override("$Builder", true)}get $Builder()«: unknown» {
          return ${className};
        }
      `,
    ),
  );
}
