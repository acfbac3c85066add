// What happens to an object once its fields are set: hooks run, then it may be frozen.
import { walkOwnCode } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, code, only, unchecked } from "../code/code";
import type { ClassModel } from "../model/class";
import type { Feed } from "../model/signature";
import { hooksOf, runningHooks } from "./hooks";

/**
 * The method that finishes a copy. Each class in a hierarchy adds its part, whichever file it is in. Its key is no
 * symbol, because bundlers keep an unused class that has a computed key.
 */
const FINISH_COPY = "$$finish";

function freezing(owner: ClassModel, condition: Fragment): Fragment {
  return owner.construction.frozenBy && code`if (${condition}) ${owner.file.names.global("Object")}.freeze(this);`;
}

/** A subclass still has fields to set, and freezes the object itself if it is marked to. */
function isOwnClass({ self }: ClassModel, newTarget = "new.target"): Fragment {
  return code`${newTarget} === ${self}`;
}

/** The end of a generated constructor. What a library is about to fill in stays open to that. */
export function finishing(owner: ClassModel, feed: Feed | undefined): Fragment {
  const { hydrating, settableFields } = owner.construction;
  const isFilled = feed ? `(${feed.name} || arguments.length > 0)` : "arguments.length > 0";
  const hooks = runningHooks(owner, "new.target");
  const guardedHooks = code`
    if (${isFilled}) {
      ${hooks}
    }
  `;
  const skipsHooks = hydrating?.marker.flag("postConstruct") === false && hooksOf(owner).length > 0;
  const staysOpen = hydrating && (settableFields.length > 0 || owner.hasSuperclass);
  return [
    skipsHooks ? guardedHooks : hooks,
    freezing(owner, code`${isOwnClass(owner)}${staysOpen && ` && ${isFilled}`}`),
  ];
}

/** @param first Comes before the freezing, wherever a hand-written constructor ends. */
export function finishWrittenConstructor(owner: ClassModel, first: Fragment): void {
  const written = owner.writtenConstructor?.node;
  const statement = [first, freezing(owner, isOwnClass(owner))];
  if (!written || !statement.some(Boolean)) return;
  const { bodies, edits } = owner.file;
  bodies.wrap(written, (body) => [body, statement]);
  walkOwnCode(written.body, (node) => {
    if (node.type === "ReturnStatement") edits.wrap(node, (leave) => code`{ ${statement} ${leave} }`);
  });
}

/** The call of a method for copies that a superclass may have. These are optional, so they make no class nominal. */
export function superCopyStep({ hasSuperclass }: ClassModel, method: string, argument: Fragment): Fragment {
  return hasSuperclass && [unchecked("the superclass may have no such method"), code`super.${method}?.(${argument});`];
}

export function addCopyFinisher(owner: ClassModel): void {
  const { frozenBy, copiedBy } = owner.construction;
  const { names } = owner.file;
  // A hand-written constructor does not run for a copy, and may be what froze the original.
  const mayFreezeItself = owner.writtenConstructor !== undefined && !frozenBy ? copiedBy : undefined;
  const isCopied = copiedBy !== undefined || owner.hasSuperclass || owner.mayBeExtended;
  const cause =
    (isCopied ? hooksOf(owner)[0]?.marker : undefined) ??
    (copiedBy || owner.hasSuperclass ? frozenBy : undefined) ??
    mayFreezeItself;
  if (!cause) return;
  const [object, original] = [names.global("Object"), names.local("original")];
  const needsOriginal = owner.hasSuperclass || mayFreezeItself !== undefined;
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(FINISH_COPY)}${FINISH_COPY}«?»(${needsOriginal && code`${original}«?: object»`})«: void» {
      ${superCopyStep(owner, FINISH_COPY, original)}
      ${runningHooks(owner, code`«(»this.constructor« as typeof ${owner.self})»`)}
      ${freezing(owner, isOwnClass(owner, "this.constructor"))}
      ${mayFreezeItself && `if (${original} && ${object}.isFrozen(${original})) ${object}.freeze(this);`}
    }
  `;
  owner.members.addPlain(cause.node, only(RUNNING, method));
}
