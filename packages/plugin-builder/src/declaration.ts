// The builder class itself, and the methods of the built class that lead to it.
import type { Fragment } from "@lombok-ts/core";
import { Members, NOT_COVERED, UNRELATED_OVERLOAD, causedBy, code, namedAfter } from "@lombok-ts/core";
import type { BuilderModel } from "./model";

export function membersOf({ written, owner, className }: BuilderModel): Members {
  return written?.members ?? new Members(owner.file, className);
}

/** Declares the builder above the class, so that the class's static initializers can use it. */
export function declareBuilder(model: BuilderModel, members: Members, afterName: Fragment): void {
  const { owner, marker, className } = model;
  owner.addBefore(
    causedBy(
      marker.node,
      code`
    ${NOT_COVERED}
    ${owner.isExported && "export "}class ${namedAfter(marker.node, className)}${afterName} {
      ${members.code}
    }
  `,
    ),
  );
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
  const overloads = owner.hasSuperclass ? [UNRELATED_OVERLOAD, signature] : [];
  owner.members.add(
    { name, marker, access, isStatic, overloads },
    code`
    ${signature} {
      ${statements}
    }
  `,
  );
}

/** `new Owner(…)` from the builder class, which TypeScript does not let call a constructor that is not public. */
export function creation({ owner, target }: BuilderModel, args: Fragment): Fragment {
  const isPublic = (target?.access ?? owner.construction.access) === "public" && !owner.construction.objectSignature;
  if (isPublic) return code`new ${owner.outerName}(${args})`;
  return code`new «(»${owner.outerName}« as unknown as new (...args: unknown[]) => ${owner.outerType})»(${args})`;
}
