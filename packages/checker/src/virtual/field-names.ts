// The names to offer inside an option such as `exclude`, whose type is only `string`.
import type { FeatureSet } from "@lombok-ts/core/pass";
import type { Range } from "@lombok-ts/syntax";
import { endOf, startOf, walk } from "@lombok-ts/syntax";
import type { VirtualCode } from "./virtual-code";

export interface FieldNames {
  readonly names: readonly string[];
  /** What stands between the quotes. */
  readonly range: Range;
}

/** Nothing unless the offset is in a string of such an option. */
export function fieldNamesAt(code: VirtualCode, offset: number, features: FeatureSet): FieldNames | undefined {
  if (!code.markerAt(offset)) return undefined;
  const holds = (range: Range): boolean => range.start < offset && offset < range.end;
  for (const owner of code.partialModel?.classes ?? []) {
    for (const marker of owner.allMarkers) {
      const options = features.markers.get(marker.name)?.definition.namingFields ?? [];
      const place = options
        .map((each) => marker.has(each) && (marker.placeOf(each) as Range))
        .find((each) => each && holds(each));
      if (!place || marker.impliedBy) continue;
      let range: Range | undefined;
      const listed: string[] = [];
      walk(marker.node, (node) => {
        if (
          (node.type !== "StringLiteral" && node.type !== "TemplateLiteral") ||
          startOf(node) < place.start ||
          endOf(node) > place.end
        ) {
          return;
        }
        if (holds(node as Range)) range = { start: startOf(node) + 1, end: endOf(node) - 1 };
        else listed.push(code.source.slice(startOf(node) + 1, endOf(node) - 1));
      });
      // Only a marker on a member can mean a static field, as a lock.
      const fields = owner.fields.filter(
        ({ isComputed, isStatic, name, declaredName }) =>
          !isComputed &&
          !(isStatic && owner.markers.includes(marker)) &&
          !listed.includes(name) &&
          !listed.includes(declaredName),
      );
      return range && { names: fields.map(({ declaredName }) => declaredName), range };
    }
  }
  return undefined;
}
