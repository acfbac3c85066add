// The functions that hash one value. Those for the usual types are in the file itself, and primitives need no runtime.
import type { ClassModel, FileModel, Fragment, Shape } from "@lombok-ts/core";
import { NOT_COVERED, PURE, code, shapeOfType } from "@lombok-ts/core";
import { directHash } from "./flat-classes";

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

function hashStrings(file: FileModel): Fragment {
  const { header, names } = file;
  const hash = header.runtime("hash");
  return header.function(
    "hashStrings",
    () => code`
      (list«: unknown»)«: number» {
        if (!${names.global("Array")}.isArray(list) || "equals" in list) return ${hash}(list);
        let result = 1;
        for (let index = 0; index < list.length; index++) {
          const item«: unknown» = list[index];
          if (typeof item !== "string") return ${hash}(list);
          result = (${names.global("Math")}.imul(result, 31) + ${hashString(file)}(item)) | 0;
        }
        return result;
      }
    `,
  );
}

const HASHERS: Partial<Record<string, (file: FileModel) => Fragment>> = {
  string: hashString,
  number: hashNumber,
  bigint: hashBigInt,
};

export function hasherFor(owner: ClassModel, shape: Shape): Fragment {
  const { file } = owner;
  // In JavaScript an initializer says nothing about later values.
  if (!file.isTypeScript) return file.header.runtime("hash");
  if (shape.kind === "array" && shapeOfType(shape.elements[0], file.tree).kind === "string") return hashStrings(file);
  return HASHERS[shape.kind]?.(file) ?? directHash(owner, shape) ?? file.header.runtime("hash");
}
