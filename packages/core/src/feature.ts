import type { Node } from "@babel/types";
import type { Keys } from "@lombok-ts/config";
import type { MarkerDefinition } from "./markers/marker";
import type { ClassModel } from "./model/class";
import type { FileModel } from "./model/file";

/**
 * What a plugin is. Each step runs for every feature and class before the next begins, and within a step the features
 * go in the order of the preset's list, however Babel's configuration lists them. The class steps run for each class that has one of the feature's markers.
 */
export interface Feature {
  /** As in `lombok-ts/plugin-<name>`. */
  readonly name: string;
  readonly markers: readonly MarkerDefinition[];
  readonly keys?: Keys;
  /** The features whose markers its own stand for. Used alone, it brings them along. */
  readonly needs?: readonly string[];
  /** Writes into the model what the feature's own markers say. Reads nothing that another feature writes. */
  describe?(owner: ClassModel): void;
  /** Decides what others may rely on: constructors, accessor names. May read what any `describe` wrote. */
  plan?(owner: ClassModel): void;
  /** Adds members and edits. */
  generate?(owner: ClassModel): void;
  /** Like `generate`, once for a file that has any of the feature's markers. */
  generateFile?(file: FileModel): void;
  /**
   * For the checker alone: reports what the superclasses in other files, nearest first, mean for a class. It runs for
   * classes without markers too, and generates nothing.
   */
  verify?(owner: ClassModel, ancestors: readonly ClassModel[]): void;
  /** For the checker alone, for each class: reports what the other classes that it names mean for it. */
  verifyNames?(owner: ClassModel, lookup: Lookup): void;
}

/** The class that a name means at a place, in whichever file, followed by its superclasses. Empty for anything else. */
export type Lookup = (path: readonly string[], place: Node) => readonly ClassModel[];

export function usageKey(name: string): string {
  return `lombok.${name}.flagUsage`;
}
