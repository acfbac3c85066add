// For plugins: reading the user's code.
export { signatureReturnType, typeArgumentsOf } from "./ast/compat";
export { type Range, endOf, rangeOf, startOf } from "./ast/range";
export * from "./ast/syntax";
export { some, walk } from "./ast/walk";
export { Misuse } from "./diagnostics";
export { either, suggestion } from "./suggestions";
export { type Feature, usageKey } from "./feature";
export { FLAG_USAGE } from "./config/keys";
export { ACCESS, type Access, type Marker, type MarkerDefinition, type ImpliedMarker } from "./markers/marker";
export { literalValue } from "./ast/constants";
export { specifierFrom } from "./config/modules";
export { BadSetting, type Setting } from "./config/settings";

// For plugins: the model.
export { keptUndefined } from "./construction/assignments";
export { superCopyStep } from "./construction/finish";
export { hooksOf } from "./construction/hooks";
export * from "./construction/written";
export { accessorNames, possibleNames, writtenAccessor } from "./model/accessor-names";
export type { ClassModel } from "./model/class";
export { concealWithToString } from "./model/conceal";
export { pureDefinition } from "./model/droppable";
export { Field } from "./model/field";
export type { FileModel } from "./model/file";
export { type MemberHead, Members, type Origin, UNRELATED_OVERLOAD, decorator } from "./model/members";
export { Member } from "./model/member";
export { Method } from "./model/method";
export {
  camelCase,
  capitalize,
  decapitalize,
  isBindable,
  isIdentifierName,
  memberAccess,
  memberKey,
  withoutPrefix,
} from "./model/spelling";
export { errorClass, fieldNullCheck, nullCheck } from "./model/null-check";
export { type Parameter } from "./model/parameter";
export { parameterDeclaration } from "./model/parameter-text";
export { type Reads, readsOf } from "./model/reads";
export * from "./model/selected";
export { type Collection, type Shape, isPrimitive, shapeOfType } from "./model/shape";
export * from "./model/type-text";

// For plugins: writing code.
export * from "./code/code";
export { EVERYWHERE } from "./code/edits";
export { createPlugin, createPreset } from "./babel/plugin";
export type { BabelPlugin, BabelPreset } from "./babel/api";

// For adapters.
export { Lines } from "./ast/lines";
export { isTypeScriptFile, parseFile } from "./ast/parse";
export { isVerbatim, originalStart, segmentAt } from "./code/segments";
export type { InlineOptions, LombokOptions } from "./config/options";
export { Settings } from "./config/settings";
export { BuildError, type Diagnostic, formatDiagnostic, reportDiagnostics } from "./diagnostics";
export { type Expansion, expandSource } from "./expand";
export { filesUnder, foldersFrom } from "./folders";
export { FeatureSet } from "./feature";

// For the adapters of the checker, the editor and ESLint.
export { Verifier } from "./relatives/verifier";
export { DIAGNOSTIC_CODES, type Placement, placeFinding } from "./virtual/findings";
export type { TextEdit } from "./virtual/position-map";
export { type FileEdit, type RenamePlan, planRename } from "./virtual/rename";
export { type VirtualCode, virtualCode } from "./virtual/virtual-code";
export { VirtualFiles, isSourceFile } from "./virtual/virtual-files";
export { generatorStamp, resolveFrom } from "./installation";
