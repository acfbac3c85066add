// A class that compares only primitives can be part of no cycle. Fields of its type call it directly, and leave to the
// runtime only what turns out to be something else: null, or an instance of a subclass. Only a build does so:
// code that people read calls the runtime.
import type { ClassModel, Fragment, Selected, Shape } from "@lombok-ts/core";
import { code, isPrimitive } from "@lombok-ts/core";

const flatClasses = new WeakSet<ClassModel>();

/** Classes are generated in source order, so only those further down, which run later, get to call this one. */
export function noteIfFlat(owner: ClassModel, members: readonly Selected[], callsSuper: boolean): void {
  const { file, node, isTopLevel } = owner;
  const isReachable = node.id && node.type === "ClassDeclaration" && isTopLevel;
  const isFlat = !callsSuper && members.every(({ shape, isStored }) => isStored && isPrimitive(shape.kind));
  if (isReachable && isFlat && file.isTypeScript && file.target === "build") flatClasses.add(owner);
}

/** Nothing unless it is sure to be defined by the time `owner` is. A function can be called from further up. */
function flatClassOf(owner: ClassModel, { declaration }: Shape): ClassModel | undefined {
  const found = declaration && owner.file.classOf(declaration);
  return found && flatClasses.has(found) && owner.isTopLevel && owner.statement !== found.statement ? found : undefined;
}

/** Takes the place of the runtime's `equal`; nothing unless the type is a flat class. */
export function directEqual(owner: ClassModel, shape: Shape): Fragment {
  const { file } = owner;
  const flat = flatClassOf(owner, shape);
  if (!flat) return undefined;
  const [value, other] = [file.names.local("value"), file.names.local("other")];
  const rest = code`
    (${value}, ${other}) {
      return ${value}?.constructor === ${flat.self} ? ${value}.equals(${other}) : ${file.header.runtime("equal")}(${value}, ${other});
    }
  `;
  return file.header.function(`equal${flat.name}`, () => rest, `equal ${flat.name}`);
}

/** Takes the place of the runtime's `hash`; nothing unless the type is a flat class. */
export function directHash(owner: ClassModel, shape: Shape): Fragment {
  const { file } = owner;
  const flat = flatClassOf(owner, shape);
  if (!flat) return undefined;
  const value = file.names.local("value");
  const rest = code`
    (${value}) {
      return ${value}?.constructor === ${flat.self} ? ${value}.hashCode() : ${file.header.runtime("hash")}(${value});
    }
  `;
  return file.header.function(`hash${flat.name}`, () => rest, `hash ${flat.name}`);
}
