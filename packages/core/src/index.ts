// All that the author of a plugin needs.

// The user's code, and what is wrong with it.
export * from "@lombok-ts/syntax/reading";
export { BadSetting, FLAG_USAGE, type Setting, specifierFrom } from "@lombok-ts/config";

// Features and their markers.
export { type Feature, type Lookup, usageKey } from "./feature";
export { ACCESS, type Access, type Marker, type MarkerDefinition, type ImpliedMarker } from "./markers/marker";

// The model.
export { keptUndefined } from "./construction/assignments";
export { superCopyStep } from "./construction/finish";
export { hooksOf } from "./construction/hooks";
export * from "./construction/written";
export { handOver } from "./copying/blank";
export { type Copier, generateCopies, planCopies, refusesNull } from "./copying/copies";
export { CONSTRUCT_KEY, isConstructed, isHidden } from "./copying/model";
export { verifyCopies } from "./copying/verify";
export { isInert } from "./model/inert";
export type { Feed } from "./model/signature";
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
} from "./code/spelling";
export { errorClass, fieldNullCheck, nullCheck } from "./model/null-check";
export { type Parameter } from "./model/parameter";
export { parameterDeclaration } from "./model/parameter-text";
export { type Reads, readsOf } from "./model/reads";
export * from "./model/selected";
export { type Collection, type Shape, isPrimitive, shapeOfType } from "./model/shape";
export * from "./model/type-text";

// Templates.
export * from "./code/code";
export { EVERYWHERE } from "./code/edits";
