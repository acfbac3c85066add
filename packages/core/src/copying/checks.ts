// What a copy would get wrong. The checker runs the same checks again with the relatives that other files hold.
import { Misuse, assignmentsIn, functionLiteral } from "@lombok-ts/syntax";
import { firstLogicIn } from "../construction/written";
import type { Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { readsOf } from "../model/reads";
import { isBoundMethod, isDerived, obstacleTo } from "./derived";
import { constructOption, constructedMember, constructorOwner, isBoundArrow, isConstructed } from "./model";

/** The built-in classes whose content is not in properties. */
const HAS_INSIDES =
  /^(\w*Array|\w*ArrayBuffer|Buffer|DataView|(Weak)?(Map|Set)|WeakRef|Date|RegExp|Promise|Function|Number|String|Boolean|URL|URLSearchParams|(Custom)?Event|EventTarget|DOMException|(HTML|SVG)\w*Element|Headers|Request|Response|Blob|File|FormData|AbortController|\w+Stream)$/;

function choice({ label }: Marker): string {
  return `Write ${label}({ construct: true }) to send copies through the constructor, or construct: false if a copy of the fields is enough.`;
}

export function checkBuiltIn(owner: ClassModel, marker: Marker, root: ClassModel): void {
  const name = root.superclass?.name.replace(/^globalThis\./, "") ?? "";
  if (!HAS_INSIDES.test(name) || root.file.tree.valueNamed(name, root.node)) return;
  const cause = `${marker.label} cannot copy ${owner.name}, because the content of ${name} is in no field.`;
  throw new Misuse(marker.node, `${cause} Keep the ${name} in a field, and do not extend it.`);
}

/** A class in the same hierarchy that takes no part in copying would lose what only its constructor can give. */
export function checkRelatives(owner: ClassModel, marker: Marker): void {
  const relatives = [...(isConstructed(owner) ? [] : owner.lineage), ...owner.descendants];
  for (const other of relatives) {
    const member = other.construction.copiedBy ? undefined : constructedMember(other);
    if (!member) continue;
    const cause = `The copies from ${marker.label} would lack ${member.title}, which only a constructor can create.`;
    throw new Misuse(marker.node, `${cause} Put ${marker.label} on ${other.name} too.`);
  }
  const rival = relatives.find((other) => other.construction.copiedBy && isConstructed(other) !== isConstructed(owner));
  const [above, below] = rival && owner.lineage.includes(rival) ? [rival, owner] : [owner, rival];
  if (below && isConstructed(above) && (constructedMember(above) ?? constructedMember(below))) {
    const cause = `${above.name} is copied through its constructor, and its subclass ${below.name} is not.`;
    throw new Misuse(marker.node, `${cause} Give both construct: true.`);
  }
}

/** Whether its value may refer to the original, and nothing tells the copy to make one of its own. */
function staysBound(field: Field): boolean {
  const { owner, initializer, isStored, isOptedIn } = field;
  if (!isStored || !initializer || isBoundArrow(field) || isBoundMethod(field) || isDerived(field)) return false;
  const literal = functionLiteral(initializer);
  if (!literal) return readsOf(owner, initializer).keepsThis;
  const { fields, unseen, isOpen } = readsOf(owner, literal.body);
  return isOptedIn && literal.type === "ArrowFunctionExpression" && (isOpen || fields.size + unseen.size > 0);
}

/** Why a copy of the fields may not be enough for the part of the object that `other` makes. */
export function doubtAbout(other: ClassModel): string | undefined {
  const written = other.writtenConstructor;
  if (written && firstLogicIn(written)) return `skips the constructor of ${other.name}, which does more than assign`;
  const stuck = other.fields.find(obstacleTo);
  if (stuck) return `keeps the original's ${stuck.title}, and cannot compute it again because ${obstacleTo(stuck)}`;
  const bound = other.fields.find(staysBound);
  if (bound) return `shares ${bound.title}, which holds on to the original`;
  for (const { method } of other.construction.hooks) {
    const { changed } = readsOf(other, method.node.body);
    const isAssigned = (field: Field): boolean =>
      assignmentsIn(method.node.body).some(({ name }) => name === field.declaredName);
    const shared = [...changed].find((field) => field.initializer && !isAssigned(field));
    if (shared) return `runs ${method.title}, which changes the ${shared.title} that it shares with the original`;
  }
  return undefined;
}

/** One that is only declared, so that a superclass has to store it. */
function declaredField({ fields, lineage }: ClassModel): Field | undefined {
  const stored = lineage.slice(1).flatMap((each) => each.fields.filter(({ isStored }) => isStored));
  return fields.find(
    (field) => field.isAmbient && !field.isStatic && !stored.some((other) => other.declaredName === field.declaredName),
  );
}

function packageOfSuperclass(owner: ClassModel): string | undefined {
  const { superclass, node, file } = owner.lineage.at(-1) as ClassModel;
  const binding = superclass && file.tree.valueNamed(superclass.name.replace(/\..*/, ""), node);
  const declaration = binding && file.tree.parentOf(binding);
  const module = declaration?.type === "ImportDeclaration" ? declaration.source.value : "";
  return /^(@[\w-]|\w)/.test(module) ? module : undefined;
}

/** What the file cannot show: a store or other state that the superclass keeps. */
function doubtAboutSuperclass(owner: ClassModel): string | undefined {
  const { hasSuperclass, superclass } = owner.lineage.at(-1) as ClassModel;
  const declared = declaredField(owner);
  const hasAccessor = owner.lineage
    .slice(1)
    .some(({ methods }) => methods.some((each) => each.kind === "set" && each.name === declared?.name));
  if (declared && (hasSuperclass || hasAccessor)) {
    return `may share with the original the store in which the superclass keeps the declared field ${declared.title}`;
  }
  const module = packageOfSuperclass(owner);
  return module && `shares with the original whatever ${superclass?.name} from "${module}" keeps in the object`;
}

/** A new model of Sequelize, say, is another row, which has no attribute that the class does not declare. */
function checkEmptyStore(owner: ClassModel, marker: Marker): void {
  if (!isConstructed(owner) || constructorOwner(owner) || !declaredField(owner) || !packageOfSuperclass(owner)) return;
  const cause = `A copy from ${marker.label} with construct starts as an empty ${owner.name}, and gets only the fields that this file declares.`;
  const fix =
    "Write construct: false to keep all that the superclass stores, or write a constructor that passes it on.";
  owner.file.reporter.warn(marker.node, `${cause} ${fix}`);
}

export function warnOfDoubt(owner: ClassModel, marker: Marker, doubt: string | undefined): void {
  if (doubt !== undefined) {
    owner.file.reporter.warn(marker.node, `A copy from ${marker.label} ${doubt}. ${choice(marker)}`);
  }
}

export function checkDoubts(owner: ClassModel, marker: Marker): void {
  const isUnsaid = constructOption(owner) === undefined || (constructOption(owner) === true && !isConstructed(owner));
  const mayAsk = (other: ClassModel): boolean => other === owner || !other.construction.copiedBy;
  if (isUnsaid) {
    const doubts = [
      ...owner.lineage.filter((other) => mayAsk(other) || isConstructed(other)).map(doubtAbout),
      doubtAboutSuperclass(owner),
    ];
    warnOfDoubt(owner, marker, doubts.find(Boolean));
  }
  if (constructOption(owner) === false) return;
  checkEmptyStore(owner, marker);
  for (const other of owner.descendants.filter(mayAsk)) warnOfSubclass(other, marker);
}

/** For a subclass that has no marker of its own to say which way its copies go. */
export function warnOfSubclass(other: ClassModel, { label }: Marker): void {
  const doubt = doubtAbout(other);
  const fix = `Put ${label}({ construct: true }) on ${other.name} to send copies through its constructor, or construct: false if a copy of the fields is enough.`;
  if (doubt !== undefined) {
    other.file.reporter.warn(other.namePlace, `A copy from the inherited ${label} ${doubt}. ${fix}`);
  }
}
