import { isOverflow } from "./depth";
import { Extent, itemsToShow } from "./extent";
import { kindOf } from "./kind";

const CUT = "…";

/** Of the text that is being made. */
const extent = /* @__PURE__ */ new Extent();

/** The text for the value of a field of `owner`. It never throws, and cuts short a text that would have no end. */
export function show(value: unknown, owner?: object): string {
  if ((typeof value !== "object" && typeof value !== "function") || value === null) return String(value);
  const depth = extent.begin();
  try {
    if (typeof value === "function") return `[Function ${value.name}]`;
    // The usual list needs none of the care that cycles take.
    if (Array.isArray(value) && value.length < 64 && value.every((item) => typeof item === "string")) {
      return showItems(value);
    }
    if (!extent.admitsObject()) return CUT;
    if (!extent.enter(value, owner)) return "[Circular]";
    return Array.isArray(value) ? showItems(value) : (ownText(value) ?? showContent(value));
  } catch (error) {
    return showFailure(error);
  } finally {
    extent.leave(depth);
  }
}

/** The same for a value that comes from code which may throw, or print its object again. */
export function showResult(read: () => unknown, owner: object): string {
  return show({ toString: () => show(read(), owner) }, owner);
}

/** Without the error's message, which may hold a secret. */
function showFailure(error: unknown): string {
  try {
    if (!isOverflow(error)) return `[Unprintable: ${(error as Error).name ?? typeof error}]`;
  } catch {
    return "[Unprintable]";
  }
  extent.isSpent = true;
  return CUT;
}

function ownText(value: { toString(): unknown }): string | undefined {
  if (
    typeof value.toString !== "function" ||
    ArrayBuffer.isView(value) ||
    ("getTime" in value && kindOf(value) === "Date")
  ) {
    return undefined;
  }
  const text = value.toString();
  if (typeof text !== "string") return show(text);
  // The length is looked at first, because reading a long string's characters makes the engine join its pieces.
  return text.length < 24 && text.startsWith("[object ") && kindOf(value) ? undefined : text;
}

function showContent(value: object): string {
  const kind = kindOf(value);
  if (kind === "Date") return (value as Date).toJSON() ?? "Invalid Date";
  if (kind === "list") return showItems(value as Uint8Array);
  if (kind === "Set") return `[${showEach(value as Set<unknown>, show)}]`;
  return `{${showEach(kind === "Map" ? (value as Map<unknown, unknown>) : Object.entries(value), showEntry)}}`;
}

function showItems(items: ArrayLike<unknown>): string {
  const count = itemsToShow(items.length);
  let text = "[";
  for (let index = 0; index < items.length; index++) {
    if (index > 0) text += ", ";
    if (index >= count || !extent.admitsItem(text)) return `${text}${CUT}]`;
    const item = items[index];
    text += typeof item === "string" ? item : show(item);
  }
  return `${text}]`;
}

function showEach<Item>(items: (Iterable<Item> & { size: number }) | Item[], showItem: (item: Item) => string): string {
  let text = "";
  let separator = "";
  let left = itemsToShow("size" in items ? items.size : items.length);
  for (const item of items) {
    if (left-- <= 0 || !extent.admitsItem(text)) return text + separator + CUT;
    text += separator + showItem(item);
    separator = ", ";
  }
  return text;
}

function showEntry(entry: [unknown, unknown]): string {
  return `${show(entry[0])}=${show(entry[1])}`;
}
