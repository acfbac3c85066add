import type { BabelPlugin, BabelPreset } from "@lombok-ts/babel";
import { createPlugin, createPreset } from "@lombok-ts/babel";
import { features } from "./features";

export { features };

/** What `lombok-ts/preset` exports. */
export const preset: BabelPreset = createPreset(features);

/** What `lombok-ts/plugin-<name>` exports: the feature, and those that its markers stand for. */
export function pluginNamed(name: string): BabelPlugin {
  return createPlugin(name, features);
}
