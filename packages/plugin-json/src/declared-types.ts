// From the types that the user wrote to those that JSON can hold. Any other is an error.
import type { Node, TSType, TSTypeElement } from "@babel/types";
import type { ClassModel } from "@lombok-ts/core";
import {
  Misuse,
  annotationOf,
  dottedNames,
  keyName,
  startOf,
  typeArgumentsOf,
  typeParametersOf,
  unwrap,
} from "@lombok-ts/core";
import { enumValues, literalOf } from "./literals";
import type { JsonType, Named, ObjectProperty, Referenced } from "./types";
import { UNDEFINED, membersOf, unionOf, withoutNullish } from "./types";

/** The arguments of the generic alias or interface that is being read. */
type Scope = ReadonlyMap<string, JsonType>;

const MAX_INSTANTIATIONS = 20;
export const USE_USING =
  "Change the type, add @Json.Using with a schema for it, or leave the field out with @Json.Ignore.";

const SIMPLE: Readonly<Record<string, JsonType>> = {
  TSStringKeyword: { kind: "string" },
  TSNumberKeyword: { kind: "number" },
  TSBooleanKeyword: { kind: "boolean" },
  TSBigIntKeyword: { kind: "bigint" },
  TSUnknownKeyword: { kind: "unknown" },
  TSUndefinedKeyword: UNDEFINED,
  TSNullKeyword: { kind: "literals", values: [null] },
};

const ids = new WeakMap<JsonType, number>();
let lastId = 0;

function identityOf(type: JsonType): string {
  if (Object.keys(type).length === 1) return type.kind;
  if (!ids.has(type)) ids.set(type, ++lastId);
  return String(ids.get(type));
}

export class DeclaredTypes {
  readonly #known = new Map<string, JsonType>();
  readonly #open: Named[] = [];
  readonly #parameters: JsonType[] = [];

  constructor(private readonly owner: ClassModel) {
    owner.typeParameters.forEach((parameter, index) => {
      this.#parameters.push({
        kind: "parameter",
        index,
        fallback: parameter.default && this.#ifReadable(parameter.default),
      });
    });
  }

  /** How many type arguments the class needs. The rest have defaults that JSON can hold. */
  get neededArguments(): number {
    return this.#parameters.findLastIndex((each) => each.kind === "parameter" && !each.fallback) + 1;
  }

  #ifReadable(node: Node): JsonType | undefined {
    try {
      return this.read(node);
    } catch (error) {
      if (error instanceof Misuse) return undefined;
      throw error;
    }
  }

  read(node: Node, scope: Scope = new Map()): JsonType {
    const inner = (part: Node): JsonType => this.read(part, scope);
    if (Object.hasOwn(SIMPLE, node.type)) return SIMPLE[node.type] as JsonType;
    switch (node.type) {
      case "TSParenthesizedType":
        return inner(node.typeAnnotation);
      case "TSTypeOperator":
        if (node.operator === "readonly") return inner(node.typeAnnotation);
        break;
      case "TSLiteralType": {
        const value = literalOf(node.literal);
        if (value !== undefined) return { kind: "literals", values: [value] };
        break;
      }
      case "TSArrayType":
        return { kind: "array", item: inner(node.elementType) };
      case "TSTupleType":
        return this.#tuple(node.elementTypes, scope);
      case "TSUnionType":
        return unionOf(node.types.map(inner));
      case "TSIntersectionType":
        return this.#merged(node, node.types.map(inner));
      case "TSTypeLiteral":
        return this.#object(node, node.members, scope);
      case "TSIndexedAccessType":
        return this.#valuesOfConstant(node, node.objectType, node.indexType);
      case "TSTypeReference":
        return this.named(
          node,
          dottedNames(node.typeName) ?? [],
          typeArgumentsOf(node)?.params.map(inner) ?? [],
          scope,
        );
      case "TSAnyKeyword":
        throw new Misuse(
          node,
          '@Json cannot check "any". Write unknown to leave the value unchecked, or give its type.',
        );
    }
    throw this.#refusal(node);
  }

  /** @param node Where the name stands. */
  named(node: Node, path: readonly string[], args: readonly JsonType[], scope: Scope = new Map()): JsonType {
    const { file, typeParameters } = this.owner;
    const [name = "", ...rest] = path;
    if (scope.has(name)) return scope.get(name) as JsonType;
    const declarations = file.tree.typesNamed(name, node);
    const declared =
      declarations.find(({ type }) => type === "ClassDeclaration") ??
      declarations.find(({ type }) => type !== "TSModuleDeclaration");
    const value = file.tree.valueNamed(name, node);
    const referenced = (kind: Referenced["kind"], model?: ClassModel): Referenced => {
      if (file.tree.valueNamed(name, this.owner.node) !== value) {
        throw this.#refusal(node, `${name} is something else where the class stands`);
      }
      const isCheckable = node.type === "TSTypeReference" && args.length === 0;
      return { kind, name: path.join("."), node, args, isCheckable, model };
    };
    if (declarations.length === 0 && rest.length === 0) return this.#builtIn(node, name, args);
    const statement = declared && file.tree.parentOf(declared);
    const module = statement?.type === "ImportDeclaration" ? statement.source.value : "";
    if (name === "URL" && /^(node:)?url$/.test(module)) return { kind: "url" };
    if (declared?.type === "TSTypeParameter") {
      const index = typeParameters.findIndex((each) => each.name === name);
      if (index >= 0) return this.#parameters[index] as JsonType;
    } else if (declared?.type.includes("Import")) {
      this.#checkImport(node, name, declared);
      return referenced("source");
    } else if (declared?.type === "TSEnumDeclaration" && rest.length <= 1) {
      const values = enumValues(declarations, rest[0]);
      if (values) return { kind: "literals", values };
      if (rest.length === 0) return referenced("source");
    } else if (declared?.type === "ClassDeclaration" && rest.length === 0) {
      const model = file.classOf(declared);
      if (model.marker("Json")) return referenced("class", model);
      if (model.lineage.some(({ members }) => members.isWritten("fromJSON", true))) return referenced("source");
      throw new Misuse(
        node,
        `@Json cannot read ${name}, which has no fromJSON. Put @Json on ${name}, or add @Json.Using.`,
      );
    } else if (declared && rest.length === 0) {
      // A schema and its type often share a name.
      const init = value?.type === "VariableDeclarator" && value.init ? unwrap(value.init) : undefined;
      return init?.type === "CallExpression" ? referenced("source") : this.#definition(node, name, declarations, args);
    }
    throw this.#refusal(node);
  }

  #refusal(node: Node, reason?: string): Misuse {
    const text = this.owner.file.source.slice(node).replace(/\s+/g, " ");
    const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
    return new Misuse(node, `@Json cannot read ${shown}${reason ? `: ${reason}` : ""}. ${USE_USING}`);
  }

  #checkImport(node: Node, name: string, specifier: Node): void {
    const holders = [specifier, this.owner.file.tree.parentOf(specifier)];
    if (!holders.some((each) => each && "importKind" in each && each.importKind === "type")) return;
    const fix = 'Import a class with fromJSON, an enum or a schema of that name without "type", or add @Json.Using.';
    throw new Misuse(node, `@Json reads ${name} through its value, and it is imported only as a type. ${fix}`);
  }

  #builtIn(node: Node, name: string, [first, second]: readonly JsonType[]): JsonType {
    if (name === "Date" || name === "URL") return { kind: name === "Date" ? "date" : "url" };
    if (!first) throw this.#refusal(node);
    if (/^(Readonly)?(Array|Set)$/.test(name)) return { kind: name.endsWith("Set") ? "set" : "array", item: first };
    if (name === "Readonly") return first;
    if (/^(Readonly)?Map$/.test(name) && second) return { kind: "map", key: this.#key(node, first), item: second };
    if (name === "Record" && second) return this.#record(node, first, second);
    const [only, other] = membersOf(first);
    if (name === "Partial" && only?.kind === "record" && !other) {
      return { ...only, item: unionOf([only.item, UNDEFINED]) };
    }
    if (name === "Partial" && only?.kind === "object" && !other) {
      return {
        kind: "object",
        properties: only.properties.map((each) => ({ ...each, type: unionOf([each.type, UNDEFINED]) })),
      };
    }
    if (name === "Required" && only?.kind === "object" && !other) {
      return {
        kind: "object",
        properties: only.properties.map((each) => ({ ...each, type: withoutNullish(each.type, false) })),
      };
    }
    if (/^(Pick|Omit)$/.test(name) && second?.kind === "literals") {
      const isKept = (each: ObjectProperty): boolean =>
        second.values.map(String).includes(each.name) === (name === "Pick");
      return this.#properties(node, this.#propertiesOf(node, first).filter(isKept));
    }
    throw this.#refusal(node);
  }

  #key(node: Node, key: JsonType): JsonType {
    const kinds = new Set(
      membersOf(key).flatMap((each) =>
        each.kind === "literals" ? each.values.map((value) => typeof value) : each.kind,
      ),
    );
    if ([...kinds].some((kind) => !/^(string|number|source)$/.test(kind))) {
      throw this.#refusal(node, "keys must be strings or numbers");
    }
    if (membersOf(key).some(({ kind }) => kind === "string") && kinds.has("number")) {
      throw this.#refusal(node, 'the keys 1 and "1" would be the same in JSON');
    }
    return key;
  }

  #record(node: Node, key: JsonType, item: JsonType): JsonType {
    const members = membersOf(key);
    if (members.some(({ kind }) => kind === "string")) return { kind: "record", key: { kind: "string" }, item };
    if (this.#key(node, key).kind === "number") return { kind: "record", key, item };
    if (key.kind !== "literals") throw this.#refusal(node, "its keys are not all known here, so use a Map");
    return this.#properties(
      node,
      key.values.map((value) => ({ name: String(value), type: item })),
    );
  }

  #properties(node: Node, properties: readonly ObjectProperty[]): JsonType {
    if (properties.length === 0) {
      throw this.#refusal(node, "it has no properties, so write Record<string, unknown> for any object");
    }
    if (properties.some(({ name }) => name === "__proto__")) {
      throw this.#refusal(node, "no property can be named __proto__");
    }
    return { kind: "object", properties: [...new Map(properties.map((each) => [each.name, each])).values()] };
  }

  #object(
    node: Node,
    members: readonly TSTypeElement[],
    scope: Scope,
    inherited: readonly ObjectProperty[] = [],
  ): JsonType {
    const [first] = members;
    if (first?.type === "TSIndexSignature" && members.length + inherited.length === 1) {
      const [key, item] = [first.parameters[0] as Node, first].map((each) =>
        this.read(annotationOf(each) ?? each, scope),
      );
      return this.#record(node, key as JsonType, item as JsonType);
    }
    const own = members.map((member): ObjectProperty => {
      const name = member.type === "TSPropertySignature" ? keyName(member.key, member.computed) : undefined;
      const annotation = annotationOf(member);
      if (name === undefined || !annotation) {
        throw this.#refusal(member, "only named properties with a type can be checked");
      }
      const type = this.read(annotation, scope);
      return { name, type: "optional" in member && member.optional ? unionOf([type, UNDEFINED]) : type };
    });
    return this.#properties(node, [...inherited, ...own]);
  }

  #propertiesOf(node: Node, type: JsonType): readonly ObjectProperty[] {
    const [only, other] = membersOf(type);
    if (only?.kind !== "object" || other) {
      throw this.#refusal(node, "only the object types of this file can be combined");
    }
    return only.properties;
  }

  #merged(node: Node, parts: readonly JsonType[]): JsonType {
    const all = parts.flatMap((part) => this.#propertiesOf(node, part));
    const twice = all.find(({ name }, index) => all.findIndex((other) => other.name === name) < index);
    if (twice) throw this.#refusal(node, `both sides have "${twice.name}"`);
    return this.#properties(node, all);
  }

  #tuple(elements: readonly Node[], scope: Scope): JsonType {
    const items: JsonType[] = [];
    let [required, rest]: [number, JsonType | undefined] = [0, undefined];
    for (const element of elements) {
      if (rest) throw this.#refusal(element, "nothing can follow the rest of a tuple");
      const bare =
        element.type === "TSRestType" || element.type === "TSOptionalType" ? element.typeAnnotation : element;
      const type = this.read(bare.type === "TSNamedTupleMember" ? bare.elementType : bare, scope);
      if (element.type === "TSRestType") {
        if (type.kind !== "array") throw this.#refusal(element);
        rest = type.item;
        continue;
      }
      items.push(type);
      if (element.type !== "TSOptionalType" && !(bare.type === "TSNamedTupleMember" && bare.optional)) {
        required = items.length;
      }
    }
    return { kind: "tuple", items, required, rest };
  }

  /** `(typeof LIST)[number]` and `(typeof Names)[keyof typeof Names]`. */
  #valuesOfConstant(node: Node, object: TSType, index: TSType): JsonType {
    const query = object.type === "TSParenthesizedType" ? object.typeAnnotation : object;
    const name = query.type === "TSTypeQuery" ? dottedNames(query.exprName)?.join(".") : undefined;
    const isAll =
      index.type === "TSNumberKeyword" ||
      this.owner.file.source.slice(index).replace(/\s+/g, " ") === `keyof typeof ${name}`;
    if (name === undefined || !isAll) throw this.#refusal(node);
    return { kind: "source", name, node, args: [], isCheckable: true };
  }

  #definition(node: Node, name: string, declarations: readonly Node[], args: readonly JsonType[]): JsonType {
    const [first] = declarations as [Node];
    const identity = `${startOf(first)} ${args.map(identityOf).join()}`;
    const open = this.#open.find((each) => each.identity === identity);
    if (open) open.isRecursive = true;
    const known = open ?? this.#known.get(identity);
    if (known) return known;
    if (this.#open.filter((each) => each.name === name).length > MAX_INSTANTIATIONS) {
      throw this.#refusal(node, "it refers to itself with ever new type arguments");
    }
    const named: Named = { kind: "named", name, identity, type: UNDEFINED, isRecursive: false };
    const scope = new Map<string, JsonType>();
    typeParametersOf(first).forEach((parameter, index) => {
      scope.set(parameter.name, args[index] ?? this.read(parameter.default ?? node, parameter.default && scope));
    });
    this.#open.push(named);
    try {
      named.type =
        first.type === "TSTypeAliasDeclaration"
          ? this.read(first.typeAnnotation, scope)
          : this.#interface(node, declarations, scope);
    } finally {
      this.#open.pop();
    }
    const result = named.isRecursive || named.type.kind === "object" ? named : named.type;
    this.#known.set(identity, result);
    return result;
  }

  #interface(node: Node, declarations: readonly Node[], scope: Scope): JsonType {
    const parts = declarations.filter((each) => each.type === "TSInterfaceDeclaration");
    const inherited = parts
      .flatMap((part) => part.extends ?? [])
      .flatMap((base) => {
        const args = typeArgumentsOf(base)?.params.map((each) => this.read(each, scope)) ?? [];
        const path = dottedNames(base.expression) ?? [];
        const above = this.owner.file.tree.typesNamed(path[0] ?? "", base);
        // The base may be in the middle of being read, if one of its properties leads here.
        if (above[0]?.type !== "TSInterfaceDeclaration") {
          return this.#propertiesOf(base, this.named(base, path, args, scope));
        }
        const own = new Map(
          typeParametersOf(above[0]).map((each, index) => [each.name, args[index] ?? this.read(each.default ?? base)]),
        );
        return this.#propertiesOf(base, this.#interface(base, above, own));
      });
    return this.#object(
      node,
      parts.flatMap((part) => part.body.body),
      scope,
      inherited,
    );
  }
}
