// Translates the positions in any message by their shape, so that no request can carry one through untranslated.
import { Position, Range } from "vscode-languageserver-protocol";
import type { View, Views } from "./view";
import { keyOf } from "./view";

type Json = Record<string, unknown>;

/** An edit that involves generated code. Whatever it is part of must not reach the editor. */
export class GeneratedEdit extends Error {}

const isObject = (value: unknown): value is Json => typeof value === "object" && value !== null;

/** The file that an object's positions are in, if it names one. */
export function uriOf(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  const uri = value.uri ?? value.targetUri;
  return typeof uri === "string"
    ? uri
    : uriOf(value.textDocument ?? value._vs_textDocument ?? value.from ?? value.item);
}

function viewOf(value: unknown, views: Views, outer: View | undefined): View | undefined {
  const uri = uriOf(value);
  return uri === undefined ? outer : views.get(keyOf(uri));
}

/** `data` is the server's own note to itself, which comes back as it is. */
function mapValues(object: Json, map: (value: unknown, key: string) => unknown): Json {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, key === "data" ? value : map(value, key)]),
  );
}

export function toServer(value: unknown, views: Views, outer: View | undefined): unknown {
  if (Array.isArray(value)) return value.map((item) => toServer(item, views, outer));
  if (Range.is(value)) return outer?.toVirtualRange(value) ?? value;
  if (Position.is(value)) return outer?.toVirtual(value) ?? value;
  if (!isObject(value)) return value;
  const view = viewOf(value, views, outer);
  return mapValues(value, (inner) => toServer(inner, views, view));
}

/** @param isLenient Leaves out edits that lie wholly in generated code, for changes that are complete without them. */
export function toEditor(value: unknown, views: Views, outer: View | undefined, isLenient = false): unknown {
  const translate = (inner: unknown, view: View | undefined): unknown => toEditor(inner, views, view, isLenient);
  if (Array.isArray(value)) {
    const isDropped = (item: unknown): boolean =>
      isLenient && isEdit(item) && Range.is(item.range) && outer !== undefined && !outer.written(item.range);
    return value.filter((item) => !isDropped(item)).map((item) => translate(item, outer));
  }
  if (Range.is(value)) return outer?.shown(value) ?? value;
  if (Position.is(value)) return outer?.shown({ start: value, end: value }).start ?? value;
  if (!isObject(value)) return value;
  if (isEdit(value)) return outer ? movedEdit(value, outer) : value;
  const view = viewOf(value, views, outer);
  const result = mapValues(value, (inner, key) => {
    if (key === "changes" && isObject(inner)) {
      return mapValues(inner, (edits, uri) => translate(edits, views.get(keyOf(uri))));
    }
    if (key === "textDocument" && view && isObject(inner) && "version" in inner) {
      return { ...inner, version: view.version };
    }
    return translate(inner, key === "originSelectionRange" ? outer : view);
  });
  return withNestedSelection(
    withNestedSelection(result, "range", "selectionRange"),
    "targetRange",
    "targetSelectionRange",
  );
}

function isEdit(value: unknown): value is Json & { newText: string } {
  return isObject(value) && typeof value.newText === "string";
}

/** An edit has one range, or two to choose from. */
function movedEdit(edit: Json & { newText: string }, view: View): Json {
  const moved = { ...edit };
  for (const [key, range] of Object.entries(edit)) {
    if (!Range.is(range)) continue;
    const own = view.edit(range, edit.newText);
    if (!own) throw new GeneratedEdit("This would change code that lombok-ts generates. Make the change by hand.");
    Object.assign(moved, { [key]: own.range, newText: own.newText });
  }
  return moved;
}

/** Editors insist that a symbol's name lies within it, which two places in generated code need not do once moved. */
function withNestedSelection(item: Json, wholeKey: string, nameKey: string): Json {
  const [whole, name] = [item[wholeKey], item[nameKey]];
  if (!Range.is(whole) || !Range.is(name)) return item;
  const isInOrder = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) <= 0;
  return isInOrder(whole.start, name.start) && isInOrder(name.end, whole.end) ? item : { ...item, [wholeKey]: name };
}

/** Whether an item of a list, such as a reference or a hint, is about something that the user can see. */
export function isVisible(item: unknown, views: Views, outer: View | undefined): boolean {
  if (!isObject(item)) return true;
  if (isObject(item.location)) return isVisible(item.location, views, outer);
  const view = viewOf(item, views, outer);
  if (!view) return true;
  if (Position.is(item.position)) return view.written({ start: item.position, end: item.position }) !== undefined;
  const ranges: unknown[] = Array.isArray(item.fromRanges) ? item.fromRanges : [item.range];
  return ranges.some((range) => !Range.is(range) || view.isVisible(range));
}
