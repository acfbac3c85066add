// The option `construct`: a copy goes through the hand-written constructor, as in Lombok.
import { Misuse, assignmentsIn, functionLiteral, isPrimitiveLiteral, usesThis } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { NOT_COVERED, RUNNING, code, commas, only, quote, unchecked } from "../code/code";
import { fieldFor, receiversOf, transformedField } from "../construction/written";
import type { Marker } from "../markers/marker";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import type { Method } from "../model/method";
import { readsOf } from "../model/reads";
import { handOver, handOverFunction } from "./blank";
import type { Change } from "./changes";
import { entry } from "./changes";
import { constructedMember, constructorOwner } from "./model";

const CONSTRUCT = "$$construct";

/** Where a copy gets the argument for a parameter: from a field, or from a property that the file does not show. */
interface Argument {
  readonly source: Field | string;
  readonly isRest: boolean;
  readonly hasDefault: boolean;
}

export interface Constructed {
  readonly args: readonly Argument[];
  /** The fields that the constructor would only give a first value, and that may have another by now. */
  readonly carried: readonly Field[];
}

function argumentsOf(owner: ClassModel, marker: Marker): Argument[] {
  const holder = constructorOwner(owner);
  const written = holder?.writtenConstructor;
  const needs = `${marker.label} with construct calls the constructor of ${owner.name}`;
  if (!written) {
    const signature = holder?.construction.signatures.at(-1);
    if (holder && (!signature || signature.callSuper)) {
      throw new Misuse(
        marker.node,
        `${needs}, and cannot tell its arguments. Write that constructor by hand, or write construct: false.`,
      );
    }
    return (signature?.parameters ?? []).map((source) => ({ source, isRest: false, hasDefault: source.hasDefault }));
  }
  return written.parameters.map((parameter) => {
    const name = parameter.id?.name;
    const isGetter = owner.lineage.some(({ methods }) =>
      methods.some((each) => each.kind === "get" && each.declaredName === name),
    );
    const source = fieldFor(written, parameter) ?? (isGetter || owner.hasUnseenAncestor ? name : undefined);
    if (source === undefined || (typeof source !== "string" && source.isPrivateName && source.owner !== owner)) {
      const fix = "Give it the name of the field that holds its value, or write construct: false.";
      throw new Misuse(parameter.node, `${needs}, and no field holds the value for this parameter. ${fix}`);
    }
    const transformed = transformedField(written, parameter);
    if (transformed) {
      const cause = `${needs}, which would compute ${transformed.title} from its own value again.`;
      throw new Misuse(
        parameter.node,
        `${cause} Name the parameter after a getter that gives the argument back, or write construct: false.`,
      );
    }
    return { source, isRest: parameter.isRest, hasDefault: parameter.defaultValue !== undefined };
  });
}

/** Whether a constructor or the initializer makes its value from the object. */
function isMadeFromObject({ owner, initializer, declaredName }: Field): boolean {
  const body = owner.writtenConstructor?.node.body;
  if (body && assignmentsIn(body).some(({ name, value }) => name === declaredName && usesThis(value))) return true;
  return initializer !== undefined && !functionLiteral(initializer) && readsOf(owner, initializer).keepsThis;
}

/** Whether a `readonly` field is a part of what the constructor sets up, or the same in every object. */
function isLeftToConstructor(field: Field, owner: ClassModel): boolean {
  const { initializer, isPrivateName } = field;
  if (!field.isReadonly || field.isChangeable) return false;
  if (initializer && (isPrimitiveLiteral(initializer) || usesThis(initializer))) return true;
  const setUp = owner.lineage
    .flatMap((each) => [each.writtenConstructor ?? [], each.construction.hooks.map(({ method }) => method)])
    .flat();
  const isUsed = ({ owner: holder, node }: Method): boolean =>
    readsOf(holder, node.body).fields.has(field) &&
    !assignmentsIn(node.body).some(({ name }) => name === field.declaredName);
  return (isPrivateName && field.owner !== owner) || setUp.some(isUsed);
}

export function constructedCopy(owner: ClassModel, marker: Marker): Constructed {
  const args = argumentsOf(owner, marker);
  const written = constructorOwner(owner)?.writtenConstructor;
  const given = written?.parameters.flatMap((each) => receiversOf(written, each)).map(({ field }) => field) ?? [];
  const isFilledByHook = (field: Field): boolean =>
    field.owner.construction.hooks.some(({ method }) => readsOf(field.owner, method.node.body).written.has(field));
  const carried = owner.lineage
    .toReversed()
    .flatMap(({ fields }) => fields)
    .filter((field) => !field.isStatic && !field.isLazy && !field.isComputed && !isLeftToConstructor(field, owner))
    .filter((field) => !args.some(({ source }) => source === field) && !given.includes(field))
    .filter((field) => !isMadeFromObject(field) && !isFilledByHook(field));
  const unreachable = carried.find((field) => field.isPrivateName && field.owner !== owner);
  if (unreachable) {
    const fix = "Make it protected or readonly, or write construct: false.";
    throw new Misuse(
      marker.node,
      `The copies from ${marker.label} with construct would lose the value of ${unreachable.title}. ${fix}`,
    );
  }
  const [late] = carried;
  if (late && owner.construction.frozenBy && owner.lineage.some(constructedMember)) {
    const cause = `The constructor of ${owner.name} freezes the copy before ${marker.label} can set ${late.title}.`;
    throw new Misuse(marker.node, `${cause} Give it a parameter for that field, or write construct: false.`);
  }
  const reads = written && readsOf(written.owner, written.node.body);
  const stale = carried.find((field) => field.isChangeable && reads?.fields.has(field) && !reads.written.has(field));
  if (stale) {
    const cause = `In a copy from ${marker.label}, the constructor reads ${stale.title} before it has the copy's value.`;
    owner.file.reporter.warn(stale.key, `${cause} Give the constructor a parameter for it.`);
  }
  return { args, carried };
}

/** @param holder Has the values, but for the `#private` ones and those that change. */
export function constructing(
  owner: ClassModel,
  { args, carried }: Constructed,
  holder: string,
  { fields: changed, given }: Change = { fields: [] },
): Fragment {
  const { header, names } = owner.file;
  const valueOf = (source: Field | string): Fragment => {
    if (typeof source === "string") return code`${header.runtime("inheritedValue")}(${holder}, ${quote(source)})`;
    if (changed.includes(source)) return source.variable;
    if (source.access === "private" && source.owner !== owner) return code`${holder}[${quote(source.name)}]`;
    return source.on(source.isPrivateName ? "this" : holder);
  };
  // The constructor computes these, unless they are what changes.
  const computed = changed.filter((field) => !args.some(({ source }) => source === field) && !carried.includes(field));
  const testFor = (field: Field): Fragment => computed.includes(field) && given?.has(field);
  const all = [...carried, ...computed];
  const isFunction = (field: Field): boolean =>
    !changed.includes(field) &&
    (field.owner === owner || field.access !== "private") &&
    !!functionLiteral(field.initializer);
  const later = all.filter((field) => field.isPrivateName || isFunction(field));
  const entries = all
    .filter((field) => !later.includes(field) && (changed.includes(field) || !functionLiteral(field.initializer)))
    .map((field) => {
      const [test, own] = [testFor(field), entry(field, valueOf(field))];
      return test ? code`...(${test} && { ${own} })` : own;
    });
  const list = commas(args.map(({ source, isRest }) => code`${isRest && "..."}${valueOf(source)}`));
  const copy = names.local("copy");
  // `undefined` asks the constructor for the default.
  const restored = args.flatMap(({ source, hasDefault }) => {
    if (typeof source === "string" || !hasDefault || !(source.admitsUndefined || !owner.file.isTypeScript)) return [];
    const missing = names.global("undefined");
    const restoring = code`
      if (${valueOf(source)} === ${missing}) {
        ${unchecked("the copy is not finished yet")}
        ${source.on(copy)} = ${missing};
      }
    `;
    return [restoring];
  });
  const hasOthers = later.length + restored.length > 0;
  const carry = (field: Field): Fragment => {
    const statement = isFunction(field) ? handOverFunction(field, copy) : handOver(field, copy, valueOf(field));
    const guarded = code`
      if (${testFor(field)}) {
        ${statement}
      }
    `;
    return testFor(field) ? guarded : statement;
  };
  const others = code`
    (${copy}) => {
      ${later.map(carry)}
      ${restored}
    }
  `;
  const carrying = [
    entries.length > 0 ? code`{ ${commas(entries)} }` : (hasOthers || given?.argument) && "{}",
    hasOthers ? others : given?.argument && names.global("undefined"),
    given?.argument,
  ];
  const call = code`${header.runtime("constructCopy")}(${commas([holder, owner.self, code`[${list}]`, ...carrying])})`;
  // The checker verifies that a constructor which the file does not show needs no arguments.
  const proof = !constructorOwner(owner) && !owner.isAbstract && only(["check"], code`void new ${owner.type}();`);
  return [proof, only(RUNNING, code`return ${call};`), only(["check"], "return this;")];
}

/** The withers that the class inherits know nothing of its constructor, and find it through this method. */
export function addConstructHook(owner: ClassModel, marker: Marker, constructed: Constructed): void {
  if (!owner.hasSuperclass) return;
  const changed = owner.file.names.local("changed");
  const method = code`
    ${NOT_COVERED}
    ${owner.members.override(CONSTRUCT)}${CONSTRUCT}«?»(${changed}«: this»)«: this» {
      ${constructing(owner, constructed, changed)}
    }
  `;
  owner.members.addPlain(marker.node, only(RUNNING, method));
}
