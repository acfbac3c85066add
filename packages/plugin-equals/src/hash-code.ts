// The same numbers as Java Lombok's.
import type { ClassModel, Fragment, Marker, Selected } from "@lombok-ts/core";
import { RUNNING, code, only } from "@lombok-ts/core";
import { hasherFor } from "./hashers";

function hashOf(owner: ClassModel, selected: Selected): Fragment {
  const value = selected.valueIn("this");
  const { kind, hasNull, hasUndefined } = selected.shape;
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
  const start = callsSuper ? "super.hashCode()" : "1";
  const computation =
    members.length === 0
      ? `return ${start};`
      : code`
        let ${result} = ${start};
        ${members.map((member) => code`${result} = (${file.names.global("Math")}.imul(${result}, 59) + ${hashOf(owner, member)}) | 0;`)}
        return ${result};
      `;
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

function cached({ file, name, node }: ClassModel, computation: Fragment, callsSuper: boolean): Fragment {
  const { header } = file;
  const key = header.ownSymbol("hashKey", `${name}.hashCode`, node);
  const remembering = code`
    return ${header.hiddenValue("this", key)} ?? ${header.runtime("cacheHash")}(this, ${key}, ${callsSuper ? "() =>" : "function ()"} {
      ${computation}
    });
  `;
  return [only(RUNNING, remembering), only(["check"], computation)];
}
