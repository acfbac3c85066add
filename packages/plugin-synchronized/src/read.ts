import type { Function as FunctionNode } from "@babel/types";
import type { Fragment, Marker, Method } from "@lombok-ts/core";
import { Field, Misuse, functionLiteral, isPrimitive, memberAccess, some, suggestion } from "@lombok-ts/core";
import { MARKER_NAMES } from "./calls";
import { givesPromise } from "./signatures";

/** The longest delay that a timer can hold. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** A method, or a field that holds a function, that runs under a lock. */
export interface Guarded {
  readonly member: Field | Method;
  readonly marker: Marker;
  readonly code: FunctionNode;
  readonly isAsync: boolean;
  readonly isShared: boolean;
  readonly timeout: number | undefined;
  /** Nothing where the marker does not say. */
  readonly reentrant: boolean | undefined;
  readonly lock: NamedLock | undefined;
}

/** The property that holds a lock which a marker names. */
export interface NamedLock {
  readonly title: string;
  readonly value: Fragment;
  /** The same for static code, which only the checker reads. Nothing if the class does not declare it. */
  readonly declared?: Fragment;
  /** Whether it is seen to be a `SharedLock`, which a synchronous method waits for too. */
  readonly blocks?: boolean;
}

export function readGuarded(member: Field | Method): Guarded | undefined {
  const [marker, second] = member.markers.filter(({ name }) => MARKER_NAMES.includes(name));
  if (!marker) return undefined;
  if (second) throw new Misuse(second.node, `${member.title} has both ${marker.label} and ${second.label}. Keep one.`);
  const code = member instanceof Field ? functionLiteral(member.initializer) : member.node;
  if (!code) {
    throw new Misuse(
      marker.node,
      `${marker.label} guards code, and the field ${member.title} is not initialised with a function. Move it to a method.`,
    );
  }
  if (code.generator && !code.async) {
    throw new Misuse(
      marker.node,
      `${member.title} would hold its lock between values without being able to wait for it. Make it an async generator.`,
    );
  }
  const timeout = marker.number("timeout");
  if (timeout !== undefined && !(timeout >= 0 && timeout <= MAX_TIMEOUT)) {
    throw new Misuse(
      marker.placeOf("timeout"),
      `A timeout is in milliseconds, from 0 to ${MAX_TIMEOUT}. Leave it out to wait without limit.`,
    );
  }
  const isAsync = code.async === true || givesPromise(member, code);
  return {
    member,
    marker,
    code,
    isAsync,
    isShared: marker.name === "Locked.Read",
    timeout,
    reentrant: marker.flag("reentrant"),
    lock: namedLock(member, marker),
  };
}

function namedLock(member: Field | Method, marker: Marker): NamedLock | undefined {
  const name = marker.text("value");
  if (name === undefined || name === "") return undefined;
  const { owner } = member;
  const candidates = owner.lineage.flatMap((each) =>
    each.written.filter(
      (other) => (other instanceof Field || other.kind === "get") && (each === owner || !other.isPrivateName),
    ),
  );
  const matches = [
    ...candidates.filter(({ declaredName }) => declaredName === name),
    ...candidates.filter((other) => other.name === name),
  ];
  const lock = matches.find(({ isStatic }) => isStatic === member.isStatic) ?? matches[0];
  const place = marker.placeOf("value");
  if (!lock && !member.isStatic && owner.undeclaredFields.includes(name)) {
    return { title: `${owner.name}.${name}`, value: `this${memberAccess(name)}` };
  }
  if (!lock) {
    const inherited = owner.hasSuperclass ? ` If it is inherited, repeat it here with "declare".` : "";
    const fix = suggestion(
      name,
      candidates.map(({ declaredName }) => declaredName),
      `Add it: private readonly ${name} = new Lock();`,
    );
    throw new Misuse(
      place,
      `${marker.label} names the lock "${name}", but ${owner.name} has no such field. ${fix}${inherited}`,
    );
  }
  if (member.isStatic && !lock.isStatic) {
    throw new Misuse(
      place,
      `The static ${member.title} cannot reach the instance field "${name}". Make the lock static.`,
    );
  }
  if (isPrimitive(lock.shape.kind)) {
    throw new Misuse(
      place,
      `${lock.title} is a ${lock.shape.kind}, not a lock. Name a field that holds a Lock, a SharedLock or an object with runExclusive.`,
    );
  }
  const blocks = some(lock.node, (node) => node.type === "Identifier" && node.name === "SharedLock");
  const declared = lock.on(lock.isStatic ? "this" : "this.prototype");
  return { title: lock.title, value: lock.on(lock.isStatic ? owner.self : "this"), declared, blocks };
}
