import { MAX_DEPTH, kindOf, tooDeep } from "./kind";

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
  const depth = showing.length;
  if (depth > MAX_DEPTH) throw tooDeep();
  if (depth === 0) shownCount = 0;
  if (++shownCount > MAX_SHOWN)
    throw new RangeError(`toString() would print more than ${MAX_SHOWN} objects. Exclude the field that links them`);
  if (value === owner || showing.includes(value)) return "[Circular]";
  if (owner && owner !== showing[depth - 1]) showing.push(owner);
  showing.push(value);
  try {
    const kind = kindOf(value);
    if (kind === "Date") return (value as Date).toJSON() ?? "Invalid Date";
    const own = kind !== "list" && typeof value.toString === "function" ? (value as Printable).toString() : undefined;
    if (own !== undefined && (!kind || !own.startsWith("[object "))) return own;
    if (kind === "list" || kind === "Set") return showItems(value as Iterable<unknown>);
    return showEntries(kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value));
  } finally {
    while (showing.length > depth) showing.pop();
  }
}

function showItems(items: Iterable<unknown>): string {
  let text: string | undefined;
  for (const item of items) text = text === undefined ? show(item) : `${text}, ${show(item)}`;
  return `[${text ?? ""}]`;
}

function showEntries(entries: Iterable<[unknown, unknown]>): string {
  let text = "";
  for (const entry of entries) text += `${text && ", "}${show(entry[0])}=${show(entry[1])}`;
  return `{${text}}`;
}
