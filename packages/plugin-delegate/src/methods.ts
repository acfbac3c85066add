// The public methods of a type, as far as one file shows them.
import type { Node } from "@babel/types";
import type { ClassModel, FileModel, Origin } from "@lombok-ts/core";
import { Field, annotationOf, functionLiteral, keyName, rangeOf } from "@lombok-ts/core";
import { abstractMethodsOf } from "./abstract";

export interface TargetMethod extends Origin {
  /** Whether `Parameters` and `ReturnType` describe it fully: it is not generic, overloaded or optional. */
  readonly isSimple: boolean;
  readonly isOptional?: boolean;
}

/** Nothing if any part of the type comes from another file. */
export function methodsOf(file: FileModel, type: Node, seen: readonly Node[] = []): TargetMethod[] | undefined {
  if (seen.includes(type)) return [];
  const all = (parts: readonly Node[]): TargetMethod[] | undefined => {
    const lists = parts.map((part) => methodsOf(file, part, [...seen, type]));
    return parts.length > 0 && lists.every((list) => list !== undefined) ? merged(lists.flat()) : undefined;
  };
  switch (type.type) {
    case "Identifier":
      return all(file.tree.typesNamed(type.name, type));
    case "TSTypeReference":
      return all([type.typeName]);
    case "TSParenthesizedType":
    case "TSTypeAliasDeclaration":
      return all([type.typeAnnotation]);
    case "TSIntersectionType":
      return all(type.types);
    case "TSUnionType": {
      const values = type.types.filter(
        (member) => member.type !== "TSNullKeyword" && member.type !== "TSUndefinedKeyword",
      );
      return values.length === 1 ? all(values) : undefined;
    }
    case "TSInterfaceDeclaration":
      return all([type.body, ...(type.extends ?? []).map(({ expression }) => expression)]);
    case "TSInterfaceBody":
      return merged(type.body.flatMap((member) => signature(file, member) ?? []));
    case "TSTypeLiteral":
      return merged(type.members.flatMap((member) => signature(file, member) ?? []));
    case "ClassDeclaration":
      return classMethods(file.classOf(type));
    default:
      return undefined;
  }
}

/** A name that comes twice is overloaded. */
function merged(methods: readonly TargetMethod[]): TargetMethod[] {
  const byName = new Map<string, TargetMethod>();
  for (const method of methods) {
    const first = byName.get(method.name);
    byName.set(method.name, first ? { ...first, isSimple: false } : method);
  }
  return [...byName.values()];
}

function isGeneric(node: Node | undefined): boolean {
  return Boolean((node as { typeParameters?: unknown } | undefined)?.typeParameters);
}

function signature({ source }: FileModel, member: Node): TargetMethod | undefined {
  if (
    member.type !== "TSMethodSignature" &&
    member.type !== "TSPropertySignature" &&
    member.type !== "TSDeclareMethod"
  ) {
    return undefined;
  }
  const callable = member.type === "TSPropertySignature" ? annotationOf(member) : member;
  const isMethod =
    member.type === "TSPropertySignature" ? callable?.type === "TSFunctionType" : member.kind === "method";
  const name = keyName(member.key, member.computed);
  if (!isMethod || name === undefined) return undefined;
  const isOptional = member.optional === true;
  return {
    name,
    key: rangeOf(member.key),
    doc: source.docOf(member, member.key),
    isSimple: !isOptional && !isGeneric(callable),
    isOptional,
  };
}

function classMethods(target: ClassModel): TargetMethod[] | undefined {
  const { lineage, file } = target;
  const delegates = (each: ClassModel): boolean =>
    [...each.written, ...abstractMethodsOf(each)].some((member) => member.marker("Delegate"));
  if (lineage.at(-1)?.hasSuperclass || lineage.some(delegates)) return undefined;
  return merged(
    lineage.flatMap(({ node, written, members }): TargetMethod[] => {
      const declared = node.body.body.filter(
        (member) =>
          member.type === "TSDeclareMethod" && !member.static && (member.accessibility ?? "public") === "public",
      );
      const bodied = written.flatMap((member) => {
        const isField = member instanceof Field;
        const callable = isField
          ? member.annotation?.type === "TSFunctionType"
            ? member.annotation
            : functionLiteral(member.initializer)
          : member.node;
        if (
          !callable ||
          member.isStatic ||
          member.isComputed ||
          member.access !== "public" ||
          (!isField && member.kind !== "method")
        ) {
          return [];
        }
        const isOptional = isField && member.isOptional;
        return {
          name: member.name,
          key: member.key,
          doc: member.doc,
          isSimple: !isOptional && !isGeneric(callable),
          isOptional,
        };
      });
      const generated = members.generatedMethods.map(({ name, origin, marker, overloads }) => ({
        name,
        key: origin?.key ?? rangeOf(marker.node),
        doc: origin?.doc,
        isSimple: !overloads?.length && marker.name !== "Copy",
      }));
      return [...declared.flatMap((member) => signature(file, member) ?? []), ...bodied, ...generated];
    }),
  );
}
