// @Builder, on a class or a method.
import type { ClassModel, Fragment, Members, Method } from "@lombok-ts/core";
import {
  Misuse,
  angled,
  code,
  copyType,
  declareTypeParameter,
  listed,
  nullCheck,
  quote,
  typeParametersOf,
} from "@lombok-ts/core";
import { addEntry, buildHead, creation, declareBuilder, membersOf, ownerValue } from "./declaration";
import { moveDefault } from "./defaults";
import type { BuilderModel } from "./model";
import { PlainTypes } from "./plain-types";
import { addStorageAndSetters } from "./setters";
import { addToString } from "./to-string";
import { builtValue, filling, keepingFlag, restoring } from "./values";

/** Where the builder of an instance method keeps the instance. */
const RECEIVER = "$$this";

export function generatePlain(model: BuilderModel): void {
  const { owner, target, written } = model;
  const method = target?.kind === "method" ? target : undefined;
  const members = membersOf(model);
  const types = new PlainTypes(model);
  if (method && !method.isStatic) {
    members.addPlain(
      model.marker.node,
      code`«private »${RECEIVER}«: ${owner.outerType} | undefined» = ${owner.file.names.global("undefined")};`,
    );
  }
  for (const { defaultField } of model.slots) if (defaultField) moveDefault(defaultField);
  addStorageAndSetters(model, members, types);
  addBuild(model, members, types, method);
  addToString(model, members);
  if (written) extendTypeParameters(model, written, types);
  else declareBuilder(model, members, types.declaredParameters);
  addStart(model, types, method);
  if (model.hasToBuilder) addToBuilder(model, types, method);
}

function addBuild(model: BuilderModel, members: Members, types: PlainTypes, method: Method | undefined): void {
  const { owner, slots, target } = model;
  const values = slots.map((slot) => code`${slot.isRest && "..."}${builtValue(model, slot, "this")}`);
  const fitsLine = slots.length <= 3 && !slots.some((slot) => keepingFlag(model, slot));
  // A generated constructor makes these checks itself.
  const checks = slots.map(
    ({ name, storage, field, hasDefault, singular }) =>
      target?.kind === "constructor" &&
      field?.isNonNull &&
      field.owner === owner &&
      !singular &&
      nullCheck(owner.file, { name, value: `this.${storage}`, hasDefault }),
  );
  const returned = method?.returnType;
  const isCopyable = returned && returned.type !== "TSTypePredicate";
  const returnType = method ? isCopyable && copyType(returned, owner.outerType) : owner.outerType;
  const result = method
    ? code`${callee(method)}${listed("(", values, ")", fitsLine)}`
    : creation(model, values, fitsLine);
  const built = owner.file.names.local("built");
  const restored = restoring(model, built);
  members.add(
    buildHead(model),
    code`
      (${types.complete})${returnType && code`«: ${returnType}»`} {
        ${checks}
        ${restored.length > 0 ? [code`const ${built} = ${result};`, restored, `return ${built};`] : code`return ${result};`}
      }
    `,
  );
}

function callee(method: Method): Fragment {
  const { owner, name, isStatic, access, isOverloaded } = method;
  const receiver = isStatic ? ownerValue(owner) : code`this.${RECEIVER}«!»`;
  const member = access === "public" ? method.on(receiver) : code`${receiver}[${quote(name)}]`;
  return isOverloaded ? code`«(»${member}« as (...args: unknown[]) => never)»` : member;
}

function addStart(model: BuilderModel, types: PlainTypes, method: Method | undefined): void {
  const { owner, builderMethodName, typeParameters } = model;
  const isStatic = !method || method.isStatic;
  const own = isStatic ? typeParameters : typeParameters.slice(owner.typeParameters.length);
  const builder = owner.file.names.local("builder");
  const statements = code`
    const ${builder} = new ${types.builder()}();
    ${builder}[${quote(RECEIVER)}] = this;
    return ${builder};
  `;
  addEntry(
    model,
    builderMethodName,
    isStatic,
    code`${types.starting(own)}()«: ${types.builder()}»`,
    isStatic ? code`return new ${types.builder()}();` : statements,
  );
}

function addToBuilder(model: BuilderModel, types: PlainTypes, method: Method | undefined): void {
  const { owner, marker } = model;
  if (method && typeParametersOf(method.node).length !== owner.typeParameters.length) {
    throw new Misuse(
      marker.placeOf("toBuilder"),
      `toBuilder needs ${method.title} to have the type parameters of ${owner.name}. Declare the same ones, in the same order.`,
    );
  }
  const type = types.builder(
    "never",
    owner.typeParameters.map(({ name }) => name),
  );
  const builder = owner.file.names.local("builder");
  // The builder is invariant. With type parameters of its own, this method does not make the class so too.
  const own = owner.typeParameters.map((each) => declareTypeParameter(each));
  addEntry(
    model,
    "toBuilder",
    false,
    code`${angled(own)}(${own.length > 0 && code`«this: ${owner.type}»`})«: ${type}»`,
    code`
      const ${builder} = new ${type}();
      ${filling(model, builder)}
      return ${builder};
    `,
  );
}

function extendTypeParameters(model: BuilderModel, written: ClassModel, types: PlainTypes): void {
  const { file, node } = written;
  const names = (list: readonly { name: string }[]): string => list.map(({ name }) => name).join(", ");
  if (file.isTypeScript && names(written.typeParameters) !== names(model.typeParameters)) {
    const wanted =
      model.typeParameters.length > 0 ? `the type parameters <${names(model.typeParameters)}>` : "no type parameters";
    throw new Misuse(
      node.id ?? node,
      `${written.name} is filled in by ${model.marker.label}, so it must have ${wanted}. Change its declaration.`,
    );
  }
  written.edits.addTypeParameter(types.missingParameter);
}
