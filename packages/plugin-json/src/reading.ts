// The expressions that read a value of a type.
import type { ClassModel, Fragment } from "@lombok-ts/core";
import { NOT_COVERED, causedBy, code, listed, memberAccess, memberKey, quote, startOf } from "@lombok-ts/core";
import type { JsonType, Literal, Named, Referenced } from "./types";
import { admitsNull, admitsUndefined, allParts, withoutNullish } from "./types";

/** Code, and how long it is on one line. One that has several counts as `Infinity`. */
export interface Piece {
  readonly code: Fragment;
  readonly width: number;
}

/** What is left of a line for a call that does not start it. */
const MAX_WIDTH = 96;

export const piece = (text: string): Piece => ({ code: text, width: text.length });

export function literalText(value: Literal): string {
  return typeof value === "string" ? quote(value) : String(value);
}

export function bracketed(opening: Piece, items: readonly Piece[], closing: string, room = MAX_WIDTH): Piece {
  const width = items.reduce((sum, item) => sum + item.width + 2, opening.width);
  const fits = width <= room;
  const list = listed(
    "",
    items.map((item) => item.code),
    closing,
    fits,
  );
  const broken = code`
    ${opening.code}
      ${items.map((item) => code`${item.code},`)}
    ${closing}
  `;
  return { code: fits || items.length === 0 ? code`${opening.code}${list}` : broken, width: fits ? width : Infinity };
}

/** `test ? a : b`, on as many lines as it takes. */
export function choice(test: string, ifSo: Piece, otherwise: Piece): Piece {
  const width = test.length + ifSo.width + otherwise.width + 6;
  if (width <= MAX_WIDTH) return { code: code`${test} ? ${ifSo.code} : ${otherwise.code}`, width };
  return { code: code`${test}\n  ? ${ifSo.code}\n  : ${otherwise.code}`, width: Infinity };
}

export class Reading {
  readonly reader: string;
  readonly json: string;
  readonly types: string;
  readonly #item: string;
  readonly #key: string;
  readonly #functions = new Map<Named, Fragment>();

  constructor(private readonly owner: ClassModel) {
    const { names } = owner.file;
    [this.reader, this.json, this.types] = [names.local("reader"), names.local("json"), names.local("types")];
    [this.#item, this.#key] = [names.local("item"), names.local("key")];
  }

  call(method: string, ...args: Piece[]): Piece {
    return bracketed(piece(`${this.reader}.${method}(`), args, ")");
  }

  /** A property of the object in the variable `json`. */
  valueAt(key: string): string {
    return key in Object.prototype ? `${this.reader}.own(${this.json}, ${quote(key)})` : this.json + memberAccess(key);
  }

  /** A function from a value and its key. */
  lambda(body: (value: string, key: string) => Piece): Piece {
    const head = `(${this.#item}, ${this.#key}) =>`;
    const { code: inner, width } = body(this.#item, this.#key);
    if (width + head.length <= MAX_WIDTH) return { code: code`${head} ${inner}`, width: width + head.length + 1 };
    return { code: code`${head}\n  ${inner}`, width: Infinity };
  }

  readerOf(type: JsonType): Piece {
    if (type.kind === "parameter" && type.fallback) {
      const { code: fallback, width } = this.readerOf(type.fallback);
      return { code: code`(${this.types}[${type.index}] ?? (${fallback}))`, width: width + this.types.length + 11 };
    }
    if (type.kind === "parameter") return { code: code`${this.types}[${type.index}]«!»`, width: this.types.length + 4 };
    if (type.kind === "unknown") return piece(`(${this.#item}) => ${this.#item}`);
    return this.lambda((value, key) => this.optional(type, value, key));
  }

  /** The same as `of`, but lets `undefined` through where the type has it. */
  optional(type: JsonType, value: string, key: string): Piece {
    const read = this.of(type, value, key);
    const missing = this.owner.file.names.global("undefined");
    return admitsUndefined(type) && type.kind !== "unknown"
      ? choice(`${value} === ${missing}`, piece(missing), read)
      : read;
  }

  of(whole: JsonType, value: string, key: string): Piece {
    const type = withoutNullish(whole, false);
    const call = (method: string, ...rest: Piece[]): Piece => this.call(method, piece(value), piece(key), ...rest);
    const list = (items: readonly Piece[]): Piece => bracketed(piece("["), items, "]");
    switch (type.kind) {
      case "unknown":
        return piece(value);
      case "undefined":
        return call("oneOf", piece("[]"));
      case "literals":
        return call("oneOf", list(type.values.map(literalText).map(piece)));
      case "array":
      case "set":
        return call(type.kind, this.readerOf(type.item));
      case "tuple": {
        const rest = type.rest ? [this.readerOf(type.rest)] : [];
        return call(
          "tuple",
          list(type.items.map((item) => this.readerOf(item))),
          piece(String(type.required)),
          ...rest,
        );
      }
      case "record":
      case "map":
        return call(
          type.kind,
          this.readerOf(type.item),
          ...(type.key.kind === "string" ? [] : [this.readerOf(type.key)]),
        );
      case "object": {
        const entries = type.properties.map(
          ({ name, type: own }) =>
            code`${memberKey(name)}: ${this.optional(own, this.valueAt(name), quote(name)).code},`,
        );
        const text = code`
          ${this.reader}.object(${value}, ${key}, (${this.json}) => ({
            ${entries}
          }))
        `;
        return { code: text, width: Infinity };
      }
      case "union": {
        const rest = withoutNullish(type, true);
        if (admitsNull(type) && rest.kind !== "union") {
          return choice(`${value} === null`, piece("null"), this.of(rest, value, key));
        }
        return call("union", list(type.members.map((member) => this.lambda((item, at) => this.of(member, item, at)))));
      }
      case "parameter":
        return { code: code`${this.readerOf(type).code}(${value}, ${key})`, width: value.length + key.length + 14 };
      case "named": {
        const name: Piece = { code: this.#function(type), width: type.name.length + 4 };
        const types = usesParameters(type) ? [piece(this.types)] : [];
        if (type.isRecursive) return call("recursive", name, ...types);
        return bracketed(
          { code: code`${name.code}(`, width: name.width },
          [value, key, this.reader].map(piece).concat(types),
          ")",
        );
      }
      case "class":
      case "source":
        return this.#referenced(type, value, key);
      default:
        return call(type.kind);
    }
  }

  #referenced(type: Referenced, value: string, key: string): Piece {
    const { name, node, args, kind, isCheckable } = type;
    const { reporter, source } = this.owner.file;
    const types =
      args.length > 0
        ? [
            bracketed(
              piece("["),
              args.map((arg) => this.readerOf(arg)),
              "]",
            ),
          ]
        : [];
    const all = [...[value, key, name].map(piece), ...types];
    if (kind === "class") return this.call("instance", ...all);
    const fix = "Import a class with fromJSON, an enum or a schema of that name as a value, or add @Json.Using.";
    reporter.advice.set(startOf(node), `@Json cannot read ${name}. ${fix}`);
    const checked = isCheckable ? source.slice(node) : "unknown";
    const isBare = !isCheckable && args.length === 0;
    const opening = {
      code: code`${this.reader}.through«<${isBare ? name : checked}>»(`,
      width: this.reader.length + checked.length + 11,
    };
    const { code: text, width } = bracketed(opening, all, ")");
    return { code: causedBy(node, text), width };
  }

  #function(type: Named): Fragment {
    const known = this.#functions.get(type);
    if (known) return known;
    const { owner, reader, types } = this;
    const { header, names } = owner.file;
    const typeOf = (name: string): Fragment => header.runtime(name, "type");
    const declaration = (name: string): Fragment => code`
      ${NOT_COVERED}
      function ${name}(${this.#item}«: unknown», ${this.#key}«: ${typeOf("JsonKey")}», ${reader}«: ${typeOf("JsonReader")}»${usesParameters(type) && code`, ${types}«: readonly ${typeOf("JsonRead")}[]»`})«: unknown» {
        return ${this.of(type.type, this.#item, this.#key).code};
      }
    `;
    const base = `read${type.name}`;
    if (owner.isTopLevel) {
      const isShared = type.identity.endsWith(" ");
      this.#functions.set(
        type,
        header.declare(base, declaration, `json ${type.identity} ${isShared ? "" : startOf(owner.node)}`),
      );
    } else {
      // The types that it names may be known only beside the class.
      const name = names.unique(base);
      this.#functions.set(type, name);
      owner.edits.addBefore(declaration(name));
    }
    return this.#functions.get(type);
  }
}

export function usesParameters(type: JsonType): boolean {
  return allParts(type).some(({ kind }) => kind === "parameter");
}
