// What code in a class takes from `this`, directly and through the class's members.
import type { Node } from "@babel/types";
import { functionLiteral, isFunction, isWrapper, keyName, walk } from "@lombok-ts/syntax";
import type { ClassModel } from "./class";
import { Field } from "./field";
import type { Method } from "./method";

export interface Reads {
  /** The stored fields that it reads. */
  readonly fields: ReadonlySet<Field>;
  /** The properties that it reads and no class in this file declares. */
  readonly unseen: ReadonlySet<string>;
  /** Whether it passes `this` on or calls a method that the file does not show, and so may read anything. */
  readonly isOpen: boolean;
  /** Whether its value may hold on to `this`: it passes that on, or makes a function that uses it and can be kept. */
  readonly keepsThis: boolean;
}

/** Methods that are done with their callback when they return. */
const CALLS_AT_ONCE =
  /^(map|flatMap|filter|reduce(Right)?|some|every|find(Last)?(Index)?|forEach|sort|toSorted|from|replace(All)?|groupBy)$/;

export function readsOf(owner: ClassModel, root: Node): Reads {
  const { tree } = owner.file;
  const family = [...owner.lineage, ...owner.descendants];
  const reads = { fields: new Set<Field>(), unseen: new Set<string>(), isOpen: false, keepsThis: false };
  const seen = new Set<Node>();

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

  const follow = (member: Field | Method): void => {
    if (!(member instanceof Field)) return member.kind === "set" ? undefined : visit(member.node, member.node.body);
    const literal = functionLiteral(member.initializer);
    if (!member.isLazy) reads.fields.add(member);
    if (literal) visit(literal, literal.body);
    else if (member.isLazy && member.initializer) visit(member.initializer, member.initializer);
  };

  const read = (name: string | undefined, isCall: boolean): void => {
    if (name === undefined) return void (reads.isOpen = true);
    if (name === "constructor") return;
    const members = family
      .flatMap(({ written }) => written)
      .filter((member) => !member.isStatic && (member.declaredName === name || (member as Field).getterName === name));
    members.forEach(follow);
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
    if (start === root && around && around !== start && node !== start) reads.keepsThis = true;
    if ((parent.type === "MemberExpression" || parent.type === "OptionalMemberExpression") && parent.object === self) {
      read(keyName(parent.property, parent.computed), isCalled(parent));
    } else if (parent.type === "VariableDeclarator" && parent.id.type === "ObjectPattern") {
      for (const item of parent.id.properties) {
        read(item.type === "ObjectProperty" ? keyName(item.key, item.computed) : undefined, false);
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
        return node.type === "ArrowFunctionExpression" || !(isFunction(node) || node.type === "ClassBody");
      });
    }
  }

  visit(root, root);
  return reads;
}
