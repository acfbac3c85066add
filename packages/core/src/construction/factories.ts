// The static methods that `staticName` and `staticConstructor` ask for.
import type { Node } from "@babel/types";
import { Misuse, usesThis } from "@lombok-ts/syntax";
import type { Fragment } from "../code/code";
import { angled, code, commas, copy } from "../code/code";
import type { ClassModel } from "../model/class";
import { UNRELATED_OVERLOAD } from "../model/members";
import type { Parameter } from "../model/parameter";
import { parametersOf } from "../model/parameter";
import type { Signature } from "../model/signature";
import { copyType, declareTypeParameter, evidentType } from "../model/type-text";
import { parameterList, superArguments } from "./parameters";

interface Call {
  readonly parameters: Fragment;
  readonly args: Fragment;
}

/** The parameters of a hand-written constructor again. `undefined` asks the constructor for its own defaults. */
function forwarding(owner: ClassModel, parameters: readonly Parameter[]): Call {
  const { file } = owner;
  const lastNeeded = parameters.findLastIndex((each) => !each.isOptional && !each.defaultValue && !each.isRest);
  const names = parameters.map(({ id, isRest }, index) => {
    const isFree = id && id.name !== owner.name;
    return `${isRest ? "..." : ""}${isFree ? id.name : file.names.local(`argument${index + 1}`)}`;
  });
  const declared = parameters.map((parameter, index) => {
    const { annotation, defaultValue, isRest } = parameter;
    const field = owner.fields.find((each) => each.parameter === parameter);
    const inferred = (): Fragment => (defaultValue && evidentType(defaultValue, file)) ?? field?.type ?? "never";
    // Nothing can name the type of any other default, so the factory has the same one.
    if (!annotation && defaultValue && !usesThis(defaultValue) && !evidentType(defaultValue, file)) {
      return code`${names[index]} = ${copy(defaultValue)}`;
    }
    const type = annotation ? copyType(annotation) : inferred();
    const typing =
      index > lastNeeded && !isRest ? code`?: ${type}` : defaultValue ? code`: (${type}) | undefined` : code`: ${type}`;
    return code`${names[index]}«${typing}»`;
  });
  return { parameters: commas(declared), args: commas(names) };
}

function callsOf(owner: ClassModel, signature: Signature): Call[] {
  const { writtenConstructor, file, node } = owner;
  if (!writtenConstructor) {
    const args = commas([...signature.parameters.map(({ variable }) => variable), superArguments(owner, signature)]);
    return [{ parameters: parameterList(owner, signature), args }];
  }
  const isOverload = (member: Node): boolean => member.type === "TSDeclareMethod" && member.kind === "constructor";
  const lists = node.body.body.flatMap((each) =>
    isOverload(each) && "params" in each ? [parametersOf(file, each)] : [],
  );
  return (lists.length > 0 ? lists : [writtenConstructor.parameters]).map((list) => forwarding(owner, list));
}

export function addFactory(owner: ClassModel, signature: Signature): void {
  const { marker, staticName: name = "", access } = signature;
  if (owner.isAbstract) {
    const message = `${name}() cannot create an instance of ${owner.name}, which is abstract. Remove the static name.`;
    if (owner.writtenConstructor) return owner.file.reporter.warn(marker.node, message);
    throw new Misuse(marker.node, message);
  }
  const generics = angled(
    owner.typeParameters.map((each) => code`${each.isConst && "const "}${declareTypeParameter(each)}`),
  );
  const calls = callsOf(owner, signature);
  const heads = calls.map(({ parameters }) => code`${generics}(${parameters})«: ${owner.type}»`);
  const overloads = [...(owner.hasSuperclass ? [UNRELATED_OVERLOAD] : []), ...heads];
  const renamedBy = marker.impliedBy || !marker.has("staticName") ? "staticConstructor" : "staticName";
  const args = owner.file.names.local("args");
  const single = code`
    ${heads[0]} {
      return new ${owner.type}(${calls[0]?.args});
    }
  `;
  const overloaded = code`
    (...${args}«: unknown[]»)«: unknown» {
      return ${owner.file.names.global("Reflect")}.construct(${owner.self}, ${args});
    }
  `;
  owner.members.add(
    { name, marker, access, renamedBy, isStatic: true, overloads: overloads.length > 1 ? overloads : [] },
    calls.length > 1 ? overloaded : single,
  );
}
