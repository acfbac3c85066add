// The part that plugins see: questions about nodes, and the means to object to one.
export * from "./assignments";
export { enumMembersOf, signatureReturnType, superTypeArgumentsOf, typeArgumentsOf } from "./compat";
export { constantValue, literalValue } from "./constants";
export { Misuse } from "./diagnostics";
export { type Range, endOf, rangeOf, startOf } from "./range";
export { either, suggestion } from "./suggestions";
export * from "./syntax";
export { some, walk } from "./walk";
