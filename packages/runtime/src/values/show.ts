import { MAX_DEPTH, kindOf, tooDeep } from "./kind";

/** Every path through a graph is printed, and a dense graph has more paths than any memory holds. */
const MAX_SHOWN = 1_000_000;

/** The objects being printed, outermost first. */
const showing: object[] = [];
let shownCount = 0;

/** The text for the value of a field of `owner`. */
export function show(value: unknown, owner?: object): string {
  if (typeof value === "function") return `[Function ${value.name}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const depth = showing.length;
  if (value === owner || showing.includes(value)) return "[Circular]";
  if (depth > MAX_DEPTH) throw tooDeep();
  if (depth === 0) shownCount = 0;
  if (++shownCount > MAX_SHOWN)
    throw new RangeError(`toString() would print more than ${MAX_SHOWN} objects. Exclude the field that links them`);
  if (owner && owner !== showing[depth - 1]) showing.push(owner);
  showing.push(value);
  try {
    return showObject(value);
  } finally {
    while (showing.length > depth) showing.pop();
  }
}

function showObject(value: { toString?: unknown }): string {
  const kind = kindOf(value);
  if (kind !== "list" && kind !== "Date") {
    const own = typeof value.toString === "function" ? (value as { toString(): string }).toString() : "[object Object]";
    if (!kind || !own.startsWith("[object ")) return own;
  }
  if (kind === "Date") return (value as Date).toJSON() ?? "Invalid Date";
  let text = "";
  let separator = "";
  if (kind === "list" || kind === "Set") {
    for (const item of value as Iterable<unknown>) {
      text += separator + show(item);
      separator = ", ";
    }
    return `[${text}]`;
  }
  for (const [key, item] of kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value)) {
    text += `${separator}${show(key)}=${show(item)}`;
    separator = ", ";
  }
  return `{${text}}`;
}
