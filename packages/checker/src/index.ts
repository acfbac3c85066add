export { resolveFrom } from "./installation";
export { Verifier } from "./relatives/verifier";
export { DIAGNOSTIC_CODES, type Placement, placeFinding } from "./virtual/findings";
export type { TextEdit } from "./virtual/position-map";
export { type FileEdit, type RenamePlan, planRename } from "./virtual/rename";
export { VirtualCode, virtualCode } from "./virtual/virtual-code";
export { VirtualFiles, isSourceFile } from "./virtual/virtual-files";
