import type { ClassModel, Feature, FileModel, MarkerDefinition } from "@lombok-ts/core";
import { MARKER_NAMES } from "./calls";
import { checkDefaults } from "./defaults";
import { Following } from "./following";
import { Hazards } from "./hazards";
import { addLocking } from "./locking";
import type { Guarded } from "./read";
import { readGuarded } from "./read";

const guardedOf = new WeakMap<ClassModel, Guarded[]>();
const followingOf = new WeakMap<FileModel, Following>();

export const synchronized: Feature = {
  name: "synchronized",
  markers: MARKER_NAMES.map((name): MarkerDefinition => ({
    name,
    on: ["method", "field", "getter", "setter"],
    options: { value: "string", timeout: "number", reentrant: "boolean" },
    main: "value",
    namingFields: ["value"],
    usage: [name === "Synchronized" ? "synchronized" : "locked"],
  })),

  plan(owner: ClassModel): void {
    const { file } = owner;
    const guarded = owner.written.flatMap((member) => readGuarded(member) ?? []);
    guardedOf.set(owner, guarded);
    const following = followingOf.get(file) ?? new Following(file);
    followingOf.set(file, following);
    for (const { code, isAsync } of guarded) if (isAsync) following.hold(code);
    // Methods that the class inherits, and overrides that call `super`, are its other methods too.
    for (const relative of [...owner.lineage, ...owner.descendants]) following.follow(relative);
  },

  generate({ file }: ClassModel): void {
    followingOf.get(file)?.lend();
  },

  generateFile(file: FileModel): void {
    const guarded = file.classes.flatMap((owner) => guardedOf.get(owner) ?? []);
    const hazards = new Hazards(file, guarded);
    hazards.check();
    guarded.forEach(checkDefaults);
    hazards.markDropped();
    followingOf.get(file)?.generate();
    addLocking(guarded);
  },
};
