// The builder class itself, and the methods of the built class that lead to it.
import type { Node } from "@babel/types";
import type { ClassModel, Fragment, MemberHead } from "@lombok-ts/core";
import {
  Members,
  NOT_COVERED,
  RUNNING,
  UNRELATED_OVERLOAD,
  camelCase,
  capitalize,
  causedBy,
  code,
  listed,
  namedAfter,
  only,
  pureDefinition,
  some,
} from "@lombok-ts/core";
import type { BuilderModel } from "./model";

const builderMembers = new WeakMap<BuilderModel, Members>();

/** @param parent The builder that this one extends, which has been generated. */
export function membersOf(model: BuilderModel, parent?: BuilderModel): Members {
  const { written, owner, className } = model;
  const members = written?.members ?? new Members(owner.file, className, () => parent && builderMembers.get(parent));
  builderMembers.set(model, members);
  if (written) owner.filledIn.push(written);
  return members;
}

/** Declares the builder above the class, so that the class's static initializers can use it. */
export function declareBuilder(model: BuilderModel, members: Members, afterName: Fragment): void {
  const { owner, marker, className } = model;
  const [opening, closing] = members.lookImpure && owner.isTopLevel ? pureDefinition(className) : [];
  owner.edits.addBefore(
    causedBy(
      marker.node,
      code`
        ${NOT_COVERED}
        ${owner.isExported && "export "}${opening}class ${namedAfter(marker.node, className)}${afterName} {
          ${members.code}
        }${closing}
      `,
    ),
  );
}

export function buildHead({ buildMethodName, marker }: BuilderModel): MemberHead {
  return { name: buildMethodName, marker, role: "the method that builds", renamedBy: "buildMethodName", isQuiet: true };
}

export function addEntry(
  model: BuilderModel,
  name: string,
  isStatic: boolean,
  signature: Fragment,
  statements: Fragment,
): void {
  const { owner, marker, access } = model;
  if (name === "") return;
  const renamedBy = name === model.builderMethodName ? "builderMethodName" : undefined;
  const overloads = owner.hasSuperclass ? [UNRELATED_OVERLOAD, signature] : [];
  owner.members.add(
    { name, marker, access, isStatic, overloads, role: `one that starts ${model.className}`, renamedBy },
    code`
      ${signature} {
        ${statements}
      }
    `,
  );
}

const ownerValues = new WeakMap<ClassModel, Fragment>();

/**
 * The built class, as its builder reaches it. A class's name cannot be used from outside until its static initializers
 * have run, so for those that might build an instance the class is lent through a variable.
 */
export function ownerValue(owner: ClassModel): Fragment {
  const isCall = (node: Node): boolean => /^(Optional)?Call|^New/.test(node.type);
  if (!owner.staticCode.some((node) => some(node, isCall))) return owner.outerName;
  if (!ownerValues.has(owner)) {
    const variable = owner.file.names.unique(`unfinished${capitalize(camelCase(owner.name))}`);
    const assigning = (value: string): Fragment => only(RUNNING, [NOT_COVERED, `static { ${variable} = ${value}; }`]);
    owner.edits.addBefore(code`let ${variable}«: typeof ${owner.outerName} | undefined»;`, RUNNING);
    owner.edits.addFirst(assigning("this"), RUNNING);
    owner.members.addPlain(owner.node, assigning(owner.file.names.global("undefined")));
    ownerValues.set(owner, code`(${only(RUNNING, `${variable} ?? `)}${owner.outerName})`);
  }
  return ownerValues.get(owner);
}

/** `new Owner(…)` from the builder class, which TypeScript does not let call a constructor that it cannot see. */
export function creation({ owner, target }: BuilderModel, args: readonly Fragment[], fitsLine: boolean): Fragment {
  const isPublic = (target?.access ?? owner.construction.access) === "public" && !owner.construction.objectSignature;
  const direct = code`new ${ownerValue(owner)}${listed("(", args, ")", fitsLine)}`;
  if ((isPublic && !target?.isOverloaded) || !owner.file.selection.keepsTypes) return direct;
  return code`${owner.file.names.global("Reflect")}.construct(${ownerValue(owner)}, ${listed("[", args, "]", fitsLine)})`;
}
