export { isVerbatim, originalStart, segmentAt } from "@lombok-ts/core/pass";
export { type Rewrite, withSourceMap } from "./source-map";
export { type Job, type Transformed, settingsFor, transform } from "./transform";
