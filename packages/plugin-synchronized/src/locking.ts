// Taking and releasing the lock around the body of a marked method.
import type { ClassModel, Fragment, Target } from "@lombok-ts/core";
import {
  Field,
  NOT_COVERED,
  PURE,
  RUNNING,
  causedBy,
  code,
  commas,
  isPrimitive,
  only,
  operand,
  possiblePromises,
  quote,
  returnedValues,
} from "@lombok-ts/core";
import type { Guarded } from "./read";
import { canBeAsync } from "./signatures";

export function addLocking(all: readonly Guarded[]): void {
  const ownLocks = new OwnLocks();
  verifyNamedLocks(all);
  for (const guarded of all) {
    const { member, marker, lock } = guarded;
    const { header } = member.owner.file;
    const queue = lock
      ? code`${header.runtime("namedLock")}(${lock.value}, ${quote(lock.title)})`
      : ownLocks.of(guarded);
    const args = commas([queue, quote(member.title), ...settings(guarded)]);
    const around = guarded.isAsync ? waiting(guarded, args) : immediate(guarded, args);
    member.owner.file.bodies.wrap(guarded.code, (body) => causedBy(marker.node, around(body)));
  }
}

/** The build cannot see what an imported type is, so the checker is given a use of each lock to fail on. */
function verifyNamedLocks(all: readonly Guarded[]): void {
  const verified = new Set<string>();
  for (const { member, marker, lock } of all) {
    if (!lock?.declared || verified.has(lock.title)) continue;
    verified.add(lock.title);
    const type = member.owner.file.header.runtime("ExclusiveLock", "type");
    const use = code`«static { void (${lock.declared} satisfies ${type} | null | undefined); }»`;
    member.owner.members.addPlain(marker.node, only(["check"], use));
  }
}

/** The arguments after the name, as far as they differ from the defaults. */
function settings({ member, isShared, timeout, reentrant }: Guarded): Fragment[] {
  const wait = timeout ?? member.owner.file.names.global("undefined");
  if (reentrant === false) return [String(isShared), wait, "{ reentrant: false }"];
  return timeout === undefined ? [isShared && "true"] : [String(isShared), timeout];
}

/** The locks that marked methods use when they name none. */
class OwnLocks {
  readonly #declared = { instance: new Map<ClassModel, string>(), static: new Map<ClassModel, string>() };

  /**
   * The lock is made with the object, because a frozen object could not share a later one with its Proxy. The private
   * field is the fast way to it; a Proxy, or an object that no constructor made, has no such field. It would
   * make the type checker refuse every stand-in for the class, so delombok has it only where a member does that already.
   */
  of({ member: { owner, isStatic }, marker }: Guarded): Fragment {
    const lockOf = owner.file.header.runtime("lockOf");
    const declared = this.#declared[isStatic ? "static" : "instance"];
    const name = declared.get(owner) ?? owner.names.privateName(isStatic ? "classLock" : "lock");
    const isNominal = owner.written.some(
      (other) => !other.isStatic && other.access !== "public" && other.name !== "constructor",
    );
    const targets: readonly Target[] = isNominal && !isStatic ? RUNNING : ["build"];
    if (!declared.has(owner)) {
      declared.set(owner, name);
      owner.edits.addFirst(
        causedBy(marker.node, [
          NOT_COVERED,
          code`${isStatic && "static "}«readonly »${name} = ${PURE}${lockOf}(this);`,
        ]),
        targets,
      );
      // A subclass that came first would make a lock of its own.
      if (isStatic) owner.edits.addFirst(code`static { ${lockOf}(this); }`, ["delombok"]);
    }
    const holder = isStatic ? owner.self : "this";
    return code`${only(targets, code`${name} in ${holder} ? ${holder}.${name} : `)}${lockOf}(${holder})`;
  }
}

/** Passes what the function returns through a method of its hold, wherever that may be a promise. */
function passResults({ member, code: owner }: Guarded, method: string): void {
  const { edits, names } = member.owner.file;
  for (const value of returnedValues(owner).flatMap(possiblePromises)) {
    edits.wrap(value, (inner) => code`${names.local("hold")}.${method}(${operand(value, inner)})`);
  }
}

function immediate(guarded: Guarded, args: Fragment): (body: Fragment) => Fragment {
  const { member } = guarded;
  const { header, names } = member.owner.file;
  const hold = names.local("hold");
  const { kind } = member.shape;
  const mayGivePromise = !isPrimitive(kind) && !/^(array|set|map)$/.test(kind);
  if (member instanceof Field || (member.kind === "method" && mayGivePromise)) passResults(guarded, "check");
  return (body) => code`
    const ${hold} = ${header.runtime("acquireNow")}(${args});
    try {
      ${body}
    } finally {
      ${hold}.release();
    }
  `;
}

function waiting(guarded: Guarded, args: Fragment): (body: Fragment) => Fragment {
  const { member, code: owner, lock } = guarded;
  const { file } = member.owner;
  const hold = file.names.local("hold");
  // An async generator awaits what it returns; a function hands a promise on, and its work must still be guarded.
  if (!owner.generator) passResults(guarded, "keep");
  const holding = (body: Fragment): Fragment => code`
    const ${hold} = ${file.header.runtime("acquire")}(${args});
    if (${hold}.turn) await ${hold}.turn;
    try {
      ${hold}.resume();
      ${body}
    } finally {
      ${lock && "await "}${hold}.release();
    }
  `;
  if (owner.async) return holding;
  if (canBeAsync(owner, file)) {
    file.edits.wrap(member instanceof Field ? owner : member.key, (start) => code`async ${start}`);
    return holding;
  }
  return (body) => code`
    return (async () => {
      ${holding(body)}
    })();
  `;
}
