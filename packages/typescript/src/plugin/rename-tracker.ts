import type { VirtualCode } from "@lombok-ts/checker";
import type { Range } from "@lombok-ts/syntax";

/** A field whose declaration has been given another name by typing over it. */
export interface TypedRename {
  /** The file before that. */
  readonly before: VirtualCode;
  /** Where the old name is in `before`. The new one starts at the same offset. */
  readonly place: Range;
  readonly oldName: string;
  readonly newName: string;
}

const NAME_PART = /^[\p{ID_Continue}$#]*$/u;

/** Remembers, for each file, the name of a field for as long as nothing but that name is edited. */
export class RenameTracker {
  readonly #renames = new Map<string, TypedRename>();

  onChange(previous: VirtualCode | undefined, current: VirtualCode | undefined): void {
    if (!previous) return;
    const earlier = this.#renames.get(previous.filename)?.before;
    const rename = current && ((earlier && renameBetween(earlier, current)) ?? renameBetween(previous, current));
    if (rename) this.#renames.set(previous.filename, rename);
    else this.#renames.delete(previous.filename);
  }

  at(code: VirtualCode, offset: number): TypedRename | undefined {
    const rename = this.#renames.get(code.filename);
    if (!rename || rename.newName === "" || rename.newName === rename.oldName) return undefined;
    return rename.place.start <= offset && offset <= rename.place.start + rename.newName.length ? rename : undefined;
  }
}

function renameBetween(before: VirtualCode, { source }: VirtualCode): TypedRename | undefined {
  let offset = 0;
  while (offset < source.length && source[offset] === before.source[offset]) offset++;
  const place = before.names(offset)[0]?.origin;
  if (!place) return undefined;
  const oldName = before.source.slice(place.start, place.end);
  const newEnd = place.end + source.length - before.source.length;
  const newName = source.slice(place.start, newEnd);
  const isOnlyChange = newEnd >= place.start && source.slice(newEnd) === before.source.slice(place.end);
  return isOnlyChange && NAME_PART.test(oldName + newName) ? { before, place, oldName, newName } : undefined;
}
