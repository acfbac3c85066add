import type { Collection, FileModel, Fragment, Marker, Shape } from "@lombok-ts/core";
import { Misuse, code } from "@lombok-ts/core";
import type pluralize from "pluralize";

export interface CollectionKind {
  readonly kind: Collection;
  readonly isFrozen: boolean;
}

export interface Singular extends CollectionKind {
  /** The name for one element. */
  readonly name: string;
  readonly ignoresNull: boolean;
}

/** Plurals of two words, and words that are rarely meant as plurals. */
const AMBIGUOUS = /(^|(?<=[^A-Z])(?=[A-Z]))([Aa]xes|[Bb]ases|[Dd]ata|[Mm]etadata|[Mm]edia)$/;

export function collectionOf(
  file: FileModel,
  marker: Marker,
  name: string,
  { kind, isReadonly }: Shape,
): CollectionKind {
  if (kind === "array" || kind === "set" || kind === "map") return { kind, isFrozen: kind === "array" && isReadonly };
  if (kind === "opaque" && !file.isTypeScript) return { kind: "array", isFrozen: false };
  const fix = "Write its type here as an array, a Set or a Map, or a readonly form of one.";
  throw new Misuse(marker.node, `${marker.label} needs a collection, and cannot tell that "${name}" is one. ${fix}`);
}

export function singularOf(file: FileModel, marker: Marker, name: string, shape: Shape): Singular {
  const collection = collectionOf(file, marker, name, shape);
  const isAutomatic = file.settings.flag("lombok.singular.auto") ?? true;
  const singular = marker.text("value") || (isAutomatic ? guessSingular(name) : name);
  if (singular === name) {
    const cause = isAutomatic
      ? `"${name}" has no clear singular`
      : `lombok.singular.auto is false, so "${name}" needs its singular spelled out`;
    throw new Misuse(marker.node, `${cause}. Name the method that adds one element: @Singular("item").`);
  }
  return { ...collection, name: singular, ignoresNull: marker.flag("ignoreNullCollections") ?? false };
}

/** These names are part of users' programs, so the version of `pluralize` is pinned. */
function guessSingular(name: string): string {
  const [, start = "", word = name] = /^(.*?)(\p{Lu}?\P{Lu}*)$/u.exec(name) ?? [];
  if (AMBIGUOUS.test(name)) return name;
  if (/\p{Lu}{2}s$/u.test(name)) return name.slice(0, -1);
  // Loaded here because it builds its rules on load, and most files have no @Singular.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return start + (require("pluralize") as typeof pluralize).singular(word);
}

export function emptyCollection(file: FileModel, collection: CollectionKind): Fragment {
  return finished(file, collection, copyOf(file, collection, undefined));
}

/** A new collection with the elements of `from`, or an empty one. */
export function copyOf({ names }: FileModel, { kind }: CollectionKind, from: Fragment): Fragment {
  if (kind === "array") return from ? code`${from}.slice()` : "[]";
  return code`new ${names.global(kind === "set" ? "Set" : "Map")}(${from})`;
}

/** The collection as a built object gets it. */
export function finished({ names }: FileModel, { isFrozen }: CollectionKind, collection: Fragment): Fragment {
  return isFrozen ? code`${names.global("Object")}.freeze(${collection})` : collection;
}
