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
  /** A misspelling of it that programs may call. */
  readonly formerName: string | undefined;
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
  const guess = marker.text("value") || (isAutomatic ? guessSingular(name) : name);
  const singular = marker.text("value") || (isAutomatic ? corrected(name, guess) : name);
  if (singular === name) {
    const cause = isAutomatic
      ? `"${name}" has no clear singular`
      : `lombok.singular.auto is false, so "${name}" needs its singular spelled out`;
    throw new Misuse(marker.node, `${cause}. Name the method that adds one element: @Singular("item").`);
  }
  return {
    ...collection,
    name: singular,
    formerName: guess === singular || guess === name ? undefined : guess,
    ignoresNull: marker.flag("ignoreNullCollections") ?? false,
  };
}

/** Plurals from which `pluralize` takes more or less than their `s`, and those from which it leaves an `e`. */
const ENDS_IN_S =
  /(^|(?<=[^A-Z])(?=[A-Z]))(\w*[Cc]aches|([Hh]ead|[Tt]ooth|[Bb]ack)?[Aa]ches|[Nn]iches|[Qq]uiches|[Cc]liches|[Pp]syches|[Mm]o?ustaches|[Aa]valanches|[Tt]ranches|[CcRr]ookies|[Cc]alories|[Ss]elfies|[Dd]ies|[Ee]xcuses|[Ff]uses|[Rr]euses|[Uu]ris|[Ss]kus|[CcGg]pus|[Gg]urus)$/;
const ENDS_IN_ES = /(^|(?<=[^A-Z])(?=[A-Z]))([Ll]ens|[Bb]ias|[Cc]anvas)es$/;

function corrected(name: string, guess: string): string {
  return ENDS_IN_S.test(name) ? name.slice(0, -1) : ENDS_IN_ES.test(name) ? name.slice(0, -2) : guess;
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
