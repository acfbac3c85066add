import type { Node } from "@babel/types";
import type { ClassModel, Feature, Fragment, Marker, Method } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  NOT_COVERED,
  capitalize,
  causedBy,
  code,
  copy,
  endOf,
  some,
  source,
  usesThis,
} from "@lombok-ts/core";
import { storageFor } from "./storage";

export const lazy: Feature = {
  name: "lazy",
  rank: 10,
  markers: [{ name: "Lazy", on: ["field", "getter"], usage: ["lazy"] }],

  describe(owner: ClassModel): void {
    for (const member of owner.written) {
      const marker = member.marker("Lazy");
      if (!marker) continue;
      check(member, marker);
      if (member instanceof Field) member.isLazy = true;
    }
  },

  generate(owner: ClassModel): void {
    for (const member of owner.written) {
      const marker = member.marker("Lazy");
      if (!marker) continue;
      checkUncovered(member, marker);
      if (member instanceof Field) rewriteField(member);
      else rewriteGetter(member);
    }
  },
};

function check(member: Field | Method, marker: Marker): void {
  if (member instanceof Field) {
    if (member.initializer) return;
    throw new Misuse(
      marker.node,
      `${marker.label} needs an initializer to put off, and ${member.title} has none. Add "= value".`,
    );
  }
  const isSetter = (other: Method): boolean =>
    other.kind === "set" && other.declaredName === member.declaredName && other.isStatic === member.isStatic;
  if (member.owner.methods.some(isSetter)) {
    const fix = "Make it a @Lazy field, which can be assigned.";
    throw new Misuse(marker.node, `${member.title} has a setter, which would not change the remembered value. ${fix}`);
  }
}

/** A lazy member is an accessor on the prototype, so a property that a superclass puts on the object would cover it. */
function checkUncovered(
  { owner, declaredName, isStatic, isPrivateName, isComputed, title }: Field | Method,
  marker: Marker,
): void {
  if (isStatic || isPrivateName || isComputed) return;
  const isOwnProperty = (field: Field): boolean =>
    !field.isStatic && !field.isAmbient && !field.isLazy && field.node.type !== "ClassAccessorProperty";
  const cover = owner.lineage
    .slice(1)
    .flatMap(({ fields }) => fields)
    .find((field) => field.declaredName === declaredName && isOwnProperty(field));
  if (!cover) return;
  const message = `The field ${cover.title} would take the place of the lazy ${title}. Make that one @Lazy or abstract too.`;
  // Babel 7 drops a declaration that has no value.
  if (cover.initializer ?? cover.parameter) throw new Misuse(marker.node, message);
  owner.file.reporter.warn(marker.node, message);
}

/**
 * A function that computes the value.
 *
 * An arrow that captures `this` would cost an allocation on every read, not only the first, so code that uses `this`
 * goes into a `function` unless it also needs `super`.
 */
function computing(computation: Node, statements: Fragment, expression?: Fragment): Fragment {
  const isFunction = usesThis(computation) && !some(computation, ({ type }) => type === "Super");
  if (expression && !isFunction) return code`() => ${expression}`;
  return code`
    ${isFunction ? "function ()" : "() =>"} {
      ${statements}
    }
  `;
}

function rewriteGetter(getter: Method): void {
  const { node, key, owner } = getter;
  const storage = storageFor(getter);
  owner.file.bodies.wrap(node, (body) => causedBy(key, code`return ${storage.read(computing(node.body, body))};`));
}

/** The checker goes on seeing a field, which has the same type. */
function rewriteField(field: Field): void {
  const { edits, names, source: text } = field.owner.file;
  const storage = storageFor(field);
  const range = field.initializerRange ?? field.key;
  const value = source(range);
  const expression = text.text[range.start] === "{" ? code`(${value})` : value;
  const modifiers = code`${field.access !== "public" && !field.isPrivateName && code`«${field.access} »`}${field.isStatic && "static "}${field.isOverride && code`«override »`}`;
  const parameter = names.local("value");
  const setter = code`
    ${""}

    ${NOT_COVERED}
    ${modifiers}set ${copy(field.key)}(${parameter}${field.returnType}) {
      ${storage.write(parameter)}
    }
  `;
  const reading = code`return ${storage.read(computing(field.initializer as Node, code`return ${value};`, expression))};`;
  const reader = quickReaderFor(field);
  const method = code`
    ${""}

    ${NOT_COVERED}
    ${reader}()${field.returnType} {
      ${reading}
    }
  `;
  const accessors = code`
    ${NOT_COVERED}
    ${modifiers}get ${source(field.key)}()${field.returnType} {
      ${reader ? `return this.${reader}();` : reading}
    }${!field.isReadonly && setter}${reader && method}
  `;
  edits.replace({ start: field.headStart, end: endOf(field.node) }, causedBy(field.key, accessors));
  field.deferInitializer();
}

/** V8 reaches a `#private` getter by a call into its runtime, so a generated `getName()` goes to a method instead. */
function quickReaderFor(field: Field): string | undefined {
  const { owner, isPrivateName, isStatic, isDecorated, getterName, name } = field;
  if (!isPrivateName || isStatic || isDecorated || !getterName || owner.file.target === "check") return undefined;
  return (field.quickReader = owner.names.privateName(`read${capitalize(name)}`));
}
