export { inheritedArguments, jsonClass, jsonFields } from "./classes";
export { JsonError, type JsonIssue } from "./error";
export { plainPrototype, quickDate, quickItems } from "./quick";
export { JsonReader, readJson, standardSchema } from "./reader";
export { type JsonUsing, jsonUsing } from "./sources";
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
