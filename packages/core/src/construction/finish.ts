// What happens to an object once its fields are set: hooks run, then it may be frozen.
import { walkOwnCode } from "../ast/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, causedBy, code, only, unchecked } from "../code/code";
import type { ClassModel } from "../model/class";
import type { FileModel } from "../model/file";

/** The key of the method that finishes a copy. Each class in a hierarchy adds its part, whichever file it is in. */
export function finishKey(file: FileModel): Fragment {
  return file.header.sharedSymbol("finishCopy", "lombok-ts.finishCopy");
}

function freezing(owner: ClassModel, ownClass: string): Fragment {
  // A subclass still has fields to set, and freezes the object itself if it is marked to.
  return (
    owner.construction.frozenBy &&
    code`if (${ownClass} === ${owner.self}) ${owner.file.names.global("Object")}.freeze(this);`
  );
}

export function finishing(owner: ClassModel, ownClass = "new.target"): Fragment {
  const hooks = owner.construction.hooks.map(({ method, marker }) => causedBy(marker.node, code`${method.on()}();`));
  return [hooks, freezing(owner, ownClass)];
}

export function freezeInWrittenConstructor(owner: ClassModel): void {
  const written = owner.writtenConstructor?.node;
  const statement = freezing(owner, "new.target");
  if (!written || !statement) return;
  const { bodies, edits } = owner.file;
  bodies.wrap(written, (body) => [body, statement]);
  walkOwnCode(written.body, (node) => {
    if (node.type === "ReturnStatement") edits.wrap(node, (leave) => code`{ ${statement} ${leave} }`);
  });
}

export function addCopyFinisher(owner: ClassModel): void {
  const { hooks, frozenBy, copiedBy } = owner.construction;
  const cause = hooks[0]?.marker ?? (copiedBy || owner.hasSuperclass ? frozenBy : undefined);
  if (!cause) return;
  const key = finishKey(owner.file);
  const inherited = owner.hasSuperclass && [
    unchecked("the superclass may have no such method"),
    code`super[${key}]?.();`,
  ];
  const method = code`
    ${NOT_COVERED}
    [${key}]()«: void» {
      ${inherited}
      ${finishing(owner, "this.constructor")}
    }
  `;
  owner.members.addPlain(cause.node, only(RUNNING, method));
}
