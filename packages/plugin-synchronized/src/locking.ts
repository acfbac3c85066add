// Taking and releasing the lock around the body of a marked method.
import type { Node } from "@babel/types";
import type { ClassModel, Fragment } from "@lombok-ts/core";
import {
  Field,
  NOT_COVERED,
  PURE,
  RUNNING,
  causedBy,
  code,
  commas,
  isPrimitiveLiteral,
  operand,
  quote,
  unwrap,
  walkOwnCode,
} from "@lombok-ts/core";
import type { Guarded } from "./read";

export function addLocking(all: readonly Guarded[]): void {
  const ownLocks = new OwnLocks();
  for (const guarded of all) {
    const { member, marker, lock, isShared, timeout } = guarded;
    const { header } = member.owner.file;
    const queue = lock
      ? code`${header.runtime("namedLock")}(${lock.value}, ${quote(lock.title)})`
      : ownLocks.of(guarded);
    const args = commas([queue, quote(member.title), (isShared || timeout !== undefined) && String(isShared), timeout]);
    const around = guarded.isAsync ? waiting(guarded, args) : immediate(guarded, args);
    member.owner.file.bodies.wrap(guarded.code, (body) => causedBy(marker.node, around(body)));
  }
}

/** The locks that marked methods use when they name none. */
class OwnLocks {
  readonly #declared = { instance: new Map<ClassModel, string>(), static: new Map<ClassModel, string>() };

  /**
   * The lock is made with the object, because a frozen object could not share a later one with its Proxy. The private
   * field is the fast way to it; a Proxy, or an object that no constructor made, has no such field.
   */
  of({ member: { owner, isStatic }, marker }: Guarded): Fragment {
    const lockOf = owner.file.header.runtime("lockOf");
    const declared = this.#declared[isStatic ? "static" : "instance"];
    const name = declared.get(owner) ?? owner.names.privateName(isStatic ? "classLock" : "lock");
    if (!declared.has(owner)) {
      declared.set(owner, name);
      owner.edits.addFirst(
        causedBy(marker.node, [
          NOT_COVERED,
          code`${isStatic && "static "}«readonly »${name} = ${PURE}${lockOf}(this);`,
        ]),
        RUNNING,
      );
    }
    const holder = isStatic ? owner.self : "this";
    return code`${name} in ${holder} ? ${holder}.${name} : ${lockOf}(${holder})`;
  }
}

function immediate({ member }: Guarded, args: Fragment): (body: Fragment) => Fragment {
  const { header, names } = member.owner.file;
  const hold = names.local("hold");
  return (body) => code`
    const ${hold} = ${header.runtime("acquireNow")}(${args});
    try {
      ${body}
    } finally {
      ${hold}?.release();
    }
  `;
}

function waiting(guarded: Guarded, args: Fragment): (body: Fragment) => Fragment {
  const { member, code: owner, lock } = guarded;
  const { header, names, edits } = member.owner.file;
  const hold = names.local("hold");
  if (!owner.async) edits.wrap(member instanceof Field ? owner : member.key, (start) => code`async ${start}`);
  // An async generator awaits what it returns; a function hands a promise on, and its work must still be guarded.
  const keep = (value: Node): void => {
    if (isPrimitiveLiteral(value) || unwrap(value).type === "AwaitExpression") return;
    edits.wrap(value, (inner) => code`${hold}.keep(${operand(value, inner)})`);
  };
  if (owner.body.type !== "BlockStatement") keep(owner.body);
  else if (!owner.generator) {
    walkOwnCode(owner.body, (node) => node.type === "ReturnStatement" && node.argument && keep(node.argument));
  }
  return (body) => code`
    const ${hold} = ${header.runtime("acquire")}(${args});
    if (${hold}.turn) await ${hold}.turn;
    try {
      ${hold}.resume();
      ${body}
    } finally {
      ${lock && "await "}${hold}.release();
    }
  `;
}
