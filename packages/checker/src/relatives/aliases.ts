// A field is required unless its own file shows that it may be `undefined`. An alias from elsewhere can hide that.
import type { Node } from "@babel/types";
import type { ClassModel, FileModel } from "@lombok-ts/core";
import { typeParametersOf } from "@lombok-ts/core";
import { dottedNames, typeArgumentsOf } from "@lombok-ts/syntax";
import type { Importer } from "./declarations";
import { Declarations } from "./declarations";

/** @param given For the type parameters in scope, whether their arguments do. */
function allowsUndefined(
  imported: Importer,
  file: FileModel,
  type: Node,
  given: ReadonlyMap<string, boolean>,
  aliases: readonly Node[],
): boolean {
  const inner = (part: Node): boolean => allowsUndefined(imported, file, part, given, aliases);
  if (type.type === "TSUndefinedKeyword" || type.type === "TSVoidKeyword") return true;
  if (type.type === "TSParenthesizedType") return inner(type.typeAnnotation);
  if (type.type === "TSUnionType") return type.types.some(inner);
  const path = type.type === "TSTypeReference" ? dottedNames(type.typeName) : undefined;
  if (!path) return false;
  const known = given.get(path.join("."));
  if (known !== undefined) return known;
  const { node: alias, file: home = file } = new Declarations(imported, "type").find(file, path, type) ?? {};
  if (alias?.type !== "TSTypeAliasDeclaration" || aliases.includes(alias)) return false;
  const args = typeArgumentsOf(type)?.params ?? [];
  const passed = typeParametersOf(alias).map(
    ({ name }, index) => [name, args[index] !== undefined && inner(args[index])] as const,
  );
  return allowsUndefined(imported, home, alias.typeAnnotation, new Map(passed), [...aliases, alias]);
}

export function checkAliases(owner: ClassModel, imported: Importer): void {
  const { file, construction } = owner;
  if (!construction.isGenerated) return;
  for (const field of construction.settableFields) {
    const { annotation, title } = field;
    if (!annotation || field.hasDefault || field.admitsUndefined || field.isNonNull || field.isDefinite) continue;
    if (field.shape.kind !== "opaque" || !allowsUndefined(imported, file, annotation, new Map(), [])) continue;
    const cause = `${file.source.slice(annotation)} allows undefined, which the build cannot see, so constructors and builders require ${title}.`;
    file.reporter.warn(annotation, `${cause} Add "| undefined" to make it optional, or mark it @NonNull.`);
  }
}
