/** What a key holds. A list of strings names the only values it takes, in any letter case. */
export type KeyType = "boolean" | "string" | "list" | readonly string[];

export type Keys = Readonly<Record<string, KeyType>>;

/** The keys that the features of a run read. */
export interface KeyTable {
  /** By lower-case key. */
  readonly keys: ReadonlyMap<string, { readonly key: string; readonly type: KeyType }>;
  /** Whether these are all the keys there are, so that any other is a mistake. */
  readonly isComplete: boolean;
}

export const FLAG_USAGE: KeyType = ["warning", "error", "allow"];

/** The keys that belong to no single feature. */
export const CORE_KEYS: Keys = {
  "config.stopBubbling": "boolean",
  "lombok.importSources": "list",
  "lombok.accessors.prefix": "list",
  "lombok.accessors.capitalization": ["basic", "beanspec"],
  "lombok.getter.noIsPrefix": "boolean",
  "lombok.copyableAnnotations": "list",
  "lombok.nonNull.exceptionType": "string",
  "lombok.onX.flagUsage": FLAG_USAGE,
};

const JAVA_ONLY = new RegExp(
  `^(checkerframework|lombok\\.(${[
    "add(Generated|JavaxGenerated|JakartaGenerated|LombokGenerated)Annotation",
    "accessors\\.makeFinal",
    "addNullAnnotations",
    "checkReturnValueAnnotation",
    "addSuppressWarnings",
    "extern\\..*",
    "anyConstructor\\.(add|suppress)ConstructorProperties",
    "noArgsConstructor\\.extraPrivate",
    "singular\\.useGuava",
    "copyJacksonAnnotationsToAccessors",
    "(fieldDefaults|jacksonized|extensionMethod|helper|val|var|wither)\\..*",
    "log\\.(apacheCommons|flogger|javaUtilLogging|jbosslog|log4j|log4j2|slf4j|xslf4j)\\.flagUsage",
  ].join("|")}))$`,
  "i",
);

/** Whether Java Lombok knows the key and it has no meaning here. Such keys are ignored, so a file can serve both. */
export function isJavaOnly(key: string): boolean {
  return JAVA_ONLY.test(key);
}
