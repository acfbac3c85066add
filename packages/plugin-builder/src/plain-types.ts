import type { Node } from "@babel/types";
import type { Fragment, TypeParameter } from "@lombok-ts/core";
import { angled, code, declareTypeParameter, joined, quote, some } from "@lombok-ts/core";
import type { BuilderModel, Slot } from "./model";
import type { SetterTyping } from "./setters";
import { setterName } from "./setters";

function mentions(type: Node, { name }: TypeParameter): boolean {
  return some(type, (node) => node.type === "Identifier" && node.name === name);
}

/**
 * The types of a plain builder.
 *
 * Its last type parameter is the union of the required names that are still missing. Each setter takes its own out, and
 * `build` accepts only a builder in which none is left. A type parameter of the built class starts as `never`, and the
 * first setter that mentions it infers it.
 */
export class PlainTypes implements SetterTyping {
  readonly storageAccess = "private";
  readonly #required: ReadonlySet<Slot>;
  readonly #missing: string | undefined;
  readonly #inferred: readonly TypeParameter[];

  constructor(private readonly model: BuilderModel) {
    const { slots, isChecked, written, owner, target, typeParameters } = model;
    // Nothing tells what a hand-written setter sets.
    const isTracked = (slot: Slot): boolean =>
      slot.isRequired && !written?.members.isWritten(setterName(model, slot.name));
    this.#required = new Set(isChecked ? slots.filter(isTracked) : []);
    this.#missing = this.#required.size > 0 ? owner.file.names.local("Missing") : undefined;
    const isGiven = (parameter: TypeParameter): boolean =>
      target?.kind === "method" && !target.isStatic && owner.typeParameters.includes(parameter);
    // Were a setter to infer `T` anew, `K extends keyof T` would no longer fit it.
    const constrainsOthers = (parameter: TypeParameter): boolean =>
      typeParameters.some((other) => other !== parameter && other.constraint && mentions(other.constraint, parameter));
    const isInferred = (each: TypeParameter): boolean => !each.default && !isGiven(each) && !constrainsOthers(each);
    this.#inferred = isChecked && !written ? typeParameters.filter(isInferred) : [];
  }

  /** The declaration of the parameter for the missing names, if there is one. */
  get missingParameter(): Fragment {
    return (
      this.#missing &&
      code`out ${this.#missing} = ${joined(
        [...this.#required].map(({ name }) => quote(name)),
        " | ",
      )}`
    );
  }

  get declaredParameters(): Fragment {
    const own = this.model.typeParameters.map(
      (each) => code`${this.#inferred.includes(each) && "in out "}${declareTypeParameter(each)}`,
    );
    return angled([...own, this.missingParameter].filter(Boolean));
  }

  /** The type parameters of the method that starts a builder. */
  starting(parameters: readonly TypeParameter[]): Fragment {
    const hasDefault = (index: number): boolean =>
      parameters.slice(0, index + 1).some((each) => each.default ?? this.#inferred.includes(each));
    return angled(parameters.map((each, index) => declareTypeParameter(each, hasDefault(index) && "never")));
  }

  /** The builder's type with the given missing names; without them, with all. */
  builder(missing?: Fragment, args: readonly Fragment[] = this.model.typeParameters.map(({ name }) => name)): Fragment {
    return code`${this.model.className}${angled(this.#missing && missing ? [...args, missing] : args)}`;
  }

  /** The `this` parameter of `build`. */
  get complete(): Fragment {
    return this.#missing && code`«this: ${this.builder("never")}»`;
  }

  returns(slot: Slot): Fragment {
    return this.#required.has(slot) && this.builder(this.#missingAfter(slot));
  }

  asserted(): Fragment {
    return code`this & ${this.builder("never")}`;
  }

  overloads(slot: Slot, parameters: Fragment, types: readonly Node[]): Fragment[] {
    const mentioned = this.#inferred.filter((parameter) => types.some((type) => mentions(type, parameter)));
    // With several in one type, any one of them may already be known.
    const choices =
      mentioned.length > 1 ? [mentioned, ...mentioned.map((each) => [each])] : mentioned.map((each) => [each]);
    return choices.map((open) => {
      const args = this.model.typeParameters.map((each) => (open.includes(each) ? "never" : each.name));
      const generics = angled(open.map((each) => declareTypeParameter(each)));
      return code`${generics}(this: ${this.builder(this.#missing, args)}, ${parameters}): ${this.builder(this.#missingAfter(slot))}`;
    });
  }

  #missingAfter(slot: Slot): Fragment {
    const exclude = this.model.owner.file.names.global("Exclude");
    return this.#required.has(slot) ? code`${exclude}<${this.#missing}, ${quote(slot.name)}>` : this.#missing;
  }
}
