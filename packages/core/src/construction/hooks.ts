// @PostConstruct along a hierarchy. A method that a subclass overrides runs in that subclass's constructor, and not in
// the one above, where the subclass's fields are still unset. A static says whose turn it is, and statics are inherited,
// so this works across files.
import { functionLiteral } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, causedBy, code } from "../code/code";
import { memberAccess, memberKey } from "../code/spelling";
import type { ClassModel } from "../model/class";
import type { Hook } from "../model/construction";
import type { Field } from "../model/field";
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

/** The hooks that run after an overridden one in the class that declares it, and so may rely on it. */
function followersOf({ declaredName }: Method, ancestors: readonly ClassModel[]): Hook[] {
  return ancestors.toReversed().flatMap(({ construction: { hooks } }) => {
    const index = hooks.findIndex(({ method }) => method.declaredName === declaredName);
    return index < 0 ? [] : hooks.slice(index + 1);
  });
}

/** A field of its class that an override would find unset in the constructor of a superclass. */
function unsetFieldOf({ owner, node }: Method): Field | undefined {
  const { fields, isOpen } = readsOf(owner, node.body);
  return owner.fields.find((field) => field.isStored && (isOpen || fields.has(field)));
}

/** Those that its constructor runs: the overridden ones that wait for the whole object, their followers, and its own. */
export function hooksOf(owner: ClassModel): Hook[] {
  if (!owner.construction.isGenerated) return [];
  const inherited = owner.lineage.toReversed().flatMap((each) => {
    const ancestors = each.lineage.slice(1);
    return overriddenHooks(each, ancestors)
      .filter(({ method }) => method.marker("PostConstruct") ?? unsetFieldOf(method))
      .flatMap((hook) => [
        hook,
        ...followersOf(hook.method, ancestors).filter(({ method }) => canBeOverridden(method)),
      ]);
  });
  const all = [...inherited, ...owner.construction.hooks];
  return all.filter(
    ({ method }, index) => all.findIndex((other) => other.method.declaredName === method.declaredName) === index,
  );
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

/** What goes wrong because the override runs in its own class's constructor, later than the method that it overrides. */
function checkDelay(method: Method, ancestors: readonly ClassModel[]): void {
  const { owner, key, title } = method;
  const waiting = hooksOf(owner).map((hook) => hook.method.declaredName);
  const early = followersOf(method, ancestors).find((hook) => !waiting.includes(hook.method.declaredName))?.method;
  if (early) {
    const fix = `Override ${early.declaredName} too, as a @PostConstruct method that calls super; it must not be private.`;
    owner.file.reporter.warn(key, `${title} waits for the whole object, and so runs after ${early.title}. ${fix}`);
  }
  const inherited = ancestors.flatMap(({ construction }) => construction.hooks).map((hook) => hook.method);
  const written = [method, ...inherited.filter((each) => each.declaredName === method.declaredName)]
    .flatMap((each) => [...readsOf(each.owner, each.node.body).written])
    .filter((field) => field.owner !== owner);
  for (const { initializer, isStored, key: place, title: reader } of owner.fields) {
    if (!isStored || !initializer || functionLiteral(initializer)) continue;
    const { fields, unseen } = readsOf(owner, initializer);
    const unset = written.find((field) => fields.has(field) || unseen.has(field.name));
    if (unset) {
      owner.file.reporter.warn(place, `${reader} reads ${unset.title} before ${title} has set it. Set it in ${title}.`);
    }
  }
}

/** Warns of an override that runs too early, too late for other code, or not at all. */
export function checkOverrides(owner: ClassModel, ancestors: readonly ClassModel[]): void {
  const { reporter } = owner.file;
  const waiting = hooksOf(owner).map(({ method }) => method.declaredName);
  for (const { method } of overriddenHooks(owner, ancestors)) {
    if (waiting.includes(method.declaredName)) checkDelay(method, ancestors);
    const unset = waiting.includes(method.declaredName) ? undefined : unsetFieldOf(method);
    if (!unset) continue;
    const fix = owner.construction.isGenerated
      ? "Mark it @PostConstruct too."
      : "Mark it @PostConstruct, and let a marker such as @NoArgsConstructor generate the constructor.";
    const cause = `${method.title} overrides a @PostConstruct method, so the superclass's constructor calls it before ${unset.title} is set.`;
    reporter.warn(method.key, `${cause} ${fix}`);
  }
  for (const { method } of ancestors.flatMap(({ construction }) => construction.hooks)) {
    const field = owner.fields.find((each) => each.isStored && each.declaredName === method.declaredName);
    if (!field || !canBeOverridden(method)) continue;
    reporter.warn(
      field.key,
      `${method.title} has run by the time that ${field.title} takes its place. Make that a method.`,
    );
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
