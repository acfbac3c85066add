import { MAX_DEPTH, tooDeep } from "./depth";
import { kindOf } from "./kind";

interface Printable {
  toString(): string;
}

/** Every path through a graph is printed, and a dense graph has more paths than any memory holds. */
const MAX_SHOWN = 500_000;

/** The objects being printed, outermost first. */
const showing: object[] = [];
let shownCount = 0;

/** The text for the value of a field of `owner`. */
export function show(value: unknown, owner?: object): string {
  if (typeof value === "function") return `[Function ${value.name}]`;
  if (typeof value !== "object" || value === null) return String(value);
  // The usual list, of strings, needs none of the care that cycles take.
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return showItems(value);
  const depth = showing.length;
  if (depth > MAX_DEPTH) throw tooDeep();
  if (depth === 0) shownCount = 0;
  if (++shownCount > MAX_SHOWN) {
    throw new RangeError(`toString() would print more than ${MAX_SHOWN} objects. Exclude the field that links them`);
  }
  if (value === owner || showing.includes(value)) return "[Circular]";
  if (owner && owner !== showing[depth - 1]) showing.push(owner);
  showing.push(value);
  try {
    return Array.isArray(value) ? showItems(value) : (ownText(value) ?? showContent(value));
  } finally {
    while (showing.length > depth) showing.pop();
  }
}

function ownText(value: Printable): string | undefined {
  if (
    typeof value.toString !== "function" ||
    ArrayBuffer.isView(value) ||
    ("getTime" in value && kindOf(value) === "Date")
  ) {
    return undefined;
  }
  const text = value.toString();
  // The length is looked at first, because reading a long string's characters makes the engine join its pieces.
  return text.length < 24 && text.startsWith("[object ") && kindOf(value) ? undefined : text;
}

function showContent(value: object): string {
  const kind = kindOf(value);
  if (kind === "Date") return (value as Date).toJSON() ?? "Invalid Date";
  if (kind === "list" || kind === "Set") return showItems(Array.from(value as Iterable<unknown>));
  return showEntries(kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value));
}

function showItems(items: readonly unknown[]): string {
  let text = "[";
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    text += (index > 0 ? ", " : "") + (typeof item === "string" ? item : show(item));
  }
  return `${text}]`;
}

function showEntries(entries: Iterable<[unknown, unknown]>): string {
  let text = "";
  for (const entry of entries) text += `${text && ", "}${show(entry[0])}=${show(entry[1])}`;
  return `{${text}}`;
}
