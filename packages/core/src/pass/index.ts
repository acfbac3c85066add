// What runs the features over a file. For adapters; a plugin has no use for it.
export type { Target } from "../code/code";
export type { Rendered } from "../code/render";
export * from "../code/segments";
export { checkOverrides } from "../construction/hooks";
export { mayHaveMarkers } from "../markers/imports";
export { type Expansion, type SourceInput, expand, expandSource, modelOfSource } from "./expand";
export { FeatureSet } from "./feature-set";
