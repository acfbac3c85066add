// Where a lazy member keeps its value.
import type { Fragment, Method } from "@lombok-ts/core";
import { Field, NOT_COVERED, RUNNING, camelCase, causedBy, code } from "@lombok-ts/core";

export interface Storage {
  /** An expression for the value, given a function that computes it. */
  read(compute: Fragment): Fragment;
  /** The statements that assign it. */
  write(value: string): Fragment;
}

export function storageFor(member: Field | Method): Storage {
  const { owner, name, title, node, isStatic, isPrivateName } = member;
  const { header, names } = owner.file;
  const holder = isStatic ? owner.self : "this";
  const key = header.ownSymbol(`${camelCase(name)}Key`, title, node);
  const hidden = header.hiddenValue(holder, key);
  const write = (value: string): Fragment => code`${header.runtime("setLazyValue")}(${holder}, ${key}, ${value});`;

  // A value that can be assigned gets no private copy, because an assignment through a Proxy could not reach it.
  if (isStatic || (member instanceof Field && !member.isReadonly && !isPrivateName)) {
    return {
      read: (compute) => code`${hidden} ?? ${header.runtime("lazyValue")}(${holder}, ${key}, ${compute})`,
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
        if (${cache} in this) this.${cache} = ${stored}« as never»;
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
