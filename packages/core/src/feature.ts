import type { Keys, KeyType } from "./config/keys";
import { CORE_KEYS, FLAG_USAGE } from "./config/keys";
import type { MarkerDefinition } from "./markers/marker";
import type { ClassModel } from "./model/class";
import type { FileModel } from "./model/file";

/**
 * What a plugin is. Each step runs for every feature and class before the next begins, so no feature depends on the
 * order in which plugins are listed. The class steps run for each class that has one of the feature's markers.
 */
export interface Feature {
  /** As in `lombok-ts/plugin-<name>`. */
  readonly name: string;
  readonly markers: readonly MarkerDefinition[];
  readonly keys?: Keys;
  /** The features whose markers its own stand for. Used alone, it brings them along. */
  readonly needs?: readonly string[];
  /** Where two features wrap the same code, the higher rank ends up outside. Members come in rank order. */
  readonly rank: number;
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
}

/** The features of one run, with their markers and keys ready to look up. */
export class FeatureSet {
  readonly features: readonly Feature[];
  readonly markers = new Map<string, { definition: MarkerDefinition; feature: Feature }>();
  /** By lower-case key. */
  readonly keys = new Map<string, { key: string; type: KeyType }>();

  /** @param isComplete Whether these are all the features there are, so that anything else is a mistake. */
  constructor(
    features: readonly Feature[],
    readonly isComplete: boolean,
  ) {
    const byName = new Map(features.map((feature) => [feature.name, feature]));
    this.features = [...byName.values()].sort((a, b) => a.rank - b.rank);
    this.#addKeys(CORE_KEYS);
    for (const feature of this.features) {
      this.#addKeys(feature.keys ?? {});
      for (const definition of feature.markers) {
        this.markers.set(definition.name, { definition, feature });
        for (const name of definition.usage ?? []) this.#addKeys({ [usageKey(name)]: FLAG_USAGE });
      }
    }
  }

  /** The named feature and those that it needs. */
  needs(name: string): Feature[] {
    return this.features
      .filter((feature) => feature.name === name)
      .flatMap((feature) => [feature, ...(feature.needs ?? []).flatMap((other) => this.needs(other))]);
  }

  #addKeys(keys: Keys): void {
    for (const [key, type] of Object.entries(keys)) this.keys.set(key.toLowerCase(), { key, type });
  }
}

export function usageKey(name: string): string {
  return `lombok.${name}.flagUsage`;
}
