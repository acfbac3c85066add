// A lazy member is an accessor on the prototype, so a property that another class of the hierarchy puts on the object
// takes its place.
import type { ClassModel, Field, Marker, Method } from "@lombok-ts/core";
import { Misuse, endOf, unchecked } from "@lombok-ts/core";

function isOwnProperty(field: Field): boolean {
  return field.isStored && field.node.type !== "ClassAccessorProperty";
}

export function checkUncovered(member: Field | Method, marker: Marker, ancestors: readonly ClassModel[]): void {
  const { owner, declaredName, isStatic, isPrivateName, isComputed, title } = member;
  if (isStatic || isPrivateName || isComputed) return;
  const cover = ancestors
    .flatMap(({ fields }) => fields)
    .find((field) => field.declaredName === declaredName && isOwnProperty(field));
  if (!cover) return;
  const message = `The field ${cover.title} would take the place of the lazy ${title}. Make that one @Lazy or abstract too.`;
  // Babel 7 drops a declaration that has no value, and a library's declarations do not tell what it is.
  const isSet = (cover.initializer ?? cover.parameter) !== undefined || cover.owner.construction.isGenerated;
  if (isSet) throw new Misuse(marker.node, message);
  owner.file.reporter.warn(marker.node, message);
}

export function verifyOverrides(owner: ClassModel, ancestors: readonly ClassModel[]): void {
  for (const member of owner.written) {
    const marker = member.marker("Lazy");
    if (marker) owner.file.reporter.attempt(() => checkUncovered(member, marker, ancestors));
  }
  const lazyFields = ancestors
    .flatMap(({ fields }) => fields)
    .filter((each) => each.isLazy && !each.isStatic && !each.isPrivateName);
  for (const field of owner.fields.filter(isOwnProperty)) {
    const lazy = lazyFields.find(({ declaredName }) => declaredName === field.declaredName);
    const cause = `${field.title} takes the place of the lazy ${lazy?.title}, which stock TypeScript refuses once that is delomboked.`;
    if (lazy) owner.file.reporter.warn(field.key, `${cause} Mark it @Lazy too.`);
  }
}

/** TypeScript lets no field override an accessor, nor the reverse, though the checker saw two fields. */
export function excuseOverrides(field: Field): void {
  const { owner, declaredName, isStatic, isPrivateName } = field;
  if (isStatic || isPrivateName) return;
  const isPlainNamesake = (other: Field): boolean =>
    other.declaredName === declaredName &&
    !other.isStatic &&
    !other.isLazy &&
    other.node.type !== "ClassAccessorProperty";
  const below = owner.descendants.flatMap(({ fields }) => fields).filter(isPlainNamesake);
  const isBelowField = owner.lineage
    .flatMap(({ fields }) => fields)
    .some((other) => isPlainNamesake(other) && !("abstract" in other.node && other.node.abstract));
  for (const { headStart, node } of isBelowField ? [field, ...below] : below) {
    const range = { start: headStart, end: endOf(node) };
    const excuse = unchecked("a lazy field is an accessor, and overrides or is overridden like a field");
    owner.file.edits.wrap(range, (declaration) => [excuse, declaration], ["delombok"]);
  }
}
