// Where a lazy member keeps its value.
import type { Node } from "@babel/types";
import type { Fragment, Method } from "@lombok-ts/core";
import {
  Field,
  NOT_COVERED,
  RUNNING,
  camelCase,
  causedBy,
  code,
  dottedNames,
  keyName,
  some,
  unwrap,
} from "@lombok-ts/core";

export interface Storage {
  /** An expression for the value, given a function that computes it. */
  read(compute: Fragment): Fragment;
  /** The statements that assign it. */
  write(value: string): Fragment;
}

/** A `readonly` field can be assigned too, in its class's constructor. */
export function isAssignable(field: Field): boolean {
  const { owner, declaredName } = field;
  if (!field.isReadonly || field.isOptedIn) return true;
  const isThis = (node: Node | undefined): boolean => node !== undefined && unwrap(node).type === "ThisExpression";
  const isField = (node: Node): boolean =>
    node.type === "MemberExpression" &&
    isThis(node.object) &&
    (field.isComputed ? node.computed : keyName(node.property, node.computed) === declaredName);
  const assigns = (node: Node): boolean => {
    if (node.type === "CallExpression") {
      return dottedNames(node.callee)?.join(".") === "Object.assign" && isThis(node.arguments[0]);
    }
    if (node.type === "UpdateExpression") return isField(unwrap(node.argument));
    const target =
      /^(AssignmentExpression|For(In|Of)Statement)$/.test(node.type) && "left" in node && unwrap(node.left);
    return target && (target.type.endsWith("Pattern") ? some(target, isField) : isField(target));
  };
  const places = field.isStatic ? owner.staticCode : [owner.writtenConstructor?.node];
  return places.some((place) => place !== undefined && some(place, assigns));
}

export function storageFor(member: Field | Method): Storage {
  const { owner, name, title, isStatic, isPrivateName } = member;
  const { header, names, target } = owner.file;
  const holder = isStatic ? owner.self : "this";
  const key = owner.edits.ownSymbol(
    `${camelCase(name)}Key`,
    `${isStatic && owner.members.isWritten(name) ? "static " : ""}${title}`,
  );
  const hidden = code`${holder}[${key}]`;
  const write = (value: string): Fragment => code`${header.runtime("setLazyValue")}(${holder}, ${key}, ${value});`;

  // A value that can be assigned gets no private copy, because an assignment through a Proxy could not reach it. Nor
  // does one in code that is checked: no object of another class could stand in for one with a #private field.
  const hasCopy = isPrivateName || (target === "build" && !(member instanceof Field && isAssignable(member)));
  if (isStatic || !hasCopy) {
    const quickLook = target === "build" && code`${hidden} ?? `;
    return {
      read: (compute) => code`${quickLook}${header.runtime("lazyValue")}(${holder}, ${key}, ${compute})`,
      write,
    };
  }

  const [cache, stored] = [addPrivateField(member), names.local("value")];
  if (isPrivateName) {
    return {
      read: (compute) => code`
        this.${cache} ?? ${header.runtime("privateLazyValue")}(this, ${key}, this.${cache}, ${compute}, function (${stored}) {
          this.${cache} = ${stored}« as never»;
        })
      `,
      write: (value) => [write(value), code`this.${cache} = (${value} ?? null)« as never»;`],
    };
  }
  return {
    read: (compute) => code`
      (${cache} in this ? this.${cache} : ${hidden}) ?? ${header.runtime("lazyValue")}(this, ${key}, ${compute}, function (${stored}) {
        if (${cache} in this) this.${cache} = ${stored};
      })
    `,
    write,
  };
}

/** The quickest place to look, and one that a frozen object can still write to. */
function addPrivateField({ owner, name, key }: Field | Method): string {
  const field = owner.names.privateName(camelCase(name));
  owner.edits.addFirst(causedBy(key, [NOT_COVERED, code`${field}«: undefined»;`]), RUNNING);
  return field;
}
