import type { ClassModel, Fragment, Marker, Setting } from "@lombok-ts/core";
import { BadSetting, Misuse, code, commas, quote, specifierFrom } from "@lombok-ts/core";
import type { Logger } from "./backends";

export const DECLARATION_KEY = "lombok.log.custom.declaration";

const EXAMPLE = "./src/logging#Logger ./src/logging#create(NAME)(NAME,TOPIC)";
const DECLARATION = /^(?:([^#]+)#([\w$.]+)\s+)?([^#]+)#([\w$.]+)\s*((?:\([\w\s,]*\)\s*)+)$/;
const PARAMETERS = ["TYPE", "NAME", "TOPIC", "NULL"];

export function customLogger(owner: ClassModel, marker: Marker): Logger {
  const { file } = owner;
  const setting = file.settings.entry(DECLARATION_KEY);
  if (!setting) {
    throw new Misuse(
      marker.node,
      `@CustomLog does not know how to create a logger. Add to lombok.config: ${DECLARATION_KEY} = ${EXAMPLE}`,
    );
  }
  const [, typeModule, typeName, module, name, lists] = DECLARATION.exec(setting.value) ?? [];
  if (!module || !name || !lists) throw malformed(setting, "it is not an optional type, a factory and parameter lists");
  const reference = (from: string, path: string, kind?: "type"): Fragment => {
    const [exported = "", ...members] = path.split(".");
    return code`${file.header.import(specifierFrom(file.filename, from, setting), exported, kind)}${members.map((member) => `.${member}`).join("")}`;
  };
  const topic = marker.text("topic");
  const parameters = parameterLists(lists, setting).find((list) => list.includes("TOPIC") === (topic !== undefined));
  if (!parameters) {
    const [has, fix] =
      topic === undefined
        ? ["needs a topic", "Give one, or add a parameter list without TOPIC"]
        : ["takes no topic", "Remove it, or add a parameter list with TOPIC"];
    throw new Misuse(marker.placeOf("topic"), `The logger from ${DECLARATION_KEY} ${has}. ${fix}.`);
  }
  const values: Record<string, Fragment> = {
    TYPE: owner.self,
    NAME: quote(owner.name),
    TOPIC: quote(topic ?? ""),
    NULL: "null",
  };
  const factory = reference(module, name);
  return {
    type:
      typeModule && typeName
        ? reference(typeModule, typeName, "type")
        : code`${file.names.global("ReturnType")}<typeof ${factory}>`,
    creation: code`${factory}(${commas(parameters.map((parameter) => values[parameter]))})`,
  };
}

function parameterLists(text: string, setting: Setting): string[][] {
  const lists = [...text.matchAll(/\(([^)]*)\)/g)].map(([, list = ""]) =>
    list
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean),
  );
  const unknown = lists.flat().find((parameter) => !PARAMETERS.includes(parameter));
  if (unknown !== undefined) throw malformed(setting, `"${unknown}" is none of ${PARAMETERS.join(", ")}`);
  if (new Set(lists.map((list) => list.includes("TOPIC"))).size < lists.length) {
    throw malformed(setting, "it may have one parameter list with TOPIC and one without");
  }
  return lists;
}

function malformed(setting: Setting, cause: string): BadSetting {
  return new BadSetting(setting, `Cannot use ${DECLARATION_KEY}: ${cause}. Write it like ${EXAMPLE}`);
}
