// What a holder's code shows to be wrong or doubtful: calls that overlap it, and calls that wait for it.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import { Misuse, code, dottedNames, isAccess, isFunction, startOf, suspends, unwrap, walk } from "@lombok-ts/core";
import type { Call } from "./calls";
import { contains, isCall, isChaining, isScheduling, memberNamedBy, userOf } from "./calls";
import { isPutAside } from "./put-aside";
import type { Guarded } from "./read";

/** A call of one of the class's own methods. */
interface OwnCall {
  readonly node: Call;
  readonly callee: FunctionNode;
  readonly title: string;
  readonly fate: "awaited" | "dropped" | "kept";
  /** The outermost expression that has that fate. */
  readonly whole: Node;
}

export class Hazards {
  readonly #guarded: ReadonlyMap<FunctionNode, Guarded>;
  readonly #calls = new Map<FunctionNode, OwnCall[]>();
  readonly #dropped = new Set<Call>();

  constructor(
    private readonly file: FileModel,
    all: readonly Guarded[],
  ) {
    this.#guarded = new Map(all.map((guarded) => [guarded.code, guarded]));
  }

  check(): void {
    for (const holder of this.#guarded.values()) {
      this.#checkDropped(holder, holder.code, false, new Map());
      if (!holder.isAsync) continue;
      this.file.reporter.attempt(() => this.#checkAwaited(holder, holder.code, new Set()));
    }
    const bodies = new Set([...this.#guarded.values()].map(({ member }) => member.owner.node.body));
    for (const body of bodies) walk(body, (node) => this.#checkLoop(node));
  }

  /** Tells the runtime of the calls that nothing can be waiting for, where they overlap their caller and start it anew. */
  markDropped(): void {
    const { edits, header } = this.file;
    for (const call of this.#dropped) {
      edits.wrap(call, (inner) => code`${header.runtime("unawaited")}(() => ${inner})`);
    }
  }

  #callsIn(owner: FunctionNode): OwnCall[] {
    const calls = this.#calls.get(owner) ?? [];
    if (this.#calls.has(owner)) return calls;
    this.#calls.set(owner, calls);
    walk(owner.body, (node) => {
      if (isFunction(node)) return isCall(userOf(node, this.file)) && !isScheduling(userOf(node, this.file));
      const callee = isCall(node) ? memberNamedBy(node.callee, this.file) : undefined;
      if (isCall(node) && callee?.code) {
        calls.push({ node, callee: callee.code, title: callee.member.title, ...this.#fateOf(node, owner) });
      }
      return true;
    });
    return calls;
  }

  #fateOf(value: Node, owner: FunctionNode): Pick<OwnCall, "fate" | "whole"> {
    const { file } = this;
    const user = userOf(value, file) as Node;
    const call = userOf(user, file);
    const kept = { fate: "kept", whole: value } as const;
    if (user.type === "ExpressionStatement" || (user.type === "UnaryExpression" && user.operator === "void")) {
      return { fate: "dropped", whole: value };
    }
    if (user.type === "AwaitExpression" || user.type === "ReturnStatement" || isFunction(user)) {
      const inner = file.tree.enclosingFunction(value);
      if (inner === owner || !inner) return { fate: "awaited", whole: value };
      // Other functions that are given a callback may or may not run it, and for anyone.
      const taker = userOf(inner, file);
      const isKnown = isChaining(taker, /^(then|catch|finally|forEach|map)$/);
      if (!isKnown && !(isCall(taker) && unwrap(taker.callee) === inner)) return kept;
      return isChaining(taker, /^forEach$/) && userOf(taker, file)?.type !== "ExpressionStatement"
        ? kept
        : this.#fateOf(taker, owner);
    }
    if (isAccess(user) && isChaining(call) && call.callee === user) return this.#fateOf(call, owner);
    const isJoined = isCall(user) && /^Promise\.all(Settled)?$/.test(dottedNames(user.callee)?.join(".") ?? "");
    const isPassedOn = /^(Array|Logical|Conditional)Expression$/.test(user.type);
    return isJoined || isPassedOn ? this.#fateOf(user, owner) : kept;
  }

  /** The marked methods that a call leads to, other than through another one. */
  #reached(callee: FunctionNode, seen = new Set<FunctionNode>()): Guarded[] {
    const guarded = this.#guarded.get(callee);
    if (guarded) return [guarded];
    if (seen.has(callee)) return [];
    seen.add(callee);
    return this.#callsIn(callee).flatMap((call) => this.#reached(call.callee, seen));
  }

  #checkDropped(holder: Guarded, owner: FunctionNode, waitsLater: boolean, seen: Map<FunctionNode, boolean>): void {
    if (seen.get(owner) === true || seen.get(owner) === waitsLater) return;
    seen.set(owner, waitsLater);
    for (const call of this.#callsIn(owner)) {
      const marked = this.#guarded.get(call.callee);
      const goesOn = waitsLater || this.#waitsAfter(call.whole, owner, marked);
      const isLate = call.callee.async === true || this.file.tree.enclosingFunction(call.node) !== owner;
      const taker = this.#reached(call.callee).find(
        (other) => excludes(holder, other) && other.reentrant !== false && (other.isAsync || (isLate && !marked)),
      );
      const isDropped = call.fate === "dropped" && taker !== undefined;
      if (
        isDropped &&
        goesOn &&
        (marked || call.callee.async) &&
        !suspends(call.node) &&
        this.#leadsTo(call.callee, holder.code)
      ) {
        this.#dropped.add(call.node);
      }
      const isLeftAside = call.fate === "kept" && taker !== undefined && isPutAside(call.whole, owner, this.file);
      if ((isDropped || isLeftAside) && goesOn && taker.reentrant === undefined) {
        const through = marked ? "takes" : `calls ${taker.member.title}, which takes`;
        this.file.reporter.warn(
          call.node,
          `Nothing awaits this call of ${call.title}${isDropped ? "" : " yet"}. It ${through} the lock on behalf of its caller, which goes on awaiting, so the two overlap. Await it, or give ${taker.member.title} { reentrant: false } to make it queue. { reentrant: true } accepts the overlap.`,
        );
      } else if (!isDropped || marked) {
        this.#checkDropped(holder, call.callee, goesOn && call.fate !== "dropped", seen);
      } else if (!call.callee.async) {
        this.#checkDropped(holder, call.callee, goesOn, seen);
      }
    }
  }

  #leadsTo(from: FunctionNode, to: FunctionNode, seen = new Set<FunctionNode>()): boolean {
    if (from === to || seen.has(from)) return from === to;
    seen.add(from);
    return this.#callsIn(from).some(({ callee }) => this.#leadsTo(callee, to, seen));
  }

  /** Whether the function can give way after `start`. To await a call that queues behind `first` does no harm. */
  #waitsAfter(start: Node, owner: FunctionNode, first: Guarded | undefined): boolean {
    const { tree } = this.file;
    const queuesBehind = (statement: Node): boolean =>
      this.#callsIn(owner).some(({ callee, fate, node }) => {
        const next = this.#guarded.get(callee);
        const isOwn = tree.enclosing(node, ({ type }) => /Statement$|Declaration$/.test(type)) === statement;
        return isOwn && fate === "awaited" && !suspends(node) && !!first && !!next?.isAsync && excludes(first, next);
      });
    for (let node = start, parent; (parent = tree.parentOf(node)) && node !== owner; node = parent) {
      if (/^(For\w*|While|DoWhile)Statement$/.test(parent.type) && suspends(parent)) return true;
      if (parent.type === "TryStatement" && parent.finalizer && parent.finalizer !== node) {
        if (suspends(parent.finalizer)) return true;
      }
      const list =
        parent.type === "BlockStatement" ? parent.body : parent.type === "SwitchCase" ? parent.consequent : [];
      for (const statement of list.filter((each) => startOf(each) > startOf(node))) {
        if (queuesBehind(statement)) return false;
        if (suspends(statement)) return true;
        if (statement.type === "ReturnStatement") return isChaining(statement.argument ?? undefined);
        if (statement.type === "ThrowStatement") return false;
      }
    }
    return false;
  }

  #checkAwaited(holder: Guarded, owner: FunctionNode, seen: Set<FunctionNode>): void {
    if (seen.has(owner)) return;
    seen.add(owner);
    for (const { node, callee, title } of this.#callsIn(owner).filter(({ fate }) => fate === "awaited")) {
      if (callee.generator) continue;
      const other = this.#guarded.get(callee);
      if (other?.reentrant !== false || !other.isAsync || !excludes(holder, other)) {
        this.#checkAwaited(holder, callee, seen);
        continue;
      }
      const message = `${holder.member.title} holds the lock and waits for this call of ${title}, which has reentrant: false and so waits for that lock. Do not await it, or remove reentrant: false.`;
      // With a timeout the call fails, which the program may count on.
      if (other.timeout === undefined) throw new Misuse(node, message);
      this.file.reporter.warn(node, message);
    }
  }

  /** The body of a loop over a marked generator runs while the generator holds the lock, and not on its behalf. */
  #checkLoop(loop: Node): void {
    if (loop.type !== "ForOfStatement" || !loop.await) return;
    const calls = this.#callsIn(this.file.tree.enclosingFunction(loop) as FunctionNode);
    const source = calls.find(({ node }) => node === unwrap(loop.right));
    const generator = source && this.#guarded.get(source.callee);
    for (const { node, callee, fate } of generator ? calls : []) {
      const other = this.#reached(callee).find((each) => excludes(generator as Guarded, each));
      if (!other || fate !== "awaited" || !contains(loop.body, node)) continue;
      this.file.reporter.warn(
        node,
        `${source?.title} holds the lock until this loop ends, so ${other.member.title} cannot get it here. Collect the values first, or take the marker off the generator and put it on this method.`,
      );
    }
  }
}

/** Whether two methods of one object cannot hold their locks together. */
function excludes(one: Guarded, other: Guarded): boolean {
  const isSameLock =
    one.lock?.title === other.lock?.title && (!!one.lock || one.member.isStatic === other.member.isStatic);
  return isSameLock && !(one.isShared && other.isShared);
}
