import type { ClassModel, Feature, FileModel } from "@lombok-ts/core";
import { abstractMethodsOf } from "./abstract";
import { addForwarding } from "./forwarding";
import { readTarget } from "./target";

export const delegate: Feature = {
  name: "delegate",
  markers: [
    {
      name: "Delegate",
      on: ["field", "getter", "method"],
      options: { methods: "strings", excludes: "strings" },
      usage: ["delegate", "experimental"],
    },
  ],

  // Not a class step: the members that other features generate, in this class and in the target's, count too.
  generateFile(file: FileModel): void {
    for (const owner of file.classes) file.reporter.attempt(() => generate(owner));
  },
};

function generate(owner: ClassModel): void {
  const targets = [...owner.written, ...abstractMethodsOf(owner)]
    .sort((a, b) => a.key.start - b.key.start)
    .flatMap((member) => readTarget(member) ?? []);
  if (targets.length > 0) addForwarding(owner, targets);
}
