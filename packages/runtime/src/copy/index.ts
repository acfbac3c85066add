export { blankCopy, isCopying, isSameCode } from "./blank";
export { type Changes, type InheritedChanges, changeField, inheritedCopy } from "./changes";
export { constructCopy, copyWith } from "./copy";
export { inheritedValue } from "./inherited";
