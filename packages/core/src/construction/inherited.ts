// `callSuper` in a class that a framework creates. Injection goes by each parameter's type and decorators, and a rest
// parameter has neither, so those of the superclass's constructor are written out again.
import type { Node, TSType } from "@babel/types";
import { decoratorsOf, dottedNames, endOf, startOf, superTypeArgumentsOf, walk } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { RUNNING, code, copy, joined, only } from "../code/code";
import type { ClassModel } from "../model/class";
import type { Field } from "../model/field";
import { decorator } from "../model/members";
import { copiedDecorators } from "../model/parameter-text";
import type { Signature } from "../model/signature";
import { evidentType } from "../model/type-text";

export interface Inherited {
  readonly name: string;
  readonly decorators: readonly Node[];
  readonly annotation: TSType | undefined;
  /** For one without an annotation. */
  readonly evidentType: Fragment;
  readonly isOptional: boolean;
  /** The class whose type parameters its annotation may name. */
  readonly declarer: ClassModel;
}

/** The decorators with which frameworks mark the classes that they create. */
const INJECTED =
  /^(injectable|singleton|scoped|provide|service|controller|resolver|component|directive|pipe|module|catch|processor|\w+gateway|\w+handler)$/i;

/** Whether a decorator that is no marker may read the types of its constructor's parameters. */
export function isReflected(owner: ClassModel, { parameters }: Signature): boolean {
  return owner.isDecorated || parameters.some((field) => copiedDecorators(field).length > 0);
}

function ofField(field: Field, onParam: readonly Node[]): Inherited {
  return {
    name: field.variable,
    decorators: [...copiedDecorators(field), ...onParam],
    annotation: field.annotation,
    evidentType: field.evidentType,
    isOptional: field.hasDefault || field.admitsUndefined,
    declarer: field.owner,
  };
}

/** Nothing unless the file shows one fixed list of them. */
function constructorParameters(owner: ClassModel | undefined): Inherited[] | undefined {
  if (!owner) return undefined;
  const { writtenConstructor: written, construction, file } = owner;
  const above = (): Inherited[] | undefined => (owner.hasSuperclass ? constructorParameters(owner.parent) : []);
  if (written) {
    if (written.isOverloaded || written.parameters.some(({ isRest }) => isRest)) return undefined;
    return written.parameters.map(({ id, node, annotation, defaultValue, isOptional }) => ({
      name: id?.name ?? "options",
      decorators: [...new Set([node, id ?? node].flatMap(decoratorsOf))].flatMap((each) =>
        file.isMarker(each) ? [] : each.expression,
      ),
      annotation,
      evidentType: defaultValue && evidentType(defaultValue, file),
      isOptional: isOptional || defaultValue !== undefined,
      declarer: owner,
    }));
  }
  if (!construction.isGenerated) return construction.ownedBy ? undefined : above();
  const [signature, second] = construction.signatures;
  if (!signature || second || construction.objectSignature) return undefined;
  const rest = signature.callSuper ? above() : [];
  return rest && [...signature.parameters.map((field) => ofField(field, signature.onParam ?? [])), ...rest];
}

/** Those to write out, with names that are free in the subclass. Nothing where a rest parameter has to do. */
export function inheritedParameters(owner: ClassModel, signature: Signature): Inherited[] | undefined {
  if (!signature.callSuper || !(isReflected(owner, signature) || signature.onParam?.length)) return undefined;
  const all = constructorParameters(owner.parent);
  if (all) warnOfInheritedToken(owner, signature, all);
  else warnIfInjected(owner, signature);
  return all?.map((each, index) => ({ ...each, name: owner.names.inheritedParameter(each.name, index) }));
}

/** Nest finds the tokens of a superclass's constructor on the subclass too, and applies them by position. */
function warnOfInheritedToken(owner: ClassModel, signature: Signature, inherited: readonly Inherited[]): void {
  const { program } = owner.file.tree;
  if (!program.body.some((node) => node.type === "ImportDeclaration" && node.source.value.startsWith("@nestjs/"))) {
    return;
  }
  const hasToken = (parameter: Inherited | undefined): boolean =>
    parameter?.decorators.some((each) => /^Inject/.test(decoratorName(each))) === true;
  const all = [...signature.parameters.map((field) => ofField(field, signature.onParam ?? [])), ...inherited];
  const lineage = owner.lineage.slice(1).map(constructorParameters);
  for (const [index, parameter] of all.entries()) {
    const other = lineage.map((parameters) => parameters?.[index]).find(hasToken);
    if (!other || hasToken(parameter)) continue;
    const cause = `Nest would give "${parameter.name}" the value for "${other.name}", which has the same position in the constructor of ${other.declarer.name}.`;
    const fix = `Give "${parameter.name}" an @Inject of its own, with its class as the token.`;
    owner.file.reporter.warn(signature.marker.placeOf("callSuper"), `${cause} ${fix}`);
  }
}

function decoratorName(expression: Node): string {
  return dottedNames(expression.type === "CallExpression" ? expression.callee : expression)?.at(-1) ?? "";
}

function warnIfInjected(owner: ClassModel, { marker, parameters, onParam }: Signature): void {
  const isInjected = decoratorsOf(owner.node).some(({ expression }) => INJECTED.test(decoratorName(expression)));
  if (!isInjected && !onParam?.length && parameters.every((field) => copiedDecorators(field).length === 0)) return;
  const parent = owner.superclass?.name ?? "the superclass";
  const cause = `Dependency injection cannot see the parameters that callSuper passes on, because this file does not show one list of them for ${parent}.`;
  const fix = `Write the constructor of ${owner.name} yourself, or move ${parent} into this file. If it needs no arguments, remove callSuper.`;
  owner.file.reporter.warn(marker.placeOf("callSuper"), `${cause} ${fix}`);
}

/** A type that `declarer` wrote, as its subclass `owner` must spell it. */
function spelledIn(owner: ClassModel, declarer: ClassModel, type: Node): Fragment {
  const heir = owner.lineage.find(({ parent }) => parent === declarer);
  if (!heir) return copy(type);
  const uses: [Node, Fragment][] = [];
  walk(type, (node) => {
    const name = node.type === "TSTypeReference" ? dottedNames(node.typeName)?.join(".") : undefined;
    const index = declarer.typeParameters.findIndex((each) => each.name === name);
    const given = superTypeArgumentsOf(heir.node)?.params[index];
    const fallback = declarer.typeParameters[index]?.default;
    if (index < 0) return;
    const actual = given ? spelledIn(owner, heir, given) : fallback ? spelledIn(owner, declarer, fallback) : "unknown";
    uses.push([node, node === type || given?.type === "TSTypeReference" ? actual : code`(${actual})`]);
  });
  let start = startOf(type);
  const pieces = uses.map(([node, actual]) => {
    const before = copy({ start, end: startOf(node) });
    start = endOf(node);
    return code`${before}${actual}`;
  });
  return joined([...pieces, copy({ start, end: endOf(type) })], "");
}

/** @param isDeclaration Whether these are the constructor's own parameters, which have the decorators and keep their types. */
export function declareInherited(owner: ClassModel, all: readonly Inherited[], isDeclaration: boolean): Fragment[] {
  const { file, superclass } = owner;
  const lastNeeded = all.findLastIndex(({ isOptional }) => !isOptional);
  const list = code`${file.names.global("ConstructorParameters")}<typeof ${superclass?.name}${superclass?.typeArguments}>`;
  return all.map(({ name, decorators, annotation, evidentType, declarer, isOptional }, index) => {
    const written = annotation ? spelledIn(owner, declarer, annotation) : evidentType;
    const type = written ?? code`${list}[${index}]`;
    const typing = index > lastNeeded ? code`?: ${type}` : isOptional ? code`: (${type}) | undefined` : code`: ${type}`;
    const prefix =
      isDeclaration &&
      joined(
        decorators.map((each) => only(RUNNING, code`${decorator(each)} `)),
        "",
      );
    const reflected = isDeclaration && file.isTypeScript && written && only(["build"], code`: ${written}`);
    return code`${prefix}${name}«${typing}»${reflected}`;
  });
}
