// The copy that the runtime makes, from the object's properties.
import type { Field, Fragment } from "@lombok-ts/core";
import { code, memberKey } from "@lombok-ts/core";
import { handOver } from "./blank";
import { isHidden } from "./model";

/** `name: value` in an object literal. */
export function entry({ name }: Field, value: Fragment): Fragment {
  return value === name ? name : code`${memberKey(name)}: ${value}`;
}

export function copyingWith(changed: Field): Fragment {
  const { header, names } = changed.owner.file;
  const copy = names.local("copy");
  const assigning = code`
    (${copy}) => {
      ${handOver(changed, copy, code`${changed.variable}${changed.thisAssertion}`)}
    }
  `;
  const changes = isHidden(changed) ? assigning : code`{ ${entry(changed, changed.variable)} }`;
  return code`return ${header.runtime("copyWith")}(this, ${changes});`;
}
