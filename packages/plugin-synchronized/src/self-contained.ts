// A function that uses nothing around it may be sent elsewhere as text, as to a browser by `page.evaluate`. There it
// could not reach any code of ours, so it has to stay as it is written.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { FileModel } from "@lombok-ts/core";
import { some, usesThis } from "@lombok-ts/core";
import { calledName, contains, isCall, userOf } from "./calls";

/** What browser drivers and worker pools call the methods that do so. */
const SENDING = /^(evaluate\w*|\$\$?eval|execute(Async)?(Script)?|waitForFunction|addInitScript|exec)$/;

/** Whether it is handed to a call, and neither it nor that call has a way to the object. */
export function isSelfContained(callback: FunctionNode, file: FileModel): boolean {
  const { tree } = file;
  const taker = userOf(callback, file);
  const isOuter = (node: Node): boolean => {
    const declared =
      node.type === "Identifier" && tree.identifiersNamed(node.name).includes(node) && tree.valueNamed(node.name, node);
    const isType = /^TS(TypeReference|QualifiedName|TypeQuery)$/.test(tree.parentOf(node)?.type ?? "");
    return !!declared && !isType && !contains(callback, declared);
  };
  if (!isCall(taker) || taker.callee === callback || usesThis(callback.body) || some(callback, isOuter)) return false;
  const isHandedObject = taker.arguments.some(({ type }) => type === "ThisExpression");
  return !isHandedObject && !("object" in taker.callee && taker.callee.object.type === "ThisExpression");
}

/** Any other async function is followed, since its parameters may lead to the object. */
export function isSentAway(callback: FunctionNode, file: FileModel): boolean {
  const taker = userOf(callback, file);
  return isCall(taker) && SENDING.test(calledName(taker)) && isSelfContained(callback, file);
}
