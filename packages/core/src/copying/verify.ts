// What the relatives in other files mean for the copies of a class.
import { Misuse, keyName } from "@lombok-ts/syntax";
import type { Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { readsOf } from "../model/reads";
import { checkBuiltIn, doubtAbout, warnOfDoubt, warnOfSubclass } from "./checks";
import { constructedCopy } from "./constructed";
import { isBoundMethod, isDerived } from "./derived";
import { constructOption, constructedMember, isConstructed } from "./model";

/** A library's declarations have no markers, but do show the methods that copy. */
function isCopied({ construction, node }: ClassModel): boolean {
  const isWither = (member: (typeof node.body.body)[number]): boolean =>
    member.type === "TSDeclareMethod" && /^with\P{Ll}|^copy$/u.test(keyName(member.key, member.computed) ?? "");
  return construction.copiedBy !== undefined || node.body.body.some(isWither);
}

/** A field that the copies would have to compute again, in a class that has no code for that. */
function staleField(other: ClassModel, family: readonly ClassModel[]): Field | undefined {
  const changing = new Set(
    family.flatMap(({ fields }) => fields.filter(({ isChangeable }) => isChangeable)).map(({ name }) => name),
  );
  const isMember = (name: string): boolean => family.some(({ methods }) => methods.some((each) => each.name === name));
  return other.fields.find((field) => {
    if (isBoundMethod(field)) return true;
    if (!field.initializer || !isDerived(field)) return false;
    const { fields, unseen, isOpen } = readsOf(other, field.initializer);
    const names = [...[...fields].map(({ name }) => name), ...unseen];
    return isOpen || names.some((name) => changing.has(name)) || [...unseen].some(isMember);
  });
}

function verifyAncestors(owner: ClassModel, marker: Marker, ancestors: readonly ClassModel[]): void {
  const { reporter } = owner.file;
  checkBuiltIn(owner, marker, ancestors.at(-1) as ClassModel);
  if (isConstructed(owner)) {
    const { args, carried } = constructedCopy(owner, marker);
    const known = [...args.map(({ source }) => source), ...carried].map((each) =>
      typeof each === "string" ? each : each.name,
    );
    const isOurs = ({ file }: ClassModel): boolean => !/[\\/]node_modules[\\/]/.test(file.filename);
    const lost = ancestors
      .filter(isOurs)
      .flatMap(({ fields }) => fields)
      .find((field) => field.isEligible && (!field.isReadonly || field.isChangeable) && !known.includes(field.name));
    const carrying = lost?.access === "private" ? "Make it protected, and repeat" : "Repeat";
    const fix = `${carrying} it in ${owner.name} with "declare", so that it is carried over, or make it readonly.`;
    if (lost) {
      reporter.warn(marker.node, `A copy from ${marker.label} with construct starts ${lost.title} anew. ${fix}`);
    }
    return;
  }
  // One that takes part in copying answers for those above it.
  const first = ancestors.findIndex((each) => isCopied(each) && !isConstructed(each));
  const passive = first < 0 ? ancestors : ancestors.slice(0, first);
  for (const other of passive) {
    const member = constructedMember(other);
    if (!member) continue;
    const cause = `The copies from ${marker.label} would lack ${member.title}, which only a constructor can create.`;
    const fix = isConstructed(other)
      ? `Write ${marker.label}({ construct: true }).`
      : `Put ${marker.label} on ${other.name} too.`;
    throw new Misuse(marker.node, `${cause} ${fix}`);
  }
  if (constructOption(owner) === undefined) warnOfDoubt(owner, marker, passive.map(doubtAbout).find(Boolean));
  const stale = passive.map((other) => staleField(other, [...owner.lineage, ...ancestors])).find(Boolean);
  if (stale && !stale.owner.construction.copiedBy) {
    const cause = `A copy from ${marker.label} would keep the ${stale.title} that was computed for the original.`;
    reporter.warn(marker.node, `${cause} Put ${marker.label} on ${stale.owner.name} too.`);
  }
}

/** For a class without a marker of its own, whose objects inherit withers. */
function verifyHeir(owner: ClassModel, copied: ClassModel, ancestors: readonly ClassModel[]): void {
  const marker = copied.construction.copiedBy as Marker;
  const inherited = `the ${marker.label} of ${copied.name}`;
  const member = constructedMember(owner);
  if (member) {
    const cause = `The copies from ${inherited} would lack ${member.title}, which only a constructor can create.`;
    const fix = `Use TypeScript's private and plain methods here, or put ${marker.label}({ construct: true }) on ${owner.name}.`;
    throw new Misuse(member.key, `${cause} ${fix}`);
  }
  if (constructOption(copied) !== false) warnOfSubclass(owner, marker);
  const stale = staleField(owner, [...owner.lineage, ...ancestors]);
  if (!stale) return;
  const cause = `A copy from ${inherited} would keep the ${stale.title} that was computed for the original.`;
  owner.file.reporter.warn(stale.key, `${cause} Put ${marker.label} on ${owner.name} too.`);
}

export function verifyCopies(owner: ClassModel, ancestors: readonly ClassModel[]): void {
  const marker = owner.construction.copiedBy;
  if (marker) return verifyAncestors(owner, marker, ancestors);
  const copied = ancestors.find(({ construction }) => construction.copiedBy);
  const isSeenByBuild = [...owner.lineage, ...owner.descendants].some(({ construction }) => construction.copiedBy);
  if (copied && !isSeenByBuild) verifyHeir(owner, copied, ancestors);
}
