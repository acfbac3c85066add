// A parameter's default is evaluated at the call, before the method has waited for its lock.
import type { Node } from "@babel/types";
import { Field, functionLiteral, isAccess, unwrap, walkOwnCode } from "@lombok-ts/core";
import { memberNamedBy, userOf } from "./calls";
import type { Guarded } from "./read";

export function checkDefaults({ member, code, isAsync, lock }: Guarded): void {
  const { file } = member.owner;
  const readsState = (node: Node, value: Node): boolean => {
    const access = userOf(node, file);
    const read = isAccess(access) && unwrap(access.object) === node && memberNamedBy(access, file)?.member;
    if (node.type !== "ThisExpression" && node.type !== "Super" && !(read && member.isStatic)) return false;
    const isFixed = read instanceof Field && (read.isReadonly || functionLiteral(read.initializer) !== undefined);
    return node !== value && !(access === value && isFixed);
  };
  for (const parameter of isAsync || lock?.blocks ? code.params : []) {
    walkOwnCode(parameter, (pattern) => {
      if (pattern.type !== "AssignmentPattern") return;
      const name = pattern.left.type === "Identifier" ? pattern.left.name : file.source.slice(pattern.left);
      const message = `The default of ${name} reads the object before ${member.title} has the lock, so it may be stale. Make the parameter optional, and set it in the body with ??=.`;
      walkOwnCode(
        pattern.right,
        (node) => readsState(node, unwrap(pattern.right)) && file.reporter.warn(pattern, message),
      );
    });
  }
}
