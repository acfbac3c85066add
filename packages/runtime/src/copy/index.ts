export { blankCopy, isCopying, isSameCode } from "./blank";
export { constructCopy, copyWith } from "./copy";
export { inheritedValue } from "./inherited";
