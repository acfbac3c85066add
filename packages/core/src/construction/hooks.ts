// @PostConstruct along a hierarchy. A method that a subclass overrides runs in that subclass's constructor, and not in
// the one above, where the subclass's fields are still unset. A static says whose turn it is, and statics are inherited,
// so this works across files.
import type { Fragment } from "../code/code";
import { NOT_COVERED, causedBy, code } from "../code/code";
import { memberAccess, memberKey } from "../code/spelling";
import type { ClassModel } from "../model/class";
import type { Hook } from "../model/construction";
import type { Method } from "../model/method";
import { readsOf } from "../model/reads";
import { forced } from "./force";

function canBeOverridden({ access, isComputed }: Method): boolean {
  return access !== "private" && !isComputed;
}

function turnOf({ name }: Method): string {
  return `$$runs$${name}`;
}

/** The hooks of `ancestors` that the class overrides, each with the method that does. */
export function overriddenHooks(owner: ClassModel, ancestors: readonly ClassModel[]): Hook[] {
  return ancestors
    .flatMap(({ construction }) => construction.hooks)
    .flatMap(({ method, marker }) => {
      const override = owner.methods.find((each) => !each.isStatic && each.declaredName === method.declaredName);
      return override && canBeOverridden(method) ? { method: override, marker } : [];
    });
}

/** Those that its constructor runs: its own, and the overridden ones that wait for the whole object. */
export function hooksOf(owner: ClassModel): Hook[] {
  if (!owner.construction.isGenerated) return [];
  const overridden = owner.lineage.flatMap((each) => overriddenHooks(each, each.lineage.slice(1)));
  const own = owner.construction.hooks;
  const isFirst = ({ method }: Hook, index: number, all: readonly Hook[]): boolean =>
    all.findIndex((other) => other.method.declaredName === method.declaredName) === index;
  const inherited = overridden.filter(({ method }) => !own.some((hook) => hook.method.name === method.name));
  return [...inherited, ...own].filter(isFirst);
}

function takesTurns(owner: ClassModel, { method }: Hook): boolean {
  return canBeOverridden(method) && (owner.hasSuperclass || owner.mayBeExtended);
}

/** @param newTarget The class of the object. */
export function runningHooks(owner: ClassModel, newTarget: Fragment): Fragment {
  return hooksOf(owner).map((hook) => {
    const hasTurn =
      takesTurns(owner, hook) && code`if (${newTarget}${memberAccess(turnOf(hook.method))} === ${owner.self}) `;
    return causedBy(hook.marker.node, code`${hasTurn}${hook.method.on()}();`);
  });
}

export function addTurns(owner: ClassModel): void {
  for (const hook of hooksOf(owner).filter((each) => takesTurns(owner, each))) {
    const name = turnOf(hook.method);
    const getter = code`
      ${NOT_COVERED}
      static ${owner.members.override(name, true)}get ${memberKey(name)}()«: unknown» {
        return ${owner.self};
      }
    `;
    owner.members.addPlain(hook.marker.node, getter);
  }
}

/** Warns of an override that runs in the constructor of a superclass, and reads a field that is unset by then. */
export function checkOverrides(owner: ClassModel, ancestors: readonly ClassModel[]): void {
  const waiting = hooksOf(owner).map(({ method }) => method);
  for (const { method } of overriddenHooks(owner, ancestors)) {
    const { fields, isOpen } = readsOf(owner, method.node.body);
    const unset = owner.fields.find((field) => !field.isStatic && !field.isAmbient && (isOpen || fields.has(field)));
    if (!unset || waiting.includes(method)) continue;
    const fix = owner.construction.isGenerated
      ? "Mark it @PostConstruct too."
      : "Mark it @PostConstruct, and let a marker such as @NoArgsConstructor generate the constructor.";
    const cause = `${method.title} overrides a @PostConstruct method, so the superclass's constructor calls it before ${unset.title} is set.`;
    owner.file.reporter.warn(method.key, `${cause} ${fix}`);
  }
}

/** Warns of a hook that would see the stand-ins which `force` gives, before a library has put the real values in. */
export function checkForcedHooks(owner: ClassModel): void {
  const { hydrating } = owner.construction;
  if (!hydrating || hydrating.marker.has("postConstruct")) return;
  for (const { method } of hooksOf(owner)) {
    const field = [...readsOf(owner, method.node.body).fields].find((each) => each.owner === owner && forced(each));
    if (!field) continue;
    const cause = `In new ${owner.name}(), ${method.title} reads ${field.title} while that is still 0, false or null.`;
    const fix = "Add postConstruct: false to skip it there, or true to run it.";
    owner.file.reporter.warn(hydrating.marker.placeOf("force"), `${cause} ${fix}`);
  }
}
