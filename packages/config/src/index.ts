export { readConfigChain } from "./files";
export { filesUnder, foldersFrom } from "./folders";
export { CORE_KEYS, FLAG_USAGE, type KeyTable, type KeyType, type Keys } from "./keys";
export { isSameModule, specifierFrom } from "./modules";
export type { InlineOptions, LombokOptions } from "./options";
export * from "./project";
export { BadSetting, type Setting, Settings } from "./settings";
export { contentStamp, generatorStamp } from "./stamps";
