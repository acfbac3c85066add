import type { Node } from "@babel/types";
import { decoratorsOf, dottedNames } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { RUNNING, causedBy, code, copy, joined, only } from "../code/code";
import type { Field } from "./field";
import { decorator } from "./members";

/** The decorators of a field that `lombok.copyableAnnotations` repeats on the parameters that take its value. */
export function copiedDecorators(field: Field): Node[] {
  const copyable = field.owner.file.settings.list("lombok.copyableAnnotations");
  return decoratorsOf(field.node)
    .map(({ expression }) => expression)
    .filter((node) =>
      copyable.includes(dottedNames(node.type === "CallExpression" ? node.callee : node)?.join(".") ?? ""),
    );
}

/**
 * The declaration of a parameter that takes a field's value.
 *
 * @param typing What follows the name, for the type checker.
 * @param isReflected Whether a decorator elsewhere may read its type as metadata. Builds drop all other types.
 */
export function parameterDeclaration(
  field: Field,
  onParam: readonly Node[],
  typing: Fragment,
  isReflected: boolean,
): Fragment {
  const decorators = [...copiedDecorators(field), ...onParam].map((each) => only(RUNNING, code`${decorator(each)} `));
  const keepsType = field.owner.file.isTypeScript && (isReflected || decorators.length > 0);
  const written = field.annotation ? copy(field.annotation) : field.evidentType;
  return causedBy(
    field.key,
    code`${joined(decorators, "")}${field.variable}«${typing}»${keepsType && written && only(["build"], code`: ${written}`)}`,
  );
}
