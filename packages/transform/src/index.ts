export { isVerbatim, originalStart, segmentAt } from "@lombok-ts/core/pass";
export { Lines } from "@lombok-ts/syntax";
export * from "./compile";
export { isComponent } from "./components";
export { type Rewrite, withSourceMap } from "./source-map";
export { type Job, type Transformed, settingsFor, transform } from "./transform";
