// What a hand-written constructor does with its parameters.
import type { CallExpression, Node } from "@babel/types";
import {
  assignmentOf,
  assignmentsIn,
  boundIdentifiers,
  dottedNames,
  isPrimitiveLiteral,
  some,
  unwrap,
  walkOwnCode,
} from "@lombok-ts/syntax";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import type { Method } from "../model/method";
import type { Parameter } from "../model/parameter";

export function superCallOf(constructor: Method): CallExpression | undefined {
  let found: CallExpression | undefined;
  walkOwnCode(constructor.node.body, (node) => {
    if (node.type === "CallExpression" && node.callee.type === "Super") found ??= node;
  });
  return found;
}

/** The instance field of that name in the class, or in a superclass that this file shows. */
export function visibleField(owner: ClassModel, test: (field: Field) => boolean): Field | undefined {
  return owner.lineage
    .flatMap(({ fields }) => fields)
    .find((field) => !field.isStatic && (field.owner === owner || !field.isPrivateName) && test(field));
}

/** A test for whether an expression is made from the parameter, directly or through local variables. */
export function dependsOn(method: Method, parameters: readonly Parameter[]): (value: Node) => boolean {
  const names = new Set(parameters.flatMap(({ node }) => boundIdentifiers(node)).map(({ name }) => name));
  const { tree } = method.owner.file;
  const depends = (value: Node): boolean =>
    some(
      value,
      (node) => node.type === "Identifier" && names.has(node.name) && tree.identifiersNamed(node.name).includes(node),
    );
  walkOwnCode(method.node.body, (node) => {
    if (node.type !== "VariableDeclarator" || !node.init || !depends(node.init)) return;
    for (const { name } of boundIdentifiers(node.id)) names.add(name);
  });
  return depends;
}

/** `isWhole` if the field gets the parameter itself, and not something made from it. */
export interface Receiver {
  readonly field: Field;
  readonly isWhole: boolean;
}

/** `value`, and `value ?? fallback`. */
function isPassed(value: Node, parameter: Parameter): boolean {
  const node = unwrap(value);
  if (node.type === "LogicalExpression" && node.operator !== "&&") return isPassed(node.left, parameter);
  return node.type === "Identifier" && node.name === parameter.id?.name;
}

/** The fields that get the argument in that place of a `new` or a `super` call. */
function receiversAt(owner: ClassModel, index: number): Receiver[] {
  const { writtenConstructor, construction, parent } = owner;
  const parameter = writtenConstructor?.parameters[index];
  if (writtenConstructor) return parameter ? receiversOf(writtenConstructor, parameter) : [];
  const { parameters = [], callSuper = true } = construction.signatures.at(-1) ?? {};
  const field = parameters[index];
  if (field) return [{ field, isWhole: true }];
  return parent && callSuper ? receiversAt(parent, index - parameters.length) : [];
}

/** The fields that a parameter of a constructor, or of a method that calls the class's constructor, ends up in. */
export function receiversOf(method: Method, parameter: Parameter): Receiver[] {
  const { owner, kind } = method;
  const depends = dependsOn(method, [parameter]);
  const receivers = owner.fields
    .filter((field) => field.parameter === parameter)
    .map((field) => ({ field, isWhole: true }));
  const passOn = (target: ClassModel | undefined, args: readonly Node[]): void =>
    args.forEach((value, index) => {
      for (const { field, isWhole } of target && depends(value) ? receiversAt(target, index) : []) {
        receivers.push({ field, isWhole: isWhole && isPassed(value, parameter) });
      }
    });
  walkOwnCode(method.node.body, (node) => {
    const assignment = kind === "constructor" ? assignmentOf(node) : assignmentOf(node, "any object");
    const field = assignment && visibleField(owner, ({ declaredName }) => declaredName === assignment.name);
    if (field && depends(assignment.value)) receivers.push({ field, isWhole: isPassed(assignment.value, parameter) });
    if (node.type === "CallExpression" && node.callee.type === "Super") passOn(owner.parent, node.arguments);
    const created = kind === "method" && node.type === "NewExpression" ? node : undefined;
    if (created?.callee.type === "ThisExpression") passOn(owner, created.arguments);
    else if (created?.callee.type === "Identifier") {
      passOn(owner.file.classNamed(created.callee.name, node), created.arguments);
    }
  });
  return receivers;
}

/** The same beyond the file, for the checker: those of `parent` that it gets to through `super`. */
export function inheritedReceivers(constructor: Method, parameter: Parameter, parent: ClassModel): Field[] {
  const depends = dependsOn(constructor, [parameter]);
  const args = superCallOf(constructor)?.arguments ?? [];
  return args.flatMap((value, index) => (depends(value) ? receiversAt(parent, index) : [])).map(({ field }) => field);
}

/** The field from which a copy can get the argument again: one of its name, or else one that got it whole. */
export function fieldFor(method: Method, parameter: Parameter): Field | undefined {
  const name = parameter.id?.name;
  const whole = receiversOf(method, parameter).flatMap(({ field, isWhole }) => (isWhole ? field : []));
  const isNamed = (field: Field): boolean => field.name === name || field.baseName === name;
  const isReachable = (field: Field): boolean => visibleField(method.owner, (each) => each === field) !== undefined;
  return whole.filter(isReachable).find(isNamed) ?? visibleField(method.owner, isNamed) ?? whole.find(isReachable);
}

/** That field, if it gets the result of arithmetic on the argument, so that passing it in again would give another. */
export function transformedField(method: Method, parameter: Parameter): Field | undefined {
  const field = fieldFor(method, parameter);
  const depends = dependsOn(method, [parameter]);
  const isTransforming = (expression: Node): boolean => {
    const value = unwrap(expression);
    if (value.type === "TemplateLiteral") return value.quasis.some((part) => part.value.raw !== "") && depends(value);
    return value.type === "BinaryExpression" && /^[-+*/]+$/.test(value.operator) && depends(value);
  };
  const last = assignmentsIn(method.node.body).findLast(({ name }) => name === field?.declaredName);
  return last && isTransforming(last.value) ? field : undefined;
}

/** The first thing that a constructor does beyond storing its arguments and values that do not depend on them. */
export function firstLogicIn(constructor: Method): Node | undefined {
  const { parameters, node } = constructor;
  const depends = dependsOn(constructor, parameters);
  const isStored = (expression: Node): boolean => {
    const value = unwrap(expression);
    if (value.type === "LogicalExpression") return isStored(value.left) && isStored(value.right);
    if (value.type === "SpreadElement") return isStored(value.argument);
    if (value.type === "MemberExpression" || value.type === "OptionalMemberExpression") {
      // `items.length` of a parameter that is stored is a value computed from a field.
      const holder = parameters.find((each) => isPassed(value.object, each));
      if (holder) return !receiversOf(constructor, holder).some(({ isWhole }) => isWhole);
    }
    if (value.type === "Identifier" || isPrimitiveLiteral(value)) return true;
    return !depends(value) && !some(value, ({ type }) => type === "ThisExpression");
  };
  const isPlain = (statement: Node | null | undefined): boolean => {
    if (!statement || statement.type === "EmptyStatement") return true;
    if (statement.type === "BlockStatement") return statement.body.every(isPlain);
    if (statement.type === "IfStatement") {
      const isPresence = (test: Node): boolean =>
        test.type === "BinaryExpression" ? /^!==?$/.test(test.operator) : test.type === "Identifier";
      return isPresence(statement.test) && isPlain(statement.consequent) && isPlain(statement.alternate);
    }
    if (statement.type !== "ExpressionStatement") return false;
    const { expression } = statement;
    if (expression.type === "CallExpression") {
      const callee = expression.callee.type === "Super" ? "super" : dottedNames(expression.callee)?.join(".");
      if (callee === "super") return expression.arguments.every(isStored);
      const [target, ...others] = expression.arguments;
      return (
        /^Object\.(assign|freeze|setPrototypeOf)$/.test(callee ?? "") &&
        target?.type === "ThisExpression" &&
        others.every(isStored)
      );
    }
    const assignment = assignmentOf(expression);
    return assignment !== undefined && isStored(assignment.value);
  };
  return node.body.body.find((statement) => !isPlain(statement));
}
