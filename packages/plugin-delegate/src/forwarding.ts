import type { ClassModel, Fragment } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  NOT_COVERED,
  RUNNING,
  code,
  memberAccess,
  memberKey,
  only,
  quote,
  rangeOf,
  unchecked,
} from "@lombok-ts/core";
import type { Inherited } from "./abstract";
import { inheritedNames } from "./abstract";
import { addSetUp, givingWay, resolvingLater } from "./at-run-time";
import type { TargetMethod } from "./methods";
import type { Target } from "./target";
import type { Merged } from "./typing";
import { declareMerged } from "./typing";

export function addForwarding(owner: ClassModel, targets: readonly Target[]): void {
  const own = new Set(owner.members.instanceNames);
  const inherited = inheritedNames(owner);
  const mayInherit = owner.hasUnseenAncestor;
  const canMerge = owner.node.type === "ClassDeclaration";
  const merged: Merged[] = [];
  const tentative: string[] = [];
  for (const target of targets) {
    const isWanted = ({ name }: TargetMethod): boolean =>
      !own.has(name) && (target.isListed || inherited.get(name)?.isAbstract !== false);
    const owed = targets.length === 1 && !owner.isAbstract ? owedMethods(target, inherited) : [];
    const methods = [...(target.methods ?? []), ...owed].filter(isWanted);
    const isTyped = ({ name, isSimple }: TargetMethod): boolean =>
      target.type !== undefined && (!canMerge || (isSimple && !mayInherit && !inherited.get(name)?.field));
    for (const method of methods) {
      checkUncovered(target, inherited.get(method.name));
      (isTyped(method) ? addTypedMethod : addUntypedMethod)(owner, target, method);
    }
    const overrides = (name: string): boolean => inherited.has(name) || (mayInherit && target.isListed);
    if (mayInherit) tentative.push(...methods.map(({ name }) => name).filter((name) => !overrides(name)));
    const untyped = methods.filter((method) => !isTyped(method)).map(({ name }) => name);
    const names = target.methods && untyped.filter((name) => !overrides(name));
    if (!target.methods || untyped.length > 0) merged.push({ target, names, overriding: untyped.filter(overrides) });
  }
  const concrete = [...inherited].flatMap(([name, { isAbstract }]) => (isAbstract ? [] : name));
  const taken = [...new Set([...owner.members.instanceNames, ...concrete])].filter((name) => !name.startsWith("#"));
  const setUp = [
    tentative.length > 0 && givingWay(owner, tentative),
    targets.filter(({ methods }) => !methods).map((target) => resolvingLater(owner, target, taken)),
  ];
  const [{ marker }] = targets as [Target];
  if (!owner.file.selection.isEmpty(setUp)) addSetUp(owner, marker, setUp);
  declareMerged(owner, merged, owner.isAbstract ? [...new Set([...taken, ...inherited.keys()])] : taken, mayInherit);
  // The checker sees no forwarding code for what the interface declares, and would call a private target unused.
  for (const { target } of merged.filter((each) => each.target.member.access === "private")) {
    const use = code`static { void ${target.member.on("this.prototype")}; }`;
    owner.members.addPlain(target.marker.node, only(["check"], use));
  }
}

/** A class that is not abstract must have every inherited abstract method, so its only target has them too. */
function owedMethods(target: Target, inherited: ReadonlyMap<string, Inherited>): TargetMethod[] {
  if (target.methods) return [];
  return [...inherited]
    .filter(([name, { isAbstractMethod }]) => isAbstractMethod && !target.excludes.includes(name))
    .map(([name]) => ({ name, key: rangeOf(target.marker.node), isSimple: false }));
}

function checkUncovered({ marker }: Target, inherited: Inherited | undefined): void {
  const field = inherited?.field;
  if (!field || field.isAmbient || field.isLazy) return;
  const cause = `The field ${field.title} would take the place of the method that @Delegate forwards.`;
  throw new Misuse(marker.placeOf("methods"), `${cause} Make it a method, or take "${field.name}" out of methods.`);
}

function call({ file }: ClassModel, target: Target, { name, isOptional }: TargetMethod): Fragment {
  const { member } = target;
  const isThere =
    target.isPlainType &&
    !member.shape.hasNull &&
    !member.shape.hasUndefined &&
    !(member instanceof Field && member.isOptional);
  return code`${target.valueIn("this")}${!isThere && code`«!»`}${memberAccess(name)}${isOptional && "?."}(...${file.names.local("args")})`;
}

function addTypedMethod(owner: ClassModel, target: Target, method: TargetMethod): void {
  const { names } = owner.file;
  const type = code`${target.type}[${quote(method.name)}]`;
  owner.members.add(
    { name: method.name, marker: target.marker, origin: method },
    code`
      (...${names.local("args")}«: ${names.global("Parameters")}<${type}>»)«: ${names.global("ReturnType")}<${type}>» {
        ${!(method.isSimple && target.isPlainType) && unchecked("these are the method's own parameters")}
        return ${call(owner, target, method)};
      }
    `,
  );
}

/** Hidden from the checker by a computed name, so that it takes the exact signatures from the merged interface. */
function addUntypedMethod(owner: ClassModel, target: Target, method: TargetMethod): void {
  const { name } = method;
  owner.members.reserve({ name, marker: target.marker, origin: method });
  const key = owner.file.selection.keepsTypes ? `[${quote(name)} as string]` : memberKey(name);
  owner.members.addPlain(
    target.marker.node,
    only(
      RUNNING,
      code`
        ${NOT_COVERED}
        ${key}(...${owner.file.names.local("args")}«: unknown[]»)«: unknown» {
          ${unchecked("callers are checked against the interface")}
          return ${call(owner, target, method)};
        }
      `,
    ),
  );
}
