// The parameter lists of a generated constructor.
import { Misuse } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { causedBy, code, commas } from "../code/code";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import type { Signature } from "../model/signature";
import { declareInherited, inheritedParameters } from "./inherited";

/** What a constructor with `callSuper` passes on. */
export function superArguments(owner: ClassModel, signature: Signature): Fragment {
  const inherited = inheritedParameters(owner, signature);
  if (inherited) return commas(inherited.map(({ name }) => name));
  return signature.callSuper && `...${owner.file.names.local("superArgs")}`;
}

/** @param isDeclaration Whether it is for the constructor itself. */
export function superParameter(owner: ClassModel, signature: Signature, isDeclaration = false): Fragment {
  const { callSuper, marker } = signature;
  if (!callSuper) return undefined;
  const inherited = inheritedParameters(owner, signature);
  if (inherited) return commas(declareInherited(owner, inherited, isDeclaration));
  const { superclass, file } = owner;
  if (!superclass) {
    throw new Misuse(
      marker.placeOf("callSuper"),
      `callSuper needs a superclass that has a name. Assign it to a const, and extend that.`,
    );
  }
  const type = code`${file.names.global("ConstructorParameters")}<typeof ${superclass.name}${superclass.typeArguments}>`;
  return code`...${file.names.local("superArgs")}«: ${type}»`;
}

export function argumentType(field: Field): Fragment {
  return code`${field.typeWithoutThis()}${field.hasDefault && !field.admitsUndefined && " | undefined"}`;
}

export function typing(field: Field, isOptional: boolean): Fragment {
  return isOptional ? code`?: ${field.typeWithoutThis()}` : code`: ${argumentType(field)}`;
}

export function lastNeededOf(parameters: readonly Field[]): number {
  return parameters.findLastIndex((field) => !field.hasDefault && !field.admitsUndefined);
}

/** A signature's parameters, as callers see them. Those at the end that can be left out are optional. */
export function parameterList(owner: ClassModel, signature: Signature, canOmit = true): Fragment {
  const { parameters, callSuper } = signature;
  const lastNeeded = canOmit && !callSuper ? lastNeededOf(parameters) : Infinity;
  const list = parameters.map((field, index) =>
    causedBy(field.key, code`${field.variable}«${typing(field, index > lastNeeded)}»`),
  );
  return commas([...list, superParameter(owner, signature)]);
}
