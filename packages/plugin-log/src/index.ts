import type { ClassModel, Feature, Marker, MarkerDefinition } from "@lombok-ts/core";
import {
  ACCESS,
  BadSetting,
  FLAG_USAGE,
  camelCase,
  capitalize,
  causedBy,
  code,
  decapitalize,
  isIdentifierName,
  usageKey,
} from "@lombok-ts/core";
import type { Logger } from "./backends";
import { BACKENDS, libraryLogger } from "./backends";
import { DECLARATION_KEY, customLogger } from "./custom";
import { addGuards } from "./guards";

const LIBRARIES = Object.keys(BACKENDS).filter((name) => name !== "console");

function logMarker(name: string, usage: readonly string[]): MarkerDefinition {
  return { name, on: ["class"], options: { topic: "string", access: ACCESS }, main: "topic", usage };
}

const MARKERS = [
  logMarker("Log", []),
  logMarker("CustomLog", ["log.custom", "log"]),
  ...LIBRARIES.map((name) => logMarker(`Log.${capitalize(name)}`, [`log.${name}`, "log"])),
];

export const log: Feature = {
  name: "log",
  markers: MARKERS,
  keys: {
    "lombok.log.backend": Object.keys(BACKENDS),
    "lombok.log.fieldName": "string",
    "lombok.log.fieldIsStatic": "boolean",
    "lombok.log.guard": "boolean",
    [usageKey("log.console")]: FLAG_USAGE,
    [DECLARATION_KEY]: "string",
    ...Object.fromEntries(LIBRARIES.map((name) => [`lombok.log.${name}.root`, "string"])),
  },

  generate(owner: ClassModel): void {
    for (const marker of owner.markers) {
      if (MARKERS.some(({ name }) => name === marker.name)) addLogger(owner, marker, loggerOf(owner, marker));
    }
  },
};

function loggerOf(owner: ClassModel, marker: Marker): Logger {
  const { file } = owner;
  if (marker.name === "CustomLog") return customLogger(owner, marker);
  const chosen = LIBRARIES.find((name) => `log.${name.toLowerCase()}` === marker.name.toLowerCase());
  const backend = chosen ?? file.settings.text("lombok.log.backend") ?? "console";
  if (!chosen) file.reporter.flagUsage(marker, file.settings, [usageKey(`log.${backend}`), usageKey("log")]);
  return libraryLogger(file, backend, marker.text("topic") ?? owner.name);
}

function fieldName({ file }: ClassModel): string {
  const setting = file.settings.entry("lombok.log.fieldName");
  if (!setting || isIdentifierName(setting.value)) return setting?.value ?? "log";
  throw new BadSetting(setting, `"${setting.value}" cannot name a field. Give lombok.log.fieldName an identifier.`);
}

function addLogger(owner: ClassModel, marker: Marker, logger: Logger): void {
  const { file } = owner;
  const name = fieldName(owner);
  const isStatic = file.settings.flag("lombok.log.fieldIsStatic") ?? true;
  // TypeScript lets no subclass redeclare a private member, so a class that others can extend gets a protected one.
  const isExtensible = owner.isExported || owner.descendants.length > 0 || owner.hasSuperclass;
  const access = marker.access(isExtensible ? "protected" : "private");
  const variable = file.names.unique(`${decapitalize(camelCase(owner.name))}Log`);
  const hasVariable = owner.edits.isDefinedOnce;
  const value = hasVariable
    ? code`(${variable} ??= ${logger.creation})`
    : code`${file.header.runtime("loggerOf")}(${owner.self}, () => ${logger.creation})`;
  const isAdded = owner.members.add(
    { name, marker, access, isStatic, keyword: "get" },
    code`
      ()«: ${logger.type}» {
        return ${value};
      }
    `,
  );
  if (!isAdded) return;
  if (hasVariable) owner.edits.addBefore(causedBy(marker.node, code`let ${variable}«: ${logger.type} | undefined»;`));
  if (logger.levelCheck && file.settings.flag("lombok.log.guard") !== false) {
    addGuards({ owner, name, isStatic, isPublic: access === "public", levelCheck: logger.levelCheck });
  }
}
