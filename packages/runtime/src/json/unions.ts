// A union tries each member. One that misses a constant is left at once, and while any is being tried, what a class or
// a recursive type made of an object is remembered, so that no object is read twice as the same type.
import { jsonClassOf } from "./classes";
import { ContainerReader } from "./containers";
import type { Fault, Outcome } from "./faults";
import { pathBelow } from "./faults";
import type { JsonKey, JsonRead } from "./types";

interface Remembered {
  readonly type: object;
  readonly args: readonly JsonRead[] | undefined;
  readonly outcome: Outcome;
}

function isInstance(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return jsonClassOf((Object.getPrototypeOf(value) as object | null)?.constructor) !== undefined;
}

/** The fault that shows a member not to be the one that was meant. */
function missOf({ faults }: Outcome): Fault | undefined {
  return faults.find(({ path, expected, isConstant }) => (path ? isConstant && !path.next : expected));
}

/** An instance, or else the object that keeps the most keys. */
function bestFit(all: readonly unknown[]): unknown {
  const [instance, rival] = all.filter(isInstance);
  if (instance && rival && instance.constructor !== rival.constructor) {
    const names = `${instance.constructor.name} from ${rival.constructor.name}`;
    throw new TypeError(`JSON cannot tell ${names}. Give each a constant of its own, such as readonly kind = "circle"`);
  }
  const size = (each: unknown): number => (typeof each === "object" && each ? Object.keys(each).length : 0);
  return instance ?? all.reduce((best, each) => (size(each) > size(best) ? each : best));
}

/** What the members would have taken, at the first constant if they got that far. */
function mergedMisses(misses: readonly Fault[]): Fault {
  const first = misses.find(({ path }) => path) ?? misses[0];
  const alike = misses.filter(({ path }) => path?.key === first?.path?.key);
  const expected = [...new Set(alike.flatMap((each) => each.expected ?? []))];
  return { path: first?.path, expected, found: alike.every(({ found }) => found) ? first?.found : undefined };
}

export class UnionReader extends ContainerReader {
  /** Set while a member is being tried. */
  memory: Map<unknown, Remembered[]> | undefined = undefined;

  union(value: unknown, key: JsonKey, members: readonly JsonRead[]): unknown {
    if (this.stop) return undefined;
    const isObject = typeof value === "object" && value !== null;
    const { memory, trialDepth } = this;
    if (isObject) this.memory ??= new Map();
    this.trialDepth = this.depth;
    const fitting: unknown[] = [];
    const failed: Outcome[] = [];
    for (const read of members) {
      const outcome = this.apart(() => read(value, undefined));
      if (outcome.count === 0) fitting.push(outcome.result);
      else failed.push(outcome);
      if (this.stop === "other member") this.stop = undefined;
      if (this.stop || (fitting.length > 0 && (!isObject || Array.isArray(value)))) break;
    }
    [this.memory, this.trialDepth] = [memory, trialDepth];
    const last = failed[failed.length - 1];
    if (this.stop) return last && this.adopt(last, key);
    if (fitting.length > 0) return fitting.length === 1 ? fitting[0] : bestFit(fitting);
    const [nearest] = failed.filter((outcome) => !missOf(outcome)).sort((a, b) => a.count - b.count);
    if (nearest) return this.adopt(nearest, key);
    const fault = mergedMisses(failed.map(missOf) as Fault[]);
    return this.add({ ...fault, path: pathBelow(key, fault.path) });
  }

  /** Reads a value as a type that may be asked of it again. `read` must leave the key out. */
  once(
    value: unknown,
    key: JsonKey,
    type: object,
    args: readonly JsonRead[] | undefined,
    read: () => unknown,
  ): unknown {
    const memory = this.memory as Map<unknown, Remembered[]>;
    const known = memory.get(value) ?? [];
    const isSame = (each: Remembered): boolean =>
      each.type === type && (args ?? []).every((arg, index) => arg === each.args?.[index]);
    let outcome = known.find(isSame)?.outcome;
    if (!outcome) {
      outcome = this.apart(read);
      if (!this.stop && typeof value === "object") {
        memory.set(value, [...(memory.get(value) ?? []), { type, args, outcome }]);
      }
    }
    return this.adopt(outcome, key);
  }
}
