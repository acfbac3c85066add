import type { ClassModel, Fragment } from "@lombok-ts/core";
import { NOT_COVERED, RUNNING, code, memberAccess, memberKey, only, quote, unchecked } from "@lombok-ts/core";
import { addSetUp, givingWay, resolvingLater } from "./at-run-time";
import type { TargetMethod } from "./methods";
import type { Target } from "./target";
import type { Merged } from "./typing";
import { declareMerged } from "./typing";

export function addForwarding(owner: ClassModel, targets: readonly Target[]): void {
  const own = new Set(owner.lineage.flatMap(({ members }) => members.instanceNames));
  const mayInherit = owner.lineage.at(-1)?.hasSuperclass ?? false;
  const merged: Merged[] = [];
  const tentative: string[] = [];
  for (const target of targets) {
    const methods = target.methods?.filter(({ name }) => !own.has(name)) ?? [];
    const canMerge = owner.node.type === "ClassDeclaration";
    const isTyped = ({ isSimple }: TargetMethod): boolean =>
      target.type !== undefined && (!canMerge || (isSimple && !mayInherit));
    for (const method of methods) (isTyped(method) ? addTypedMethod : addUntypedMethod)(owner, target, method);
    if (mayInherit) tentative.push(...methods.map(({ name }) => name));
    const names = methods.filter((method) => !isTyped(method)).map(({ name }) => name);
    if (!target.methods || names.length > 0) merged.push({ target, names: target.methods && names });
  }
  const taken = [...new Set([...own, ...owner.members.instanceNames])].filter((name) => !name.startsWith("#"));
  const setUp = [
    tentative.length > 0 && givingWay(owner, tentative),
    targets.filter(({ methods }) => !methods).map((target) => resolvingLater(owner, target, taken)),
  ];
  const [{ marker }] = targets as [Target];
  if (!owner.file.selection.isEmpty(setUp)) addSetUp(owner, marker, setUp);
  declareMerged(owner, merged, taken, mayInherit);
  // The checker sees no forwarding code for what the interface declares, and would call a private target unused.
  for (const { target } of merged.filter((each) => each.target.member.access === "private")) {
    const use = code`static { void ${target.member.on("this.prototype")}; }`;
    owner.members.addPlain(target.marker.node, only(["check"], use));
  }
}

function call({ file }: ClassModel, target: Target, { name, isOptional }: TargetMethod): Fragment {
  return code`${target.valueIn("this")}«!»${memberAccess(name)}${isOptional && "?."}(...${file.names.local("args")})`;
}

function addTypedMethod(owner: ClassModel, target: Target, method: TargetMethod): void {
  const { names } = owner.file;
  const type = code`${target.type}[${quote(method.name)}]`;
  owner.members.add(
    { name: method.name, marker: target.marker, origin: method },
    code`
      (...${names.local("args")}«: ${names.global("Parameters")}<${type}>»)«: ${names.global("ReturnType")}<${type}>» {
        ${unchecked("these are the method's own parameters")}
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
