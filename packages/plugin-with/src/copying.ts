// Copying an object without running its initializers, checks or hand-written constructor again.
//
// Only a constructor can give an object #private fields, or arrow functions whose `this` is that object. So where it
// can, the copy goes through the constructor by a shortcut; elsewhere it is made from the prototype.
import type { ClassModel, Field, FileModel, Fragment, Marker } from "@lombok-ts/core";
import {
  FINISH_COPY,
  Misuse,
  NOT_COVERED,
  RUNNING,
  code,
  commas,
  functionLiteral,
  only,
  types,
  unchecked,
  usesThis,
} from "@lombok-ts/core";

/** The method that makes an unfinished copy. */
const COPY = "$$copy";

/** The first argument that sends a constructor down its shortcut. */
function copyToken(file: FileModel): Fragment {
  return file.header.sharedSymbol("copying", "lombok-ts.copying");
}

/** A call of a method that generated code in another file may or may not have added. */
export function optionalCall({ header }: FileModel, holder: Fragment, name: string): Fragment {
  const type = header.declare("Copyable", (alias) =>
    types(code`type ${alias} = { ${COPY}?(): never; ${FINISH_COPY}?(): void };`),
  );
  return code`«(»${holder}« as object as ${type})».${name}?.()`;
}

function isBoundToInstance({ initializer, isStatic, isLazy, isOptedIn }: Field): boolean {
  return (
    !isOptedIn &&
    !isStatic &&
    !isLazy &&
    functionLiteral(initializer)?.type === "ArrowFunctionExpression" &&
    initializer !== undefined &&
    usesThis(initializer)
  );
}

/** The member, if any, that only the class's constructor can give to a copy. */
function constructedMember(owner: ClassModel): string | undefined {
  const isHidden = ({ isPrivateName, node }: ClassModel["written"][number]): boolean =>
    isPrivateName || node.type === "ClassAccessorProperty";
  return (owner.written.find((member) => !member.isStatic && isHidden(member)) ?? owner.fields.find(isBoundToInstance))
    ?.title;
}

function hasConstructedDescendant({ descendants }: ClassModel): boolean {
  return descendants.some((other) => constructedMember(other) !== undefined);
}

function copiedFields({ fields }: ClassModel): Field[] {
  return fields.filter(
    (field) => !field.isStatic && !field.isLazy && !field.isAmbient && !field.isComputed && !isBoundToInstance(field),
  );
}

/** The fields, if the usual constructor takes them all and does nothing but set them. It then needs no shortcut. */
function plainParameters(owner: ClassModel): readonly Field[] | undefined {
  const { signatures, hooks, frozenBy } = owner.construction;
  const parameters = signatures.at(-1)?.parameters;
  const isKept = ({ isNonNull, hasDefault, admitsUndefined, shape }: Field): boolean =>
    !isNonNull && (!hasDefault || (owner.file.isTypeScript && !admitsUndefined && shape.kind !== "opaque"));
  const isPlain = hooks.length === 0 && !frozenBy && !owner.hasSuperclass && !hasConstructedDescendant(owner);
  return isPlain && parameters?.length === copiedFields(owner).length && parameters.every(isKept)
    ? parameters
    : undefined;
}

export function planCopying(owner: ClassModel): void {
  const { construction, file, writtenConstructor, parent } = owner;
  const marker = construction.copiedBy as Marker;
  if (construction.ownedBy) {
    throw new Misuse(marker.node, `${marker.label} cannot copy what ${construction.ownedBy.label} makes. Remove one.`);
  }
  checkRelatives(owner, marker);
  const member = constructedMember(owner);
  const isNeeded = member !== undefined || hasConstructedDescendant(owner);
  if (!isNeeded && (owner.hasSuperclass || writtenConstructor)) return;
  const goesUp = parent?.construction.shortcut !== undefined;
  const needs = `${marker.label} needs the constructor to copy ${member ?? "a subclass's private members"}`;
  if (
    owner.hasSuperclass &&
    (writtenConstructor !== undefined ||
      (!goesUp && (owner.lineage.at(-1)?.hasSuperclass || parent?.construction.needsArguments)))
  ) {
    const fix =
      "Use TypeScript's private and plain methods here, or define the superclass in this file with @With and let both constructors be generated.";
    throw new Misuse(marker.node, `${needs}, but cannot tell what to pass to super(). ${fix}`);
  }
  const pattern = writtenConstructor?.parameters.find(({ id }) => !id);
  if (pattern) {
    throw new Misuse(
      pattern.node,
      `${needs}, and cannot call one that destructures a parameter. Destructure it in the body.`,
    );
  }
  construction.request({ marker, parameters: [], standing: "fallback" });
  const original = file.names.local("original");
  const fields = copiedFields(owner);
  construction.shortcut = {
    isNeeded: () => !plainParameters(owner),
    test: code`arguments[0] === ${copyToken(file)}`,
    superArguments: goesUp && "arguments[0], arguments[1]",
    statements: fields.length > 0 && [
      code`const ${original}«: ${owner.type}» = arguments[1];`,
      fields.map((field) => code`${field.on()} = ${field.on(original)}${field.assertion}${field.thisAssertion};`),
    ],
  };
}

/** A class in the same hierarchy that takes no part in copying would lose what only its constructor can give. */
function checkRelatives(owner: ClassModel, marker: Marker): void {
  for (const other of [...owner.lineage, ...owner.descendants]) {
    const member = other.construction.copiedBy ? undefined : constructedMember(other);
    if (member !== undefined) {
      throw new Misuse(
        marker.node,
        `The copies from ${marker.label} would lack ${member}, which only a constructor can create. Put @With on ${other.name} too.`,
      );
    }
  }
}

/** An expression for an unfinished copy. The most derived class that knows how makes it. */
export function copyOfThis({ file, construction }: ClassModel): Fragment {
  if (construction.shortcut) return `this.${COPY}()`;
  const object = file.names.global("Object");
  return code`${optionalCall(file, "this", COPY)} ?? ${object}.assign(${object}.create(${object}.getPrototypeOf(this)), this)`;
}

function copyRest({ header, names }: FileModel): Fragment {
  return header.function(
    "copyRest",
    () => code`
      «<Copy extends object>»(copy«: Copy», original«: object»)«: Copy» {
        const values = { ...original }« as Copy»;
        for (const key of ${names.global("Reflect")}.ownKeys(values)« as (keyof Copy)[]») {
          if (typeof copy[key] !== "function" || !${names.global("Object")}.prototype.hasOwnProperty.call(copy, key)) copy[key] = values[key];
        }
        return copy;
      }
    `,
  );
}

export function addCopying(owner: ClassModel): void {
  const { file, construction, self } = owner;
  if (!construction.shortcut) return;
  const args = commas(plainParameters(owner)?.map((field) => field.on()) ?? [copyToken(file), "this"]);
  const knowsAllFields =
    !owner.hasSuperclass &&
    !owner.writtenConstructor &&
    !owner.isAbstract &&
    owner.fields.every((field) => field.isStatic || !(field.isAmbient || field.isComputed));
  const direct = [
    unchecked("these arguments are for copying"),
    code`if (this.constructor === ${self}) return new ${self}(${args});`,
  ];
  owner.members.addPlain(
    (construction.copiedBy as Marker).node,
    only(
      RUNNING,
      code`
        ${NOT_COVERED}
        ${owner.members.override(COPY)}${COPY}()«: this» {
          ${knowsAllFields && direct}
          return ${copyRest(file)}(${file.names.global("Reflect")}.construct(${self}, [${args}], this.constructor), this);
        }
      `,
    ),
  );
}
