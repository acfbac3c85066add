/** What a builder passes for a field that is to hold `undefined`, which would itself ask for the field's default. */
export const keptUndefined = /* @__PURE__ */ Symbol.for("lombok-ts.keptUndefined") as never;

/** The type of the builder of a `@SuperBuilder` class, or of an empty one for any other class. */
export type BuilderOf<Built> = Built extends { $fill(builder: never): infer Builder extends { $$required: object } }
  ? Builder
  : { $$required: object };

/** The class that the builder of a subclass of `parent` extends. */
export function builderClassOf(parent: object): unknown {
  const { name } = parent as { name: string };
  if (!("$Builder" in parent)) {
    return class {
      toString(): string {
        return name;
      }
    };
  }
  if (Object.prototype.hasOwnProperty.call(parent, "$Builder")) return parent.$Builder;
  throw new TypeError(`${name} is between two @SuperBuilder classes. Put @SuperBuilder on it too`);
}
