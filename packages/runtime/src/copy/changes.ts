// The argument of `copy()`.
import { assignChanges } from "./assign";

type Exact<Fields, Given> = { [Key in keyof Given]: Key extends keyof Fields ? Fields[Key] : never };

/** Some of `Fields`. `Given` is inferred, and keeps out unknown keys and an `undefined` that the field does not allow. */
export type Changes<Fields, Given> = Given & NoInfer<Partial<Fields> & Exact<Fields, Given>>;

type ChangesOf<Copy> = Copy extends (changes?: Changes<infer Fields, object>) => unknown ? Fields : unknown;

/** The fields that the `copy()` of a superclass takes. The intersection reaches one that is protected. */
export type InheritedChanges<Parent> = [Parent & { copy: unknown }] extends [never]
  ? unknown
  : ChangesOf<(Parent & { copy: unknown })["copy"]>;

/** The `copy()` of a subclass starts from that of its superclass, if there is one, which then calls its `$$change`. */
export function inheritedCopy<Original extends object>(
  original: Original,
  Class: { readonly prototype: unknown },
  changes: object | undefined,
): Original | undefined {
  const { copy } = Object.getPrototypeOf(Class.prototype) as { copy?: unknown };
  return typeof copy === "function" ? (copy.call(original, changes) as Original) : undefined;
}

/** Sets a field of an unfinished copy, which may be a setter. */
export function changeField(original: object, copy: object, name: string, value: unknown): void {
  assignChanges(original, copy, { [name]: value });
}
