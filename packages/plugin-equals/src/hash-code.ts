// The same numbers as Java Lombok's.
import type { ClassModel, Fragment, Marker, Selected, Shape } from "@lombok-ts/core";
import { code, only, shapeOfType } from "@lombok-ts/core";
import { directHash } from "./flat-classes";

function hasherFor(owner: ClassModel, shape: Shape): Fragment {
  const { header, tree, isTypeScript } = owner.file;
  // In JavaScript an initializer says nothing about later values.
  if (!isTypeScript) return header.runtime("hash");
  if (shape.kind === "string") return header.runtime("hashString");
  if (shape.kind === "number") return header.runtime("hashNumber");
  const holdsStrings = shape.kind === "array" && shapeOfType(shape.elements[0], tree).kind === "string";
  return holdsStrings ? header.runtime("hashStrings") : (directHash(owner, shape) ?? header.runtime("hash"));
}

function hashOf(owner: ClassModel, selected: Selected): Fragment {
  const value = selected.valueIn("this");
  const { kind, hasNull, hasUndefined } = selected.likelyShape;
  if (kind === "boolean") {
    return hasNull || hasUndefined
      ? code`(${value} == null ? 43 : ${value} ? 1231 : 1237)`
      : code`(${value} ? 79 : 97)`;
  }
  return code`${hasherFor(owner, selected.shape)}(${value})`;
}

export function addHashCode(
  owner: ClassModel,
  marker: Marker,
  members: readonly Selected[],
  callsSuper: boolean,
): void {
  const { file } = owner;
  const result = file.names.local("result");
  const step = (earlier: string | undefined, member: Selected): Fragment =>
    code`(${earlier ? `${file.names.global("Math")}.imul(${earlier}, 59)` : "59"} + ${hashOf(owner, member)}) | 0`;
  const start = callsSuper ? "super.hashCode()" : undefined;
  const [first, ...rest] = members.map((member, index) => step(index === 0 ? start : result, member));
  const last = rest.pop();
  const computation = last
    ? code`
        ${rest.length > 0 ? "let" : "const"} ${result} = ${first};
        ${rest.map((each) => code`${result} = ${each};`)}
        return ${last};
      `
    : code`return ${first ?? start ?? "1"};`;
  const body = marker.text("cacheStrategy") === "lazy" ? cached(owner, computation, callsSuper) : computation;
  owner.members.add(
    { name: "hashCode", marker, isOverride: callsSuper },
    code`
      ()«: number» {
        ${body}
      }
    `,
  );
}

function cached({ file, name, edits }: ClassModel, computation: Fragment, callsSuper: boolean): Fragment {
  if (file.target === "check") return computation;
  const key = edits.ownSymbol("hashKey", `${name}.hashCode`);
  // An arrow that captures `this` costs an allocation on every call.
  const opening = callsSuper || file.target === "delombok" ? "() =>" : "function ()";
  return code`
    return ${only(["build"], code`this[${key}] ?? `)}${file.header.runtime("cacheHash")}(this, ${key}, ${opening} {
      ${computation}
    });
  `;
}
