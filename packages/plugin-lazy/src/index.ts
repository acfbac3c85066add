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
  functionLiteral,
  isLiteralType,
  quote,
  some,
  source,
  usesThis,
} from "@lombok-ts/core";
import { checkUncovered, excuseOverrides, verifyOverrides } from "./overriding";
import { isAssignable, storageFor } from "./storage";

export const lazy: Feature = {
  name: "lazy",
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
      checkUncovered(member, marker, owner.lineage.slice(1));
      if (member instanceof Field) rewriteField(member);
      else rewriteGetter(member);
    }
  },

  verify: verifyOverrides,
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

/**
 * A function that computes the value.
 *
 * An arrow that captures `this` would cost an allocation on every read, not only the first, so in a build code that uses
 * `this` goes into a `function` unless it also needs `super`. For a static, that also makes `this` the declaring class.
 */
function computing(member: Field | Method, computation: Node, statements: Fragment, expression?: Fragment): Fragment {
  const isPlain = member.owner.file.target === "delombok" && !member.isStatic && !member.isPrivateName;
  const isFunction = !isPlain && usesThis(computation) && !some(computation, ({ type }) => type === "Super");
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
  owner.file.bodies.wrap(node, (body) =>
    causedBy(key, code`return ${storage.read(computing(getter, node.body, body))};`),
  );
}

/** The checker goes on seeing a field, which has the same type. */
function rewriteField(field: Field): void {
  const { edits, names, source: text } = field.owner.file;
  const storage = storageFor(field);
  const range = field.initializerRange ?? field.key;
  const value = source(range);
  const expression = text.text[range.start] === "{" ? code`(${value})` : value;
  const modifiers = code`${field.access !== "public" && !field.isPrivateName && code`«${field.access} »`}${field.isStatic && "static "}${field.isOverride && code`«override »`}`;
  const isConstant = field.isWrittenReadonly && !field.annotation && isLiteralType(field.initializer as Node);
  const type = isConstant ? code`«: ${copy(field.initializer as Node)}»` : field.returnType;
  const parameter = names.local("value");
  // No accessor can be optional, so the type checker is shown a field, and a name that it cannot read.
  const isVeiled =
    field.isOptional &&
    field.owner.file.selection.keepsTypes &&
    field.access === "public" &&
    !field.isComputed &&
    !field.isOverride;
  const veiledKey = isVeiled && `[${quote(field.name)} as string]`;
  const declaration =
    isVeiled && code`declare ${modifiers}${field.isReadonly && "readonly "}${copy(field.key)}?${type};`;
  const setter = code`
    ${""}

    ${NOT_COVERED}
    ${modifiers}set ${veiledKey || copy(field.key)}(${parameter}${type}) {
      ${storage.write(parameter)}
    }
  `;
  const reading = code`return ${storage.read(computing(field, field.initializer as Node, code`return ${value};`, expression))};`;
  const reader = quickReaderFor(field);
  const method = code`
    ${""}

    ${NOT_COVERED}
    ${reader}()${type} {
      ${reading}
    }
  `;
  const accessors = code`
    ${declaration}
    ${NOT_COVERED}
    ${modifiers}get ${veiledKey || source(field.key)}()${type} {
      ${reader ? `return this.${reader}();` : reading}
    }${isAssignable(field) && setter}${reader && method}
  `;
  edits.replace({ start: field.headStart, end: endOf(field.node) }, causedBy(field.key, accessors));
  if (!isConstant) defer(field);
  excuseOverrides(field);
}

/** Tells the checker that the initializer runs later. A function's result keeps a literal type only if it is declared. */
function defer(field: Field): void {
  const { annotation, initializer, initializerRange, owner } = field;
  if (!annotation || !initializerRange || functionLiteral(initializer)) return field.deferInitializer();
  owner.file.edits.wrap(initializerRange, (value) => code`((): ${field.type} => (${value}))()`, ["check"]);
}

/** V8 reaches a `#private` getter by a call into its runtime, so a generated `getName()` goes to a method instead. */
function quickReaderFor(field: Field): string | undefined {
  const { owner, isPrivateName, isStatic, isDecorated, getterName, name } = field;
  if (!isPrivateName || isStatic || isDecorated || !getterName || owner.file.target === "check") return undefined;
  return (field.quickReader = owner.names.privateName(`read${capitalize(name)}`));
}
