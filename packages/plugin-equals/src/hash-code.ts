// The same numbers as Java Lombok's. Primitives are hashed by functions in the file itself, which need no runtime.
import type { ClassModel, FileModel, Fragment, Marker, Selected } from "@lombok-ts/core";
import { NOT_COVERED, PURE, RUNNING, code, only } from "@lombok-ts/core";

function hashString({ header, names }: FileModel): Fragment {
  return header.function(
    "hashString",
    () => code`
      (text«: string | null | undefined»)«: number» {
        if (text === null || text === ${names.global("undefined")}) return 43;
        let result = 0;
        for (let index = 0; index < text.length; index++) result = (${names.global("Math")}.imul(result, 31) + text.charCodeAt(index)) | 0;
        return result;
      }
    `,
  );
}

function hashNumber({ header, names }: FileModel): Fragment {
  const bits = header.declare("numberBits", (name) => [
    NOT_COVERED,
    code`const ${name} = ${PURE}new ${names.global("DataView")}(${PURE}new ${names.global("ArrayBuffer")}(8));`,
  ]);
  return header.function(
    "hashNumber",
    () => code`
      (value«: number | null | undefined»)«: number» {
        if (value == null) return 43;
        if ((value | 0) === value || value !== value) return value | 0;
        ${bits}.setFloat64(0, value);
        return ${bits}.getInt32(0) ^ ${bits}.getInt32(4);
      }
    `,
  );
}

function hashBigInt({ header, names }: FileModel): Fragment {
  const bigInt = names.global("BigInt");
  return header.function(
    "hashBigInt",
    () => code`
      (value«: bigint | null | undefined»)«: number» {
        return value == null ? 43 : ${names.global("Number")}(${bigInt}.asIntN(32, value ^ (value >> ${bigInt}(32))));
      }
    `,
  );
}

const HASHERS: Partial<Record<string, (file: FileModel) => Fragment>> = {
  string: hashString,
  number: hashNumber,
  bigint: hashBigInt,
};

function hashOf(file: FileModel, selected: Selected): Fragment {
  const value = selected.valueIn("this");
  const { kind, hasNull, hasUndefined } = selected.shape;
  if (kind === "boolean") {
    return hasNull || hasUndefined
      ? code`(${value} == null ? 43 : ${value} ? 1231 : 1237)`
      : code`(${value} ? 79 : 97)`;
  }
  return code`${(file.isTypeScript && HASHERS[kind]?.(file)) || file.header.runtime("hash")}(${value})`;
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
        ${members.map((member) => code`${result} = (${file.names.global("Math")}.imul(${result}, 59) + ${hashOf(file, member)}) | 0;`)}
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
