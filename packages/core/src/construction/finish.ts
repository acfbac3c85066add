// What happens to an object once its fields are set: hooks run, then it may be frozen.
import { walkOwnCode } from "../ast/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, causedBy, code, only, unchecked } from "../code/code";
import type { ClassModel } from "../model/class";

/**
 * The method that finishes a copy. Each class in a hierarchy adds its part, whichever file it is in. Its key is no
 * symbol, because bundlers keep an unused class that has a computed key.
 */
export const FINISH_COPY = "$$finish";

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
  const inherited = owner.hasSuperclass && [
    unchecked("the superclass may have no such method"),
    `super.${FINISH_COPY}?.();`,
  ];
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(FINISH_COPY)}${FINISH_COPY}()«: void» {
      ${inherited}
      ${finishing(owner, "this.constructor")}
    }
  `;
  owner.members.addPlain(cause.node, only(RUNNING, method));
}
