// Every difference between the Babel 7 and Babel 8 syntax trees that matters to us.
import type {
  Class,
  Node,
  TSEnumDeclaration,
  TSEnumMember,
  TSFunctionType,
  TSMethodSignature,
  TSType,
  TSTypeParameter,
  TSTypeParameterInstantiation,
} from "@babel/types";

type Renamed<Key extends string, Value> = Partial<Record<Key, Value | null>>;

/** The `<A, B>` of a type reference, a heritage clause, a call or a `new`. */
export function typeArgumentsOf(node: Node): TSTypeParameterInstantiation | undefined {
  const either = node as Renamed<"typeArguments" | "typeParameters", TSTypeParameterInstantiation>;
  return either.typeArguments ?? either.typeParameters ?? undefined;
}

export function superTypeArgumentsOf(node: Class): TSTypeParameterInstantiation | undefined {
  const either = node as Renamed<"superTypeArguments" | "superTypeParameters", TSTypeParameterInstantiation>;
  return either.superTypeArguments ?? either.superTypeParameters ?? undefined;
}

export function enumMembersOf(node: TSEnumDeclaration): readonly TSEnumMember[] {
  return (node as { body?: { members: TSEnumMember[] } | null }).body?.members ?? node.members;
}

export function typeParameterName(node: TSTypeParameter): string {
  const name = node.name as string | { name: string };
  return typeof name === "string" ? name : name.name;
}

export function signatureReturnType(node: TSFunctionType | TSMethodSignature): TSType | undefined {
  const either = node as Renamed<"returnType" | "typeAnnotation", { typeAnnotation: TSType }>;
  return (either.returnType ?? either.typeAnnotation)?.typeAnnotation;
}
