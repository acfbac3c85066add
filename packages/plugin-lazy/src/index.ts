import type { ClassModel, Feature, Fragment, Marker, Method } from "@lombok-ts/core";
import {
  Field,
  Misuse,
  NOT_COVERED,
  RUNNING,
  camelCase,
  causedBy,
  code,
  copy,
  endOf,
  some,
  source,
  usesThis,
} from "@lombok-ts/core";
import type { Node } from "@babel/types";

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
      if (!member.marker("Lazy")) continue;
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

function keyOf({ owner, name, title, node }: Field | Method): Fragment {
  return owner.file.header.ownSymbol(`${camelCase(name)}Key`, title, node);
}

function holderOf(member: Field | Method): Fragment {
  return member.isStatic ? member.owner.self : "this";
}

/**
 * The statement that returns the remembered value, or computes it.
 *
 * An arrow that captures `this` would cost an allocation on every read, not only the first, so code that uses `this`
 * goes into a `function` unless it also needs `super`.
 */
function reading(member: Field | Method, computation: Node, statements: Fragment, expression?: Fragment): Fragment {
  const { header, names } = member.owner.file;
  const [holder, key] = [holderOf(member), keyOf(member)];
  const isFunction = usesThis(computation) && !some(computation, ({ type }) => type === "Super");
  const block = code`
    ${isFunction ? "function ()" : "() =>"} {
      ${statements}
    }
  `;
  const compute = expression && !isFunction ? code`() => ${expression}` : block;
  const [hidden, lazyValue] = [header.hiddenValue(holder, key), header.runtime("lazyValue")];
  const cache = cacheFor(member);
  if (cache === undefined) return code`return ${hidden} ?? ${lazyValue}(${holder}, ${key}, ${compute});`;
  const value = names.local("value");
  return code`
    return (${cache} in this ? this.${cache} : ${hidden}) ?? ${lazyValue}(this, ${key}, ${compute}, function (${value}) {
      if (${cache} in this) this.${cache} = ${value}« as never»;
    });
  `;
}

/**
 * A private field for a copy of the value. It is the quickest place to look, and one that a frozen object can still
 * write to. A value that can be assigned gets none, because an assignment through a Proxy could not reach it.
 */
function cacheFor(member: Field | Method): string | undefined {
  const { owner, isStatic, name, key } = member;
  if (isStatic || (member instanceof Field && !member.isReadonly)) return undefined;
  const cache = owner.privateName(camelCase(name));
  owner.edits.addFirst(causedBy(key, [NOT_COVERED, code`${cache}«: undefined»;`]), RUNNING);
  return cache;
}

function rewriteGetter(getter: Method): void {
  getter.owner.file.bodies.wrap(getter.node, (body) => causedBy(getter.key, reading(getter, getter.node.body, body)));
}

/** The checker goes on seeing a field, which has the same type. */
function rewriteField(field: Field): void {
  const { edits, header, names, source: text } = field.owner.file;
  const range = field.initializerRange ?? field.key;
  const value = source(range);
  const expression = text.text[range.start] === "{" ? code`(${value})` : value;
  const modifiers = code`${field.access !== "public" && !field.isPrivateName && code`«${field.access} »`}${field.isStatic && "static "}${field.isOverride && code`«override »`}`;
  const parameter = names.local("value");
  const setter = code`
    ${""}

    ${NOT_COVERED}
    ${modifiers}set ${copy(field.key)}(${parameter}${field.returnType}) {
      ${header.runtime("setLazyValue")}(${holderOf(field)}, ${keyOf(field)}, ${parameter});
    }
  `;
  const accessors = code`
    ${NOT_COVERED}
    ${modifiers}get ${source(field.key)}()${field.returnType} {
      ${reading(field, field.initializer as Node, code`return ${value};`, expression)}
    }${!field.isReadonly && setter}
  `;
  edits.replace({ start: field.headStart, end: endOf(field.node) }, causedBy(field.key, accessors));
  field.deferInitializer();
}
