// What is generated for a class depends on its file: on the aliases, consts and builders that stand beside it.
import type { ClassModel } from "@lombok-ts/core";
import type { FeatureSet } from "@lombok-ts/core/pass";
import { modelOfSource } from "@lombok-ts/core/pass";
import type { VirtualCode } from "./virtual/virtual-code";

function faceOf({ members, construction, allMarkers }: ClassModel): string {
  const required = allMarkers.length > 0 ? construction.requiredFields.map(({ name }) => name) : [];
  return JSON.stringify([members.instanceNames.toSorted(), required]);
}

/**
 * Why the classes of a file cannot be spread over other files in this way, if they cannot.
 *
 * @param after The new text of that file and of the one that they move to.
 */
export function objectionToMove(
  before: VirtualCode,
  after: ReadonlyMap<string, string>,
  features: FeatureSet,
): string | undefined {
  if (before.hasErrors) return undefined;
  const fix = "Select what it needs from this file too, such as an alias, a const or its builder.";
  const models = [...after].flatMap(([filename, text]) => modelOfSource(text, filename, features) ?? []);
  const error = models.flatMap(({ reporter }) => reporter.diagnostics).find(({ severity }) => severity === "error");
  if (error) return `After this move the build would fail: ${error.message} ${fix}`;
  const classes = models.flatMap((model) => model.classes).filter(({ isTopLevel }) => isTopLevel);
  const changed = before.model?.classes.find(
    (old) => old.isTopLevel && classes.some((now) => now.name === old.name && faceOf(now) !== faceOf(old)),
  );
  return changed && `After this move ${changed.name} would get other members. ${fix}`;
}
