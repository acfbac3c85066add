import type { ClassModel, Feature, FileModel, MarkerDefinition } from "@lombok-ts/core";
import { Following } from "./following";
import { addLocking } from "./locking";
import type { Guarded } from "./read";
import { MARKER_NAMES, readGuarded } from "./read";

const guardedOf = new WeakMap<ClassModel, Guarded[]>();
const followingOf = new WeakMap<FileModel, Following>();

export const synchronized: Feature = {
  name: "synchronized",
  rank: 110,
  markers: MARKER_NAMES.map((name): MarkerDefinition => ({
    name,
    on: ["method", "field", "getter", "setter"],
    options: { value: "string", timeout: "number" },
    main: "value",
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

  generateFile(file: FileModel): void {
    followingOf.get(file)?.generate();
    addLocking(file.classes.flatMap((owner) => guardedOf.get(owner) ?? []));
  },
};
