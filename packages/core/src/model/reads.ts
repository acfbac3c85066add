// What code in a class takes from `this`, directly and through the class's members.
import type { Node } from "@babel/types";
import {
  dottedNames,
  functionLiteral,
  isAccess,
  isFunction,
  isWrapper,
  keyName,
  unwrap,
  usesThis,
  walk,
} from "@lombok-ts/syntax";
import type { ClassModel } from "./class";
import { Field } from "./field";
import type { Method } from "./method";

export interface Reads {
  /** The stored fields that it reads or writes. */
  readonly fields: ReadonlySet<Field>;
  /** Those among them that it assigns, or whose content it changes. */
  readonly written: ReadonlySet<Field>;
  /** Those among the written ones whose content it changes. */
  readonly changed: ReadonlySet<Field>;
  /** The methods that it calls. */
  readonly methods: ReadonlySet<Method>;
  /** The properties that it reads and no class in this file declares. */
  readonly unseen: ReadonlySet<string>;
  /** Whether it calls a method that the file does not show, or passes `this` on, and so may read anything. */
  readonly isOpen: boolean;
  /** Whether its value may hold on to `this`: it passes that on, or makes a function that uses it and can be kept. */
  readonly keepsThis: boolean;
  /** Whether it runs code outside the class, other than that of the language, and so may give another value each time. */
  readonly callsOut: boolean;
}

/** The methods of arrays, maps, sets and iterators that change them. */
const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|add|set|delete|clear|next)$/;

/** Globals whose functions only compute. */
const COMPUTING = /^(Math\.(?!random)|(JSON|Object|Array|Number|String|Boolean|BigInt|Map|Set|parseInt|parseFloat)\b)/;

/** Methods that are done with their callback when they return. */
const CALLS_AT_ONCE =
  /^(map|flatMap|filter|reduce(Right)?|some|every|find(Last)?(Index)?|forEach|sort|toSorted|from|replace(All)?|groupBy)$/;

export function readsOf(owner: ClassModel, root: Node): Reads {
  const { tree } = owner.file;
  const family = [...owner.lineage, ...owner.descendants];
  const reads = {
    fields: new Set<Field>(),
    written: new Set<Field>(),
    changed: new Set<Field>(),
    methods: new Set<Method>(),
    unseen: new Set<string>(),
    isOpen: false,
    keepsThis: false,
    callsOut: false,
  };
  const seen = new Set<Node>();
  /** Set within a function that is only made, and does not run yet. */
  let isDeferred = false;

  const outerOf = (node: Node): Node => {
    const parent = tree.parentOf(node) as Node;
    return isWrapper(parent) ? outerOf(parent) : node;
  };
  const isCalled = (node: Node): boolean =>
    (tree.parentOf(outerOf(node)) as { callee?: Node }).callee === outerOf(node);
  const isKept = (arrow: Node): boolean => {
    const { callee } = tree.parentOf(outerOf(arrow)) as { callee?: Node };
    const method = callee && "property" in callee ? keyName(callee.property, false) : undefined;
    return !isCalled(arrow) && !CALLS_AT_ONCE.test(method ?? "");
  };

  const isTarget = (node: Node): boolean => {
    const parent = tree.parentOf(outerOf(node)) as Node;
    if (parent.type === "AssignmentExpression") return parent.left === outerOf(node);
    return parent.type === "UpdateExpression" || (parent.type === "UnaryExpression" && parent.operator === "delete");
  };
  const isChanged = (node: Node): boolean => {
    const access = tree.parentOf(outerOf(node)) as Node;
    if (!isAccess(access) || access.object !== outerOf(node)) return false;
    if (isCalled(access)) return MUTATORS.test(keyName(access.property, access.computed) ?? "");
    return isTarget(access) || isChanged(access);
  };
  const leavesClass = (node: Node, start: Node): boolean => {
    const callee = "callee" in node ? node.callee : node.type === "UpdateExpression" ? node.argument : undefined;
    const path = callee && dottedNames(unwrap(callee));
    if (!path) return false;
    const declared = tree.valueNamed(path[0] ?? "", node);
    return declared ? !tree.enclosing(declared, (each) => each === start) : !COMPUTING.test(path.join("."));
  };

  const follow = (member: Field | Method): void => {
    if (!(member instanceof Field)) return member.kind === "set" ? undefined : visit(member.node, member.node.body);
    const literal = functionLiteral(member.initializer);
    if (!member.isLazy) reads.fields.add(member);
    if (literal) visit(literal, literal.body);
    else if (member.isLazy && member.initializer) visit(member.initializer, member.initializer);
  };

  const read = (name: string | undefined, access?: Node): void => {
    const isCall = access !== undefined && isCalled(access);
    if (name === undefined) return void (reads.isOpen = true);
    if (name === "constructor") return;
    const members = family
      .flatMap(({ written }) => written)
      .filter((member) => !member.isStatic && (member.declaredName === name || (member as Field).getterName === name));
    for (const member of members) {
      follow(member);
      if (!(member instanceof Field)) reads.methods.add(member);
      else if (access && !isDeferred) {
        if (isChanged(access)) reads.changed.add(member);
        if (isChanged(access) || isTarget(access)) reads.written.add(member);
        const literal = functionLiteral(member.initializer);
        reads.keepsThis ||= !isCall && literal?.type === "ArrowFunctionExpression" && usesThis(literal);
      }
    }
    // An abstract member has a body that may be in any file.
    const isAbstract = family.some(({ node }) =>
      node.body.body.some((each) => "abstract" in each && each.abstract && keyName(each.key, each.computed) === name),
    );
    if (members.length > 0 && !isAbstract) return;
    if (isCall) reads.isOpen = true;
    else if (members.length === 0) reads.unseen.add(name);
  };

  const use = (node: Node, start: Node): void => {
    const self = outerOf(node);
    const parent = tree.parentOf(self) as Node;
    const around = tree.enclosing(node, (each) => each === start || (isFunction(each) && isKept(each)));
    const isLater = around !== undefined && around !== start && node !== start;
    reads.keepsThis ||= isLater;
    if (isAccess(parent) && parent.object === self) {
      const wasDeferred = isDeferred;
      isDeferred ||= isLater;
      read(keyName(parent.property, parent.computed), parent);
      isDeferred = wasDeferred;
    } else if (parent.type === "VariableDeclarator" && parent.id.type === "ObjectPattern") {
      for (const item of parent.id.properties) {
        read(item.type === "ObjectProperty" ? keyName(item.key, item.computed) : undefined);
      }
    } else {
      reads.isOpen = reads.keepsThis = true;
    }
  };

  function visit(start: Node, body: Node): void {
    if (seen.has(start)) return;
    seen.add(start);
    const parameters = isFunction(start) && start !== body ? start.params : [];
    for (const part of [...parameters, body]) {
      walk(part, (node) => {
        if (node.type === "ThisExpression" || node.type === "Super") use(node, start);
        reads.callsOut ||= !isDeferred && leavesClass(node, start);
        return node.type === "ArrowFunctionExpression" || !(isFunction(node) || node.type === "ClassBody");
      });
    }
  }

  visit(root, root);
  return reads;
}
