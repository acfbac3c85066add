import type { Node } from "@babel/types";
import type { ClassModel, Marker, Method } from "@lombok-ts/core";
import { Misuse, camelCase, capitalize, dottedNames, isBindable } from "@lombok-ts/core";
import type { BuilderModel } from "./model";

/** The builder classes of each scope. */
const claimed = new WeakMap<Node, Set<string>>();

/** As in Lombok, a method's builder is named after what the method returns. Where that is taken, after the method. */
function subjects(owner: ClassModel, method: Method | undefined): string[] {
  if (!method) return [capitalize(owner.name)];
  const type = method.returnType;
  const returned =
    type?.type === "TSTypeReference"
      ? dottedNames(type.typeName)?.at(-1)
      : /^TS(\w+)Keyword$/.exec(type?.type ?? "")?.[1];
  const own = capitalize(camelCase(method.name));
  return [...(returned === undefined || returned === "Promise" ? [] : [returned]), own, capitalize(owner.name) + own];
}

export function chooseClassName(
  owner: ClassModel,
  marker: Marker,
  method: Method | undefined,
): Pick<BuilderModel, "className" | "written"> {
  const { file, statement } = owner;
  const { tree } = file;
  const scope = tree.parentOf(statement) as Node;
  const taken = claimed.get(scope) ?? new Set<string>();
  claimed.set(scope, taken);
  const pattern = file.settings.text("lombok.builder.className") ?? "*Builder";
  const chosen = marker.text("builderClassName");
  const named = (form: string): string[] => subjects(owner, method).map((subject) => form.replace("*", () => subject));
  // Java's builders are inner classes, so all may have one name. Here that of the class goes in front where it is taken.
  const isShared = chosen ? chosen === "Builder" : !pattern.includes("*");
  const candidates = [...(chosen ? [chosen] : named(pattern)), ...(isShared ? named(`*${chosen || pattern}`) : [])];
  for (const className of candidates) {
    const found = file.classNamed(className, statement);
    const written = found && found !== owner && tree.parentOf(found.statement) === scope ? found : undefined;
    const isDeclared =
      tree.valueNamed(className, statement) !== undefined || tree.typesNamed(className, statement).length > 0;
    if (taken.has(className) || !isBindable(className) || (isDeclared && !written)) continue;
    taken.add(className);
    file.names.claim(className);
    return { className, written };
  }
  const cause = `${marker.label} would declare a class named ${candidates[0] ?? ""}, but that name is not free here.`;
  throw new Misuse(marker.placeOf("builderClassName"), `${cause} Choose another with builderClassName.`);
}
