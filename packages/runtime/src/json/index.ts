export { inheritedArguments, jsonClass, jsonFields, superArguments } from "./classes";
export { JsonError, type JsonIssue } from "./error";
export { plainPrototype, quickDate, quickItems, quickMember } from "./quick";
export { JsonReader, readJson, standardSchema } from "./reader";
export { jsonUsing } from "./sources";
export type {
  InheritedJson,
  JsonCodec,
  JsonKey,
  JsonOf,
  JsonRead,
  JsonType,
  StandardProps,
  StandardSchema,
} from "./types";
export { inheritedJson, toJson } from "./write";
