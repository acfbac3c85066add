export type { BabelPlugin, BabelPreset } from "./api";
export { createPlugin, createPreset } from "./plugin";
