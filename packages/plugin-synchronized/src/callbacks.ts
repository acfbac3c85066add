// Which expressions wait for a callback. It follows the function's value outwards, to an `await` or a `return`.
import type { Function as FunctionNode, Identifier, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import {
  Field,
  boundIdentifiers,
  dottedNames,
  functionLiteral,
  isAccess,
  isFunction,
  some,
  unwrap,
} from "@lombok-ts/core";
import { calledName, contains, isCall, isChaining, isScheduling, memberNamedBy, userOf } from "./calls";
import { isSelfContained } from "./self-contained";

/** An expression whose callbacks act for the function that it stands in. `how` is a method of the runtime's Loan. */
export interface Wait {
  readonly value: Node;
  readonly owner: FunctionNode;
  readonly how: "until" | "open" | "handOn";
  /** For a stored value: the awaited expression after which it is done with. */
  readonly end?: Node | undefined;
}

/** What has become of the callback on its way outwards. */
interface Way {
  /** It was handed to a call, so it may run from then on. */
  readonly isStarted?: boolean;
  /** It was handed to a timer or an emitter. */
  readonly isScheduled?: boolean;
}

const LIST_METHODS = /^(map|flatMap|flat|filter|forEach|some|every|find\w*|reduce|sort|toSorted|concat|slice|values)$/;

/** Whether the node is declared or assigned to, rather than read. */
function isTarget(node: Node, parent: Node | undefined): boolean {
  if (!parent || parent.type === "LogicalExpression") return false;
  return ("id" in parent && parent.id === node) || ("left" in parent && parent.left === node);
}

export class Callbacks {
  constructor(private readonly file: FileModel) {}

  /** Nothing for a function that cannot reach a lock, or that only ever runs at once. */
  waitsFor(callback: FunctionNode): Wait[] {
    if (!this.mayTakeLock(callback) || isSelfContained(callback, this.file)) return [];
    const seen = new Set<Node>();
    return this.#ofFunction(callback, callback, seen).filter(({ owner }) => contains(owner.body, callback));
  }

  mayTakeLock(callback: FunctionNode): boolean {
    const { file } = this;
    if (this.#isExecutor(callback)) return false;
    const usesObject = (node: Node): boolean => {
      if (node.type !== "ThisExpression" && node.type !== "Super") return false;
      const access = userOf(node, file) as Node;
      const isOnlyRead = !isCall(userOf(access, file)) && !isAccess(userOf(access, file));
      return !(isOnlyRead && memberNamedBy(access, file)?.member instanceof Field);
    };
    if (some(callback.body, usesObject)) return true;
    if (!callback.async && isChaining(userOf(callback, file), LIST_METHODS) && !this.#calls(callback, true)) {
      return false;
    }
    return this.#calls(callback, false);
  }

  /** Whether it calls anything but globals and `resolve`, or with `isOuterOnly`, but those and its own variables. */
  #calls(callback: FunctionNode, isOuterOnly: boolean): boolean {
    return some(callback.body, (node) => {
      const callee = isCall(node) || node.type === "NewExpression" ? unwrap(node.callee) : undefined;
      if (!callee) return node.type === "TaggedTemplateExpression";
      const [root] = dottedNames(callee) ?? [];
      if (root === undefined) return !(isAccess(callee) && isCall(callee.object));
      const declared = this.file.tree.valueNamed(root, node);
      return !!declared && !this.#isResolver(declared) && !(isOuterOnly && contains(callback, declared));
    });
  }

  #isExecutor(node: Node | undefined): boolean {
    const user = node && userOf(node, this.file);
    return user?.type === "NewExpression" && dottedNames(user.callee)?.at(-1) === "Promise";
  }

  #isResolver(declared: Node): boolean {
    return declared.type === "Identifier" && this.#isExecutor(this.file.tree.parentOf(declared));
  }

  #ofFunction(node: FunctionNode, callback: FunctionNode, seen: Set<Node>): Wait[] {
    if (node.type === "ClassMethod" || node.type === "ClassPrivateMethod") return [];
    if (node.type !== "FunctionDeclaration") return this.#ofValue(node, {}, callback, seen);
    return node.id ? this.#uses(node.id).flatMap((use) => this.#ofValue(use, {}, callback, seen)) : [];
  }

  #ofValue(value: Node, way: Way, callback: FunctionNode, seen: Set<Node>): Wait[] {
    const parent = this.file.tree.parentOf(value);
    const owner = this.file.tree.enclosingFunction(value);
    if (!parent || !owner || seen.has(value)) return [];
    seen.add(value);
    if (isTarget(value, parent)) return [];
    const outwards = (): Wait[] =>
      way.isScheduled && !this.#settles(callback) ? [] : this.#ofFunction(owner, callback, seen);
    // A function that only names the callback has no loan that the callback could see.
    const here = (how: Wait["how"]): Wait[] => (contains(owner.body, callback) ? [{ value, owner, how }] : outwards());
    const isAsync = this.file.bodies.isAsync(owner) && !this.#isExecutor(owner);

    if (parent.type === "AwaitExpression") {
      // What is awaited may be only a step, as in `await (await start(callback)).done`.
      const further = isAccess(userOf(parent, this.file)) ? this.#ofValue(parent, way, callback, seen) : [];
      return [...here("until"), ...further];
    }
    if (parent.type === "YieldExpression") return parent.delegate ? here("open") : [];
    if (parent.type === "ForOfStatement" && parent.await) return here("open");
    if (parent.type === "ReturnStatement" || parent === owner) {
      if (way.isScheduled || this.#isExecutor(owner)) return outwards();
      if (isAsync) return way.isStarted ? here("until") : [];
      return way.isStarted ? [...here("handOn"), ...outwards()] : outwards();
    }
    const variables = this.#storedIn(value, parent);
    if (variables) {
      const declaration = this.file.tree.parentOf(parent);
      if (declaration?.type === "VariableDeclaration" && declaration.kind === "await using") return here("open");
      const uses = way.isScheduled ? [] : variables.flatMap((variable) => this.#uses(variable));
      const waits = uses
        .filter((use) => !way.isStarted || !this.#isOtherUse(use))
        .flatMap((use) => this.#ofValue(use, way, callback, seen));
      if (waits.length === 0) return isAsync ? [] : outwards();
      if (!way.isStarted || !contains(owner.body, callback)) return waits;
      const [only] = waits;
      const isWhole = waits.length === 1 && only?.how === "until" && only.owner === owner && uses.includes(only.value);
      const isOnce = isWhole && parent.type === "VariableDeclarator";
      return [
        {
          value: value.type === "SpreadElement" ? value.argument : value,
          owner,
          how: "open",
          end: isOnce ? only.value : undefined,
        },
      ];
    }
    if (/Statement$|Declaration$|^SwitchCase$/.test(parent.type)) return isAsync ? [] : outwards();
    if (isFunction(parent) || /^Class/.test(parent.type)) return [];
    const isArgument = (isCall(parent) || parent.type === "NewExpression") && parent.callee !== value;
    const isStarted = way.isStarted === true || isCall(parent) || parent.type === "NewExpression";
    const isScheduled = way.isScheduled === true || (isArgument && !way.isStarted && isScheduling(parent));
    return this.#ofValue(parent, { isStarted, isScheduled }, callback, seen);
  }

  /** The variables that a value is put in, or into. A property stands for itself. */
  #storedIn(value: Node, parent: Node): Node[] | undefined {
    if (parent.type === "VariableDeclarator") return boundIdentifiers(parent.id);
    if (parent.type === "ForOfStatement" && parent.right === value && parent.left.type === "VariableDeclaration") {
      return parent.left.declarations.flatMap(({ id }) => boundIdentifiers(id));
    }
    if (userOf(parent, this.file)?.type !== "ExpressionStatement") return undefined;
    if (parent.type === "AssignmentExpression") {
      return [isAccess(parent.left) && parent.left.computed ? parent.left.object : parent.left];
    }
    const isAdded = isChaining(parent, /^(push|unshift|add|set)$/) && parent.callee !== value;
    return isAdded ? [parent.callee.object] : undefined;
  }

  /** Where a variable or a property is read, within the function that it is written in. */
  #uses(variable: Node): Node[] {
    const { tree, source } = this.file;
    if (variable.type === "Identifier") {
      const declared = tree.valueNamed(variable.name, variable);
      const isUse = (use: Identifier): boolean => use !== variable && tree.valueNamed(use.name, use) === declared;
      return tree.identifiersNamed(variable.name).filter((use) => isUse(use) && !isTarget(use, tree.parentOf(use)));
    }
    const uses: Node[] = [];
    const isSame = (node: Node): boolean => isAccess(node) && source.slice(node) === source.slice(variable);
    some(
      this.file.tree.enclosingFunction(variable) ?? variable,
      (node) => node !== variable && isSame(node) && uses.push(node) < 0,
    );
    return uses;
  }

  /** Whether a stored result is used as something other than promises, as in `connection.close()`. */
  #isOtherUse(use: Node): boolean {
    const access = userOf(use, this.file);
    const call = isAccess(access) && userOf(access, this.file);
    return (
      !!call && isCall(call) && call.callee === access && !isChaining(call) && !LIST_METHODS.test(calledName(call))
    );
  }

  /** Whether a timer's callback or a listener has a way to tell the code around it that it is done. */
  #settles(callback: FunctionNode): boolean {
    const { file } = this;
    const seen = new Set<Node>();
    const signals = (node: Node): boolean => {
      const declared = node.type === "Identifier" ? file.tree.valueNamed(node.name, node) : undefined;
      if (!declared || contains(callback, declared)) return false;
      if (declared.type === "Identifier") {
        const user = userOf(node, file);
        return this.#isResolver(declared) || isChaining(user) || (isCall(user) && user.callee === node);
      }
      const helper = declared.type === "VariableDeclarator" ? functionLiteral(declared.init) : declared;
      return !!helper && isFunction(helper) && !seen.has(helper) && !!seen.add(helper) && some(helper.body, signals);
    };
    const isKept = (node: Node): boolean => {
      const user = userOf(node, file);
      return user?.type === "AssignmentExpression" ? user.right === node : isChaining(user, /^(push|add|set)$/);
    };
    const keepsCall = (node: Node): boolean => isCall(node) && !!memberNamedBy(node.callee, file) && isKept(node);
    if (some(callback.body, (node) => signals(node) || keepsCall(node))) return true;
    // Once `resolve` is stored, any code may call it.
    const executor = file.tree.enclosing(callback, (node) => isFunction(node) && this.#isExecutor(node));
    const resolvers = executor && isFunction(executor) ? executor.params.flatMap(boundIdentifiers) : [];
    return resolvers.some((resolver) => this.#uses(resolver).some(isKept));
  }
}
